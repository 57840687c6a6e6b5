import { compile } from '../../../express/compile.ts';
import { diffSchemas, type SchemaChange } from '../../../express/diff/diff.ts';
import type { Project } from '../../../express/editing/project.ts';
import type { Schema } from '../../../express/model.ts';
import type { Source } from '../../../text/source.ts';

/** What the schema in view is compared with. */
export type Counterpart =
  /** The bundled schema that it replaces. */
  | { kind: 'bundled' }
  /** `set` is the id of another set than the one in view. */
  | { kind: 'schema'; name: string; set?: string }
  /** A file that is read for the comparison alone. What it imports comes from the open and bundled schemas. */
  | { kind: 'file'; source: Source };

/** The changes from the old edition to the new one, or undefined if either is not there. */
export function compare(
  project: Project,
  name: string,
  other: Counterpart,
  otherIs: 'old' | 'new',
  otherProject = project,
): SchemaChange[] | undefined {
  const schema = project.compilation.schemaNamed(name);
  const counterpart = schemaOf(other, otherProject, name);
  if (!schema || !counterpart) return undefined;
  return otherIs === 'old' ? diffSchemas(counterpart, schema) : diffSchemas(schema, counterpart);
}

function schemaOf(other: Counterpart, { sources, library, compilation }: Project, name: string): Schema | undefined {
  switch (other.kind) {
    case 'bundled':
      return compile([], library).schemaNamed(name);
    case 'schema':
      return compilation.schemaNamed(other.name);
    case 'file': {
      const own = compile([other.source, ...sources], library).schemas.filter(({ source }) => source === other.source);
      return own.find(({ key }) => key === name.toLowerCase()) ?? own[0];
    }
  }
}
