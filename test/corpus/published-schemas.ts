import { remember } from '../../src/collections/maps.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { editionWithId } from '../../src/library/standards/index.ts';
import { corpusSource } from './corpus.ts';

/** The corpus's file of each published edition. */
export const EDITION_FILES = {
  ap203e1: 'editions/ap203e1.exp',
  ap203e2: 'long-forms/ap203e2_mim_lf.exp',
  ap214e1: 'editions/ap214e1.exp',
  ap214e2: 'editions/ap214e2.exp',
  ap214e3: 'long-forms/AP214E3_2010.exp',
  ap242e1: 'long-forms/242_n8324_mim_lf.exp',
  ap242e2: 'editions/ap242e2.exp',
  ap242e3: 'editions/ap242e3.exp',
  ifc2x3: 'long-forms/IFC2X3.exp',
  ifc4: 'long-forms/IFC4.exp',
  ifc4x3: 'editions/IFC4X3_ADD2.exp',
};

const views = new Map();

/** An edition's schema, compiled once. */
export const editionView = (id) =>
  remember(views, id, () => viewOf(compile([corpusSource(EDITION_FILES[id])]).schemas[0]));

/** All editions as the candidates for a file's schema. */
export const EDITIONS = Object.keys(EDITION_FILES).map((id) => {
  const published = editionWithId(id);
  return { name: published.schemaName, published, view: () => editionView(id) };
});
