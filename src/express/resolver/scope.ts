import type { Severity } from '../../text/diagnostic.ts';
import type { Span } from '../../text/source.ts';
import type { SchemaCode } from '../finding.ts';
import { RESERVED_WORDS } from '../keywords.ts';
import { append } from '../../collections/maps.ts';
import type { Declaration, Entity, EnumerationItem, Name, Reference, Schema, Variable } from '../model.ts';
import type { ReferenceTarget } from '../references.ts';
import { absenceFrom, subsetsImportedWholeBy } from '../subsets.ts';
import { baseOf, constructedTypeOf } from '../types.ts';
import type { Resolution } from './resolution.ts';

type Kind = ReferenceTarget['kind'];
type TargetOf<Wanted extends Kind> = Extract<ReferenceTarget, { kind: Wanted }>;

const NOUNS: Record<Kind, string> = {
  entity: 'an entity',
  type: 'a type',
  constraint: 'a subtype constraint',
  constant: 'a constant',
  function: 'a function',
  procedure: 'a procedure',
  rule: 'a rule',
  variable: 'a variable',
  explicit: 'an attribute',
  derived: 'a derived attribute',
  inverse: 'an inverse attribute',
  item: 'an enumeration item',
};

export function nounOf({ kind }: { kind: Kind }): string {
  return NOUNS[kind];
}

/** What one scope itself declares, by key. */
interface Names {
  get(key: string): ReferenceTarget | undefined;
  values(): Iterable<ReferenceTarget>;
}

/** The names visible at one place (clause 10), and the means to report on that place. */
export class Scope {
  private items: Map<string, EnumerationItem[]> | undefined;

  private constructor(
    readonly resolution: Resolution,
    readonly schema: Schema,
    private readonly names: Names,
    private readonly parent: Scope | undefined,
    /** The innermost declaration around the place. */
    readonly within: Declaration | undefined,
  ) {}

  static of(resolution: Resolution, schema: Schema): Scope {
    const names: Names = {
      get: (key) => schema.scope.get(key)?.declaration,
      values: () => Array.from(schema.scope.values(), ({ declaration }) => declaration),
    };
    return new Scope(resolution, schema, names, undefined, undefined);
  }

  inner(names: Names, within = this.within): Scope {
    return new Scope(this.resolution, this.schema, names, this, within);
  }

  /**
   * Finds the nearest name of one of these kinds. Names of other kinds do not hide it, so an attribute may be named
   * like its type.
   */
  find<Wanted extends Kind>(key: string, kinds: readonly Wanted[]): TargetOf<Wanted> | undefined {
    const found = this.names.get(key);
    return found && kinds.includes(found.kind as Wanted) ? (found as TargetOf<Wanted>) : this.parent?.find(key, kinds);
  }

  /** An entity that the enclosing rule lists after FOR. */
  findPopulation(key: string): Entity | undefined {
    const listed =
      this.within?.kind === 'rule' ? this.within.for.find((reference) => reference.key === key) : undefined;
    return listed?.target ?? this.parent?.findPopulation(key);
  }

  /** The parameters of the enclosing function or procedure, and of those that it is nested in. */
  parameters(): Variable[] {
    const own = this.within && 'parameters' in this.within ? this.within.parameters : [];
    return [...own, ...(this.parent?.parameters() ?? [])];
  }

  /** The items of that name in the nearest scope that has one. */
  findItems(key: string): EnumerationItem[] | undefined {
    if (!this.items) {
      this.items = new Map();
      for (const named of this.names.values()) {
        for (let type = named.kind === 'type' ? constructedTypeOf(named) : undefined; type; type = baseOf(type)) {
          if (type.underlying.kind !== 'enumeration') break;
          for (const item of type.underlying.items) append(this.items, item.key, item);
        }
      }
    }
    return this.items.get(key) ?? this.parent?.findItems(key);
  }

  /** Sets the reference's target, or reports why it cannot. */
  bind<Wanted extends Kind>(
    reference: Reference<TargetOf<Wanted>>,
    kinds: readonly Wanted[],
  ): TargetOf<Wanted> | undefined {
    reference.target = this.find(reference.key, kinds);
    if (!reference.target) this.reportUnbound(reference, kinds, kinds.map((kind) => NOUNS[kind]).join(' or '));
    return reference.target;
  }

  reportUnbound(name: Name, kinds: readonly Kind[], wanted: string): void {
    if (this.resolution.isExcused(this.schema, name.key) || this.isUncertain(name, kinds)) return;
    const other = this.find(name.key, Object.keys(NOUNS) as Kind[]);
    if (other) return this.report(name, 'type', `${name.text} is ${nounOf(other)}, but ${wanted} is needed here`);
    const home = this.resolution.declaringSchemaOf(name.key, kinds, this.schema);
    if (home) return this.reportNotImported(name, `${name.text} is not declared`, home);
    const meant = this.resolution.likelySpelling(name, this.visibleNames(kinds));
    if (!meant && kinds.includes('item') && this.resolution.mayLackItems(this.schema)) return;
    const subsets = meant ? [] : subsetsImportedWholeBy(this.schema);
    const fault = subsets.length > 0 ? `is not declared here, and ${absenceFrom(subsets)}` : 'is not declared';
    this.reportUndefined(name, `${name.text} ${fault}`, meant ? [meant] : []);
  }

  reportNotImported(name: Name, message: string, home: Schema, severity?: Severity): void {
    const text = this.labelled(`${message}. Import it from ${home.name}`);
    this.resolution.report(this.schema, name, 'undefined-name', text, severity, { kind: 'import', from: home.name });
  }

  reportUndefined(name: Name, message: string, candidates: Iterable<string>, severity?: Severity): void {
    this.resolution.reportUndefined(this.schema, name, this.labelled(message), candidates, severity);
  }

  report(node: Span, code: SchemaCode, message: string, severity?: Severity): void {
    this.resolution.report(this.schema, node, code, this.labelled(message), severity);
  }

  private labelled(message: string): string {
    return this.within ? `${this.within.name}: ${message}` : message;
  }

  /** Whether an error elsewhere may have cost this place some of its names. */
  private isUncertain({ text }: Name, kinds: readonly Kind[]): boolean {
    const { within, resolution } = this;
    if (!within) return false;
    if (within.kind !== 'entity') return resolution.damaged.has(within);
    // An entity can only have lost attributes. A reserved word in it has been reported by the parser.
    return (kinds.includes('explicit') || RESERVED_WORDS.has(text.toUpperCase())) && resolution.isIncomplete(within);
  }

  private *visibleNames(kinds: readonly Kind[]): Iterable<string> {
    for (const named of this.names.values()) if (kinds.includes(named.kind)) yield named.name;
    if (kinds.includes('item')) for (const [item] of this.items?.values() ?? []) yield item!.name;
    if (this.parent) yield* this.parent.visibleNames(kinds);
  }
}
