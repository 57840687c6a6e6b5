/** One self-contained schema in the 1994 edition of EXPRESS, from a short form (ISO 10303-11:2004, annex G). */
import type { Diagnostic } from '../../text/diagnostic.ts';
import { finding } from '../finding.ts';
import type { Declaration, Schema } from '../model.ts';
import { printSchema } from '../print.ts';
import { viewOf } from '../view.ts';
import { withoutAbsentAttributes } from './absent-attributes.ts';
import { foldEntity, totalOverRules } from './entities.ts';
import { LongFormNames } from './names.ts';
import { completeTypes } from './types.ts';

export interface LongForm {
  name: string;
  text: string;
  /** What the 1994 edition cannot say as the short form does. */
  diagnostics: Diagnostic[];
}

const ORDER: Declaration['kind'][] = ['constant', 'type', 'entity', 'rule', 'function', 'procedure'];

/** The schema should have compiled without an error. By ISO's custom the name gains `_lf`, unless one is given. */
export function longForm(
  schema: Schema,
  name = schema.key.endsWith('_lf') ? schema.name : `${schema.name}_lf`,
): LongForm {
  const view = viewOf(schema);
  const names = new LongFormNames(view, name);
  const diagnostics: Diagnostic[] = [];
  const warn = (about: Declaration | Schema, message: string): void => {
    const { source } = about.kind === 'schema' ? about : about.schema;
    diagnostics.push(finding(source, about.nameSpan, 'warning', 'type', message).diagnostic);
  };

  const declarations = [
    ...completeTypes(view, names, warn),
    ...view.entities.flatMap((entity) => foldEntity(entity, view, names, warn)),
    ...totalOverRules(view, names),
    ...view.declarations
      .filter(({ kind }) => kind !== 'type' && kind !== 'entity' && kind !== 'constraint')
      .map((declaration) => ({ ...declaration, name: names.of(declaration) })),
  ].sort(
    (a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) || (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1),
  );

  const description = `The long form of ${schema.name}${schema.version === undefined ? '' : ` ${schema.version}`}.`;
  const text = printSchema({ name, description, version: undefined, interfaces: [], declarations }, names.spelling);
  const originals = new Map(view.declarations.map((original) => [names.of(original).toLowerCase(), original]));
  const warnAbout = (key: string | undefined, message: string): void =>
    warn(originals.get(key ?? '') ?? schema, message);
  return { name, text: withoutAbsentAttributes(text, warnAbout), diagnostics };
}
