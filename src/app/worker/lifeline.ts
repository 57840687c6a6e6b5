export { holdLivenessLock as holdLifeline } from './liveness-lock.ts';
