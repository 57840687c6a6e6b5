import { connect } from '../worker/client.ts';

export const schemas = connect('schemas');
