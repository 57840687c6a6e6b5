import { finish } from '../../src/dataset/work.ts';
import { readDataset, type DatasetFormat, type DatasetReadOptions } from '../../src/exchange/read.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { datasetText } from './dataset-text.ts';

export function viewOfText(text: string) {
  const { schemas, diagnostics } = compile([{ name: 'test.exp', text }]);
  if (diagnostics.length > 0) throw new Error(diagnostics[0]!.message);
  return viewOf(schemas[0]!);
}

export const workshop = viewOfText(`
SCHEMA Workshop;
  TYPE length_measure = REAL; END_TYPE;
  TYPE count_measure = NUMBER; END_TYPE;
  TYPE anything = SELECT (length_measure, count_measure, Note); END_TYPE;
  TYPE grade = ENUMERATION OF (t, fine); END_TYPE;
  ENTITY Note; text : STRING; END_ENTITY;
  ENTITY Box; content : OPTIONAL anything; END_ENTITY;
  ENTITY Point; coordinates : LIST OF length_measure; END_ENTITY;
  ENTITY Switch; closed : LOGICAL; quality : grade; END_ENTITY;
  ENTITY Surface; name : STRING; END_ENTITY;
  ENTITY Bounded_surface SUBTYPE OF (Surface); area : NUMBER; END_ENTITY;
  ENTITY B_spline_surface SUBTYPE OF (Surface); degree : INTEGER; END_ENTITY;
  ENTITY Square SUBTYPE OF (Bounded_surface); SELF\\Bounded_surface.area : REAL; END_ENTITY;
  ENTITY Unit_square SUBTYPE OF (Bounded_surface); DERIVE SELF\\Bounded_surface.area : NUMBER := 1; END_ENTITY;
  ENTITY Label; name : STRING; END_ENTITY;
  ENTITY Labelled_surface SUBTYPE OF (Surface, Label); END_ENTITY;
END_SCHEMA;`);

export const HEADER = `FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('WORKSHOP'));`;

/** With the usual header, the records start on line 8. */
export const part21 = (records: string, header = HEADER) =>
  `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\nDATA;\n${records}\nENDSEC;\nEND-ISO-10303-21;\n`;

export function read(file: string | Uint8Array, options: Partial<DatasetReadOptions> = {}) {
  const bytes = typeof file === 'string' ? new TextEncoder().encode(file) : file;
  const schemaNamed = (name: string) => (name.toLowerCase() === 'workshop' ? workshop : undefined);
  return finish(readDataset(bytes, { schemaNamed, ...options }));
}

export const datasetOf = (records: string) => read(part21(records)).dataset!;

export const convert = (file: string | Uint8Array, format: DatasetFormat) => datasetText(read(file).dataset!, format);

/** The text between `DATA;` and its `ENDSEC;`. */
export const recordsIn = (file: string) => /^DATA;\n([^]*)\nENDSEC;/m.exec(file)?.[1];

/** Each diagnostic as `line:column severity code`. */
export const faultsIn = (file: string | Uint8Array) =>
  read(file).diagnostics.map(({ line, column, severity, code }) => `${line}:${column} ${severity} ${code}`);
