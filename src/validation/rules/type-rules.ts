/**
 * The WHERE rules of defined types, wherever their values stand: in attributes, derived too, aggregates and selects.
 */
import type { EntityType, EffectiveAttribute } from '../../express/entity-type.ts';
import { remember } from '../../collections/maps.ts';
import type { DefinedType, NamedType, Type } from '../../express/model.ts';
import { baseOf, definitionChainOf, namedTypeIn } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { Aggregate } from '../evaluator/values/aggregate.ts';
import { NotEvaluated } from '../evaluator/budget.ts';
import { DefinedValue, EntityValue, plain, type Datum } from '../evaluator/values/datum.ts';
import type { Frame } from '../evaluator/compiler/frame.ts';
import { unread, type Check, type Finding } from '../finding.ts';
import { entityFits, isSelect, nestedIn, selectTakes } from '../fitting.ts';
import type { Verdicts } from './verdicts.ts';

interface Breach {
  /** Where in the attribute: `[2][1]`. */
  readonly path: string;
  readonly finding: Finding;
}

/** Checks the rules of a type on a datum and on all its members. The datum is not `?`. */
type Walk = (datum: Datum) => readonly Breach[];

const NONE: readonly Breach[] = [];
const MOST_BREACHES = 10;

export class TypeRules {
  private readonly view: SchemaView;
  private readonly walks = new Map<DefinedType, Walk>();
  private readonly ruled = new Map<DefinedType, boolean>();

  constructor(private readonly verdicts: Verdicts) {
    this.view = verdicts.evaluator.view;
  }

  checksFor({ slots, derived }: EntityType): Check[] {
    return [...slots, ...derived].flatMap((feature) => {
      const types = feature.declarations.map(({ type }) => type).filter((type) => this.hasRules(namedTypeIn(type)));
      return types.length === 0
        ? []
        : this.compileFeature(
            feature,
            types.map((type) => this.compile(type)),
          );
    });
  }

  private compileFeature(feature: EffectiveAttribute, walks: Walk[]): Check {
    const { evaluator } = this.verdicts;
    const { name } = feature;
    const read = ({ self }: Frame): Datum => evaluator.attribute(self as EntityValue, feature);
    return (instance, findings) => {
      const datum = evaluator.attempt(read, instance);
      if (datum === undefined) return;
      if (datum instanceof NotEvaluated) return addOnce(findings, unread(name, datum));
      for (const walk of walks) {
        for (const { path, finding } of walk(datum)) {
          const message = `${name}${path}${finding.code === 'where' ? '' : ':'} ${finding.message}`;
          addOnce(findings, { ...finding, message, attribute: name });
        }
      }
    };
  }

  /** Whether a rule can apply to a value of the type, or to anything inside one. */
  private hasRules(type: NamedType | undefined): type is DefinedType {
    if (type?.kind !== 'type') return false;
    return remember(this.ruled, type, () => {
      const reached = new Set<NamedType | undefined>([type]);
      for (const inner of reached) {
        if (inner?.kind !== 'type') continue;
        if (withBases(inner).some(({ whereRules }) => whereRules.length > 0)) return true;
        const { underlying } = inner;
        if (underlying.kind === 'select') this.namedIn(inner).forEach((member) => reached.add(member));
        else if (underlying.kind !== 'enumeration') reached.add(namedTypeIn(underlying));
      }
      return false;
    });
  }

  /** A select's members, and the types defined on them, which its values may name as well. */
  private namedIn(select: DefinedType): NamedType[] {
    const members = this.view.membersOf(select);
    if (members.every((member) => member.kind === 'entity')) return members;
    return this.view.types.filter((type) => definitionChainOf(type).some((link) => members.includes(link)));
  }

  private compile(type: Type): Walk {
    if (type.kind === 'aggregate') return eachMember(this.compile(type.element));
    const target = type.kind === 'named' ? type.reference.target : undefined;
    // Looked up late, since a type may hold aggregates of itself.
    let walk: Walk | undefined;
    return this.hasRules(target) ? (datum) => (walk ??= this.walkOf(target))(datum) : () => NONE;
  }

  private walkOf(type: DefinedType): Walk {
    return remember(this.walks, type, () => {
      const { underlying } = type;
      const rules = withBases(type).flatMap((owner) => this.verdicts.rulesOf(owner));
      const inside =
        underlying.kind === 'select'
          ? this.compileSelect(type)
          : underlying.kind === 'enumeration'
            ? undefined
            : this.compile(underlying);
      const { population, isOptimized } = this.verdicts.evaluator;
      // Neighbouring instances often hold the very same value, as with a derived dimension.
      let lastSound: Datum;
      return (datum) => {
        if (datum === lastSound) return NONE;
        const { reads } = population;
        let breaches = inside?.(datum) ?? NONE;
        for (const rule of rules) {
          const finding = this.verdicts.on(rule, datum);
          if (finding) breaches = [...breaches, { path: '', finding }];
        }
        if (isOptimized && breaches.length === 0 && population.reads === reads) lastSound = datum;
        return breaches;
      };
    });
  }

  /**
   * A select may reach a value's type through several of its members. The value is valid if it is valid through any.
   */
  private compileSelect(select: DefinedType): Walk {
    const routes = new Map<EntityType | DefinedType, Walk[]>();
    return (datum) => {
      const type = datum instanceof EntityValue || datum instanceof DefinedValue ? datum.type : undefined;
      if (!type) return NONE;
      let first: readonly Breach[] | undefined;
      for (const walk of routes.get(type) ?? remember(routes, type, () => this.routesTo(type, select))) {
        const breaches = walk(datum);
        if (breaches.length === 0) return NONE;
        first ??= breaches;
      }
      return first ?? NONE;
    };
  }

  private routesTo(type: EntityType | DefinedType, select: DefinedType): Walk[] {
    const { view } = this;
    const holds = (member: NamedType): boolean => {
      if (!('kind' in type)) return entityFits(view, type, member);
      return member.kind === 'type' && selectTakes(view, member, type);
    };
    return view
      .membersOf(select)
      .filter((member) => holds(member) && !this.leadsTo(member, select))
      .map((member) => {
        const next = isSelect(member) ? member : type;
        return 'kind' in next && this.hasRules(next) ? this.walkOf(next) : () => NONE;
      });
  }

  /** Whether a member leads back to the select. Selects can hold each other, and such a cycle must not be followed. */
  private leadsTo(member: NamedType, select: DefinedType): boolean {
    return member.kind === 'type' && nestedIn(this.view, member).has(select);
  }
}

function addOnce(findings: Finding[], finding: Finding): void {
  if (!findings.some(({ message }) => message === finding.message)) findings.push(finding);
}

/** An extension's values are values of the type that it is based on. */
function withBases(type: DefinedType): DefinedType[] {
  const base = baseOf(type);
  return base ? [...withBases(base), type] : [type];
}

function eachMember(walk: Walk): Walk {
  return (datum) => {
    const aggregate = plain(datum);
    if (!(aggregate instanceof Aggregate)) return NONE;
    let breaches = NONE;
    for (let at = 0; at < aggregate.size && breaches.length < MOST_BREACHES; at++) {
      const member = aggregate.members[at];
      const inner = member === undefined ? NONE : walk(member);
      if (inner.length > 0)
        breaches = [
          ...breaches,
          ...inner.map(({ path, finding }) => ({ path: `[${aggregate.firstIndex + at}]${path}`, finding })),
        ];
    }
    return breaches;
  };
}
