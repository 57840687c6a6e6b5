/** Looks up the names of a mapping file. Each function throws a ClauseFault that names the fault. */
import { enumeration, type Value } from '../../dataset/value.ts';
import type { Slot } from '../../express/entity-type.ts';
import type { Entity, Name, NamedType, SubtypeConstraint } from '../../express/model.ts';
import type { SchemaView } from '../../express/view.ts';
import { didYouMean } from '../../text/suggestion.ts';
import { coerce, nameOfDomain, type Domain } from '../domain.ts';
import { printOperand } from '../notation/print.ts';
import { ClauseFault, type Literal } from '../notation/syntax.ts';

export function namedType(view: SchemaView, name: Name): NamedType {
  const found = view.entityNamed(name.key) ?? view.typeNamed(name.key);
  if (found) return found;
  const names = [...view.entities, ...view.types].map((declaration) => view.nameOf(declaration));
  throw new ClauseFault(name, `${view.name} has no entity or type ${name.text}${didYouMean(name.text, names)}`);
}

export function namedEntity(view: SchemaView, name: Name): Entity {
  const found = namedType(view, name);
  if (found.kind === 'entity') return found;
  throw new ClauseFault(name, `${found.name} is a type, but an entity is needed here`);
}

export function namedConstraint(view: SchemaView, name: Name): SubtypeConstraint {
  const found = view.declarationNamed(name.key);
  if (found?.kind === 'constraint') return found;
  const names = view.constraints.map((constraint) => constraint.name);
  throw new ClauseFault(name, `${view.name} has no subtype constraint ${name.text}${didYouMean(name.text, names)}`);
}

export function namedSlot(view: SchemaView, entity: Entity, name: Name): Slot {
  const type = view.typeOf(entity);
  const slot = type.slotNamed(name.key);
  if (slot) return slot;
  const feature = type.featureNamed(name.key);
  if (feature) {
    const message = `${entity.name}.${name.text} is ${feature.origin.kind}, so it cannot be written. Follow the explicit attributes behind it`;
    throw new ClauseFault(name, message);
  }
  const names = type.slots.map((slot) => slot.name);
  throw new ClauseFault(name, `${entity.name} has no attribute ${name.text}${didYouMean(name.text, names)}`);
}

/** The printed mappings give an enumeration item as a string, and TRUE as `.TRUE.`. */
export function literalValue(view: SchemaView, domain: Domain, literal: Literal): Value {
  const { type, value } = literal;
  const isLogical = domain.kind === 'simple' && /^(?:TRUE|FALSE|UNKNOWN)$/i.test(value);
  const written =
    type === 'number'
      ? Number(value)
      : type === 'string' && domain.kind !== 'enumeration'
        ? value
        : enumeration(isLogical ? value.charAt(0) : value);
  const coerced = coerce(view, domain, written);
  if (coerced !== undefined) return coerced;
  throw new ClauseFault(literal, `${printOperand(literal)} is not a value of ${nameOfDomain(domain)}`);
}
