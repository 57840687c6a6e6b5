import { connect } from '../worker/client.ts';

export const modules = connect('modules');
