import { connect } from '../worker/client.ts';
import type { service } from './service.ts';

export const schemas = connect<typeof service>('schemas');
