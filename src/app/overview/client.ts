import { connect } from '../worker/client.ts';

export const overview = connect('overview');
