import { connect } from '../worker/client.ts';
import type { service } from './service.ts';

export const modules = connect<typeof service>('modules');
