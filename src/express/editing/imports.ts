import type { Compilation } from '../compile.ts';
import type { InterfaceSpecification, NamedType, Schema } from '../model.ts';
import { viewOf } from '../view.ts';
import { companionsOf } from './companions.ts';
import { endOfTrailingRemarks, indentAt, lineStartAt, tokensIn } from './lines.ts';
import { refuse } from './refusal.ts';
import { applyEdits, insertion, type SourceEdit, type TextEdit } from './text-edit.ts';

const LINE_WIDTH = 100;

/** Spells types as a schema must write them, and collects the imports that make those of other schemas usable. */
export class Imports {
  private readonly needed = new Set<NamedType>();

  constructor(
    private readonly schema: Schema,
    private readonly compilation: Compilation,
  ) {}

  /** `type` is a type as EXPRESS writes it, but a name in it may have its schema in front: `SET OF geometry.point`. */
  spell(type: string): string {
    const tokens = tokensIn(type, { start: 0, end: type.length });
    const edits = tokens.flatMap((token, index): TextEdit[] => {
      if (token.kind !== 'name' || tokens[index + 1]?.text === '.') return [];
      const qualifier = tokens[index - 1]?.text === '.' ? tokens[index - 2] : undefined;
      const named = qualifier ? this.declaredIn(qualifier.text, token.text) : this.declaredAnywhere(token.text);
      return named ? [{ start: (qualifier ?? token).start, end: token.end, text: this.nameOf(named) }] : [];
    });
    return applyEdits(type, edits).trim();
  }

  edits(): SourceEdit[] {
    const needed = [...this.needed];
    return [...new Set(needed.map(({ schema }) => schema))].map((from, index) => {
      const names = needed.flatMap(({ schema, name }) => (schema === from ? name : []));
      return importInto(this.schema, 'use', from, names, index > 0);
    });
  }

  private nameOf(named: NamedType): string {
    const { schema, needed } = this;
    const visible = [...schema.scope.values()].find(({ declaration }) => declaration === named);
    if (!visible && schema.scope.has(named.key))
      refuse(`${schema.name} has another ${named.name} already. Import this one with AS`);
    if (!visible) needed.add(named);
    for (const companion of named.schema === schema ? [] : companionsOf(named, viewOf(schema))) {
      const isNameTaken = schema.scope.has(companion.key) || [...needed].some(({ key }) => key === companion.key);
      if (!isNameTaken) needed.add(companion);
    }
    return (visible ?? named).name;
  }

  private declaredIn(schemaName: string, name: string): NamedType {
    const schema = this.compilation.schemaNamed(schemaName) ?? refuse(`The schema ${schemaName} is not loaded`);
    return namedTypeIn(schema, name) ?? refuse(`${schema.name} declares no entity or type ${name}`);
  }

  /** Returns undefined if no schema has a type of that name, and leaves it to the compiler to report that. */
  private declaredAnywhere(name: string): NamedType | undefined {
    if (this.schema.scope.has(name.toLowerCase())) return namedTypeIn(this.schema, name);
    const found = [...new Set(this.compilation.schemas.flatMap((schema) => namedTypeIn(schema, name) ?? []))];
    if (found.length <= 1) return found[0];
    const choices = found.map((named) => `${named.schema.name}.${named.name}`).join(' or ');
    return refuse(`Several schemas declare ${name}. Write ${choices}`);
  }
}

/**
 * Adds the names to the schema's list of imports from `from`, or writes a new USE FROM or REFERENCE FROM.
 * @param followsAnother Whether another new import is inserted just before this one.
 */
export function importInto(
  schema: Schema,
  by: InterfaceSpecification['kind'],
  from: Schema,
  names: readonly string[],
  followsAnother = false,
): SourceEdit {
  const { source, interfaces } = schema;
  const listed = interfaces.find((other) => other.kind === by && other.schema.target === from && other.items);
  const item = listed?.items?.at(-1);
  if (item) {
    const { end } = item.alias ?? item.reference;
    return insertion(source, end, wrapped(['', ...names], end - lineStartAt(source.text, end)));
  }
  const last = interfaces.at(-1);
  const end = last?.end ?? endOfHead(schema);
  const lead = last ? `\n${indentAt(source.text, last.start)}` : followsAnother ? '\n' : '\n\n';
  const head = `${by.toUpperCase()} FROM ${from.name} (`;
  return insertion(
    source,
    endOfTrailingRemarks(source.text, end) ?? end,
    `${lead}${head}${wrapped(names, head.length)});`,
  );
}

/** Joins the names with commas, and starts a new line where one would grow too long. */
function wrapped([first = '', ...others]: readonly string[], startColumn: number): string {
  let [text, column] = [first, startColumn + first.length];
  for (const name of others) {
    const fits = column + name.length + ', );'.length <= LINE_WIDTH;
    text += `,${fits ? ' ' : '\n  '}${name}`;
    column = (fits ? column : 0) + 2 + name.length;
  }
  return text;
}

function endOfHead({ source, start, end, declarations }: Schema): number {
  const tokens = tokensIn(source.text, { start, end: declarations[0]?.start ?? end });
  return (tokens.find(({ text }) => text === ';') ?? tokens[1]!).end;
}

function namedTypeIn(schema: Schema, name: string): NamedType | undefined {
  const declaration = schema.scope.get(name.toLowerCase())?.declaration;
  return declaration?.kind === 'entity' || declaration?.kind === 'type' ? declaration : undefined;
}
