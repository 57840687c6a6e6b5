import type { Severity } from '../../text/diagnostic.ts';
import type { Span } from '../../text/source.ts';
import { closestName } from '../../text/suggestion.ts';
import { finding, type CompilerFinding, type Fix, type SchemaCode } from '../finding.ts';
import { importClosureOf } from '../implicit-interfaces.ts';
import { append, remember } from '../../collections/maps.ts';
import type { Declaration, DefinedType, Entity, Name, Named, NamedType, Schema, Type, Variable } from '../model.ts';
import { baseOf } from '../types.ts';

export interface Choices {
  members: Set<NamedType>;
  /** Another schema may add members, or some are undefined. */
  open: boolean;
}

/** Finding a likely spelling reads every name in scope, so errors past this number get no hint. */
const MOST_ERRORS_WITH_HINTS = 200;

interface Family {
  attributeKeys: Set<string>;
  incomplete: boolean;
}

/** The state that the passes of the resolver share. */
export class Resolution {
  /** The schemas that are to be resolved. The others are shared with an earlier compilation. */
  readonly pending: ReadonlySet<Schema>;
  readonly findings = new Map<Schema, CompilerFinding[]>();
  /** By importing schema, the names that a missing schema would have supplied. They are not reported as undeclared. */
  readonly excused = new Map<Schema, Set<string>>();
  /**
   * Schemas in which no undeclared name is reported, because they are cut short or import the whole of a missing
   * schema.
   */
  readonly open = new Set<Schema>();
  /** The direct subtypes of each entity in any of the schemas. */
  readonly subtypes = new Map<Entity, Entity[]>();
  readonly extensions = new Map<DefinedType, DefinedType[]>();
  readonly choices = new Map<DefinedType, Choices>();
  readonly attributeKeys = new Set<string>();
  /** The types of QUERY and ALIAS variables, which declare none. */
  readonly inferredTypes = new Map<Variable, Type>();

  private readonly reported = new Set<Span>();
  private readonly gaps = new Map<Schema, boolean>();
  private readonly families = new Map<Entity, Family>();

  constructor(
    readonly schemas: readonly Schema[],
    /** Declarations with a syntax error in them, and schemas that have lost a part. */
    readonly damaged: ReadonlySet<Declaration | Schema>,
    previous?: Pick<Resolution, 'schemas' | 'findings' | 'excused' | 'open'>,
  ) {
    const resolved = new Set(previous?.schemas);
    this.pending = new Set(schemas.filter((schema) => !resolved.has(schema)));
    for (const schema of schemas) {
      if (!previous || !resolved.has(schema)) continue;
      this.findings.set(schema, previous.findings.get(schema) ?? []);
      if (previous.excused.has(schema)) this.excused.set(schema, previous.excused.get(schema)!);
      if (previous.open.has(schema)) this.open.add(schema);
      this.indexResolved(schema.declarations);
    }
  }

  /** Enters declarations that are resolved already into the tables that the passes fill for the others. */
  private indexResolved(declarations: readonly Declaration[]): void {
    for (const declaration of declarations) {
      if (declaration.kind === 'entity') {
        for (const supertype of declaration.supertypes) append(this.subtypes, supertype, declaration);
        for (const { key } of declaration.attributes) this.attributeKeys.add(key);
      } else if (declaration.kind === 'type') {
        const base = baseOf(declaration);
        if (base) append(this.extensions, base, declaration);
      } else if ('body' in declaration) this.indexResolved(declaration.declarations);
    }
  }

  /** Reports at most once for a node, since the attributes in `a, b : T` share their type's node. */
  report(schema: Schema, node: Span, code: SchemaCode, message: string, severity: Severity = 'error', fix?: Fix): void {
    if (this.reported.has(node)) return;
    this.reported.add(node);
    append(this.findings, schema, finding(schema.source, node, severity, code, message, fix));
  }

  isExcused(schema: Schema, key: string): boolean {
    return this.open.has(schema) || (this.excused.get(schema)?.has(key) ?? false);
  }

  /** Whether a schema that this one imports, directly or not, is missing. */
  lacksImports(schema: Schema): boolean {
    return importClosureOf(schema).some(({ interfaces }) => interfaces.some(({ schema: from }) => !from.target));
  }

  /** Whether entities that the schema's rules may reach are missing or damaged. */
  hasGaps(schema: Schema): boolean {
    const isDamaged = (part: Schema): boolean => [part, ...part.declarations].some((each) => this.damaged.has(each));
    return remember(this.gaps, schema, () => this.lacksImports(schema) || importClosureOf(schema).some(isDamaged));
  }

  /** Whether an enumeration may be among the types that the schema could not import, or that did not parse. */
  mayLackItems(schema: Schema): boolean {
    const isDamagedType = (part: Declaration | Schema): boolean =>
      part.kind === 'type' && schema.scope.get(part.key)?.declaration === part;
    return (this.excused.get(schema)?.size ?? 0) > 0 || [...this.damaged].some(isDamagedType);
  }

  /** Whether the entity or a subtype of it may have the attribute, as its own or from any supertype. */
  familyMayHave(root: Entity, key: string): boolean {
    const { attributeKeys, incomplete } = remember(this.families, root, () => {
      const members = new Set([root]);
      for (const member of members) for (const subtype of this.subtypes.get(member) ?? []) members.add(subtype);
      const all = [...new Set([...members].flatMap(({ lineage }) => lineage))];
      return {
        attributeKeys: new Set(all.flatMap(({ attributes }) => attributes.map((attribute) => attribute.key))),
        incomplete: all.some((member) => this.isIncomplete(member)),
      };
    });
    return incomplete || attributeKeys.has(key);
  }

  /** Reports an undefined name, with the likeliest of the `candidates` as a hint and as a fix. */
  reportUndefined(
    schema: Schema,
    name: Name,
    message: string,
    candidates: Iterable<string>,
    severity?: Severity,
  ): void {
    const text = this.likelySpelling(name, candidates);
    const hint = text === undefined ? '' : `. Did you mean ${text}?`;
    this.report(schema, name, 'undefined-name', message + hint, severity, text ? { kind: 'replace', text } : undefined);
  }

  likelySpelling({ text }: Name, candidates: Iterable<string>): string | undefined {
    return this.reported.size < MOST_ERRORS_WITH_HINTS ? closestName(text, candidates) : undefined;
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
