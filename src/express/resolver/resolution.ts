import type { Severity } from '../../text/diagnostic.ts';
import type { Span } from '../../text/source.ts';
import { finding, type Finding, type SchemaCode } from '../finding.ts';
import { importClosureOf } from '../implicit-interfaces.ts';
import { append } from '../maps.ts';
import type { Declaration, DefinedType, Entity, Named, NamedType, Schema } from '../model.ts';

export interface Choices {
  members: Set<NamedType>;
  /** Another schema may add members, or some are undefined. */
  open: boolean;
}

/** What the passes of the resolver share. */
export class Resolution {
  readonly findings = new Map<Schema, Finding[]>();
  /** Names that a missing schema would have supplied. Its absence is the one error. */
  readonly excused = new Map<Schema, Set<string>>();
  /** Schemas that import the whole of a missing one, so that any name might have come from there. */
  readonly open = new Set<Schema>();
  /** Over all schemas, whichever governs. */
  readonly subtypes = new Map<Entity, Entity[]>();
  readonly extensions = new Map<DefinedType, DefinedType[]>();
  readonly choices = new Map<DefinedType, Choices>();
  readonly attributeKeys = new Set<string>();

  private readonly reported = new Set<Span>();

  constructor(
    readonly schemas: readonly Schema[],
    /** Declarations with a syntax error in them. */
    readonly damaged: ReadonlySet<Declaration>,
  ) {}

  /** At most once for a node, since `a, b : T` share theirs. */
  report(schema: Schema, node: Span, code: SchemaCode, message: string, severity: Severity = 'error'): void {
    if (this.reported.has(node)) return;
    this.reported.add(node);
    append(this.findings, schema, finding(schema.source, node, severity, code, message));
  }

  isExcused(schema: Schema, key: string): boolean {
    return this.open.has(schema) || (this.excused.get(schema)?.has(key) ?? false);
  }

  /** Whether entities that the schema's rules may reach are missing or damaged. */
  hasGaps(schema: Schema): boolean {
    return importClosureOf(schema).some(
      ({ interfaces, declarations }) =>
        interfaces.some((specification) => !specification.schema.target) ||
        declarations.some((declaration) => this.damaged.has(declaration)),
    );
  }

  /** A schema from which an undeclared name could be imported, if possible one that `from` reaches already. */
  declaringSchemaOf(key: string, kinds: readonly string[], from: Schema): Schema | undefined {
    return [...importClosureOf(from), ...this.schemas].find(({ scope }) => {
      const visible = scope.get(key);
      return visible?.by === 'declaration' && kinds.includes(visible.declaration.kind);
    });
  }

  /** Whether an error elsewhere may have cost the entity a supertype or an attribute. */
  isIncomplete(entity: Entity): boolean {
    return entity.lineage.some(
      (member) => this.damaged.has(member) || member.supertypes.length < member.subtypeOf.length,
    );
  }

  /** Indexes things by key, and reports each one whose name is taken. */
  indexDistinct<Item extends Named>(schema: Schema, items: Iterable<Item>, place: string): Map<string, Item> {
    const index = new Map<string, Item>();
    for (const item of items) {
      if (!index.has(item.key)) index.set(item.key, item);
      else this.report(schema, item.nameSpan, 'duplicate', `${item.name} is declared twice in ${place}`);
    }
    return index;
  }
}
