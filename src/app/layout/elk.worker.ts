import 'elkjs/lib/elk-worker.min.js';
import { holdLivenessLock } from '../worker/liveness-lock.ts';

holdLivenessLock();
