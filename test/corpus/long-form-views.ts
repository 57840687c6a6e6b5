import { compile } from '../../src/express/compile.ts';
import { remember } from '../../src/collections/maps.ts';
import { viewOf, type SchemaView } from '../../src/express/view.ts';
import { corpusSource } from './corpus.ts';

const views = new Map<string, SchemaView>();

/** The schema in a file of long-forms/, compiled once. */
export const longForm = (file: string) =>
  remember(views, file, () => viewOf(compile([corpusSource('long-forms', file)]).schemas[0]!));
