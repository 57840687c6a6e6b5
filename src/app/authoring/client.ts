import { connect } from '../worker/client.ts';
import type { service } from './service.ts';

export const authoring = connect<typeof service>('authoring');
