import type { Compilation } from '../compile.ts';
import type { NamedType, Schema } from '../model.ts';
import { endOfTrailingRemarks, indentAt, tokensIn } from './lines.ts';
import { refuse } from './refusal.ts';
import { applyEdits, insertion, type SourceEdit, type TextEdit } from './text-edit.ts';

/** Gives the names under which a schema can use types, and collects the USE FROMs that those from elsewhere take. */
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
    const { source, interfaces } = this.schema;
    const needed = [...this.needed];
    return [...new Set(needed.map(({ schema }) => schema))].map((from) => {
      const names = needed.flatMap(({ schema, name }) => (schema === from ? name : [])).join(', ');
      const listed = interfaces.find(({ kind, schema, items }) => kind === 'use' && schema.target === from && items);
      const item = listed?.items?.at(-1);
      if (item) return insertion(source, (item.alias ?? item.reference).end, `, ${names}`);
      const last = interfaces.at(-1);
      const end = last?.end ?? this.endOfHead();
      const lead = last ? `\n${indentAt(source.text, last.start)}` : '\n\n';
      return insertion(
        source,
        endOfTrailingRemarks(source.text, end) ?? end,
        `${lead}USE FROM ${from.name} (${names});`,
      );
    });
  }

  private endOfHead(): number {
    const { source, start, end, declarations } = this.schema;
    return tokensIn(source.text, { start, end: declarations[0]?.start ?? end }).find(({ text }) => text === ';')!.end;
  }

  private nameOf(named: NamedType): string {
    const { scope } = this.schema;
    const visible = [...scope.values()].find(({ declaration }) => declaration === named);
    if (visible) return visible.name;
    if (scope.has(named.key)) refuse(`${this.schema.name} has another ${named.name} already. Import this one with AS`);
    this.needed.add(named);
    return named.name;
  }

  private declaredIn(schemaName: string, name: string): NamedType {
    const schema = this.compilation.schemaNamed(schemaName) ?? refuse(`The schema ${schemaName} is not loaded`);
    return namedTypeIn(schema, name) ?? refuse(`${schema.name} declares no entity or type ${name}`);
  }

  /** Undefined for a name that is no type anywhere. The compiler has the best words for that. */
  private declaredAnywhere(name: string): NamedType | undefined {
    if (this.schema.scope.has(name.toLowerCase())) return namedTypeIn(this.schema, name);
    const found = [...new Set(this.compilation.schemas.flatMap((schema) => namedTypeIn(schema, name) ?? []))];
    if (found.length <= 1) return found[0];
    const choices = found.map((named) => `${named.schema.name}.${named.name}`).join(' or ');
    return refuse(`Several schemas declare ${name}. Write ${choices}`);
  }
}

function namedTypeIn(schema: Schema, name: string): NamedType | undefined {
  const declaration = schema.scope.get(name.toLowerCase())?.declaration;
  return declaration?.kind === 'entity' || declaration?.kind === 'type' ? declaration : undefined;
}
