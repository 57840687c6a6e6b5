import { connect } from '../worker/client.ts';

export const schemaEditor = connect('schema-editor');
