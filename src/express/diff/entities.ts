import { sameName } from '../../text/names.ts';
import type { Slot } from '../entity-type.ts';
import type { Attribute, Entity, InverseAttribute, Type } from '../model.ts';
import { printAttribute, printExpression } from '../print.ts';
import { subtypesIn } from '../references.ts';
import { literalBound, namedTypeIn } from '../types.ts';
import { admits } from './admission.ts';
import { changed, match, normalized, normalizedType, type Detail, type ComparedEditions } from './change.ts';
import { diffRules, usedByData } from './rules.ts';
import { diffSupertypeExpressions, expressionsOn } from './subtyping.ts';

export function diffEntities(old: Entity, current: Entity, editions: ComparedEditions): Detail[] {
  const isAbstract = current.abstract !== undefined;
  const abstractness = changed(
    isAbstract ? 'now abstract' : 'no longer abstract',
    isAbstract && !editions.before.isAbstract(old),
  );
  return [
    ...(isAbstract === (old.abstract !== undefined) ? [] : [abstractness]),
    ...diffSupertypes(old, current, editions),
    ...diffSupertypeExpressions(old.key, old.supertypeOf, current.supertypeOf, editions),
    ...diffAttributes(old, current, editions),
    ...diffRules(old, current),
  ];
}

/** Whether the record has the same attributes in the same places. One may move to another entity if its values fit. */
function keepsLayout(old: Entity, current: Entity, editions: ComparedEditions): boolean {
  const [before, after] = [editions.before.typeOf(old).slots, editions.after.typeOf(current).slots];
  const isSame = (a: Slot, b: Slot): boolean =>
    a.origin.key === b.origin.key && a.origin.owner.key === b.origin.owner.key;
  const hasMoved = (was: Slot, now: Slot): boolean =>
    was.origin.key === now.origin.key && !before.some((slot) => isSame(slot, now)) && takesValuesOf(now, was, editions);
  return (
    before.length === after.length &&
    before.every((was, index) => isSame(was, after[index]!) || hasMoved(was, after[index]!))
  );
}

function takesValuesOf(current: Slot, old: Slot, editions: ComparedEditions): boolean {
  return (
    sameName(current.name, old.name) &&
    (current.optional || !old.optional) &&
    !current.derivedBy === !old.derivedBy &&
    admits(current.type, old.type, editions)
  );
}

function diffSupertypes(old: Entity, current: Entity, editions: ComparedEditions): Detail[] {
  const list = ({ subtypeOf }: Entity): string => subtypeOf.map(({ text }) => text).join(', ') || 'none';
  if (normalized(list(old)) === normalized(list(current))) return [];
  const direct = match(old.subtypeOf, current.subtypeOf, ({ key }) => key);
  const sameLayout = keepsLayout(old, current, editions);
  if (direct.removed.length + direct.added.length === 0 && sameLayout) return [];

  const { removed, added } = match(old.lineage, current.lineage, ({ key }) => key);
  const unknown = [...direct.removed, ...direct.added].some(({ target }) => !target);
  const breaking =
    unknown || !sameLayout || removed.length > 0 || added.some((supertype) => constrains(supertype, old, editions));
  return [changed(`supertypes were ${list(old)}, are ${list(current)}`, breaking)];
}

/** Whether a supertype that the entity gains puts a new constraint on the entity's instances. */
function constrains(supertype: Entity, old: Entity, { after }: ComparedEditions): boolean {
  const { whereRules, uniqueRules, attributes } = supertype;
  const wasAbove = ({ key }: Entity): boolean => old.lineage.some((ancestor) => ancestor.key === key);
  // The instance may be complex already, with a sibling that the new supertype excludes.
  const isRestricted = (ancestor: Entity): boolean =>
    expressionsOn(ancestor, after).some((expression) =>
      subtypesIn(expression).some(({ target }) => target === supertype),
    );
  return (
    whereRules.length + uniqueRules.length > 0 ||
    attributes.some((attribute) => attribute.redeclares || limitsUsers(attribute)) ||
    after.rules.some((rule) => rule.for.some(({ target }) => target === supertype)) ||
    after
      .constraintsOn(supertype)
      .some(({ totalOver }) => totalOver.length > 0 && !totalOver.some(({ key }) => key === old.key)) ||
    supertype.lineage.filter(wasAbove).some(isRestricted)
  );
}

function diffAttributes(old: Entity, current: Entity, editions: ComparedEditions): Detail[] {
  const keyOf = ({ redeclares, key }: Attribute): string => (redeclares ? `SELF\\${redeclares.attribute.key}` : key);
  const { removed, kept, added } = match(old.attributes, current.attributes, keyOf);
  const detail = (change: Detail['change'], { name }: Attribute, breaking: boolean, message: string): Detail => ({
    change,
    attribute: name,
    breaking,
    message,
  });
  // An attribute that only moves up or down the family leaves the record as it was.
  const sameLayout = keepsLayout(old, current, editions);
  const changesValues = (attribute: Attribute): boolean => {
    if (!attribute.redeclares) return attribute.kind === 'explicit' && !sameLayout;
    const name = `${attribute.origin.owner.key}.${attribute.origin.key}`;
    const [was, now] = [editions.before.typeOf(old).slotNamed(name), editions.after.typeOf(current).slotNamed(name)];
    return was && now ? !takesValuesOf(now, was, editions) : attribute.origin.kind === 'explicit';
  };

  const details = [
    ...removed.map((gone) => detail('removed', gone, changesValues(gone), `attribute ${gone.name} removed`)),
    ...added.map((fresh) =>
      detail('added', fresh, changesValues(fresh) || limitsUsers(fresh), `attribute added: ${describe(fresh)}`),
    ),
    ...kept
      .filter(([before, after]) => normalizedType(describe(before)) !== normalizedType(describe(after)))
      .map(([before, after]) =>
        detail(
          'changed',
          after,
          changeBreaks(before, after, editions),
          `${describe(before)} became ${describe(after)}`,
        ),
      ),
  ];
  const slots = kept
    .filter((pair) => pair.every(({ kind, redeclares }) => kind === 'explicit' && !redeclares))
    .map(([, after]) => after);
  const order = current.attributes.filter((attribute) => slots.includes(attribute));
  if (order.some((attribute, index) => attribute !== slots[index])) {
    details.push(
      changed(
        `the attributes' order, which Part 21 relies on, is now ${order.map(({ name }) => name).join(', ')}`,
        true,
      ),
    );
  }
  return details;
}

function describe(attribute: Attribute): string {
  return `${{ explicit: '', derived: 'DERIVE ', inverse: 'INVERSE ' }[attribute.kind]}${printAttribute(attribute)}`;
}

function changeBreaks(old: Attribute, current: Attribute, editions: ComparedEditions): boolean {
  if (old.kind === 'explicit' && current.kind === 'explicit') {
    return (old.optional && !current.optional) || old.key !== current.key || !admits(current.type, old.type, editions);
  }
  if (old.kind === 'inverse' && current.kind === 'inverse') {
    return (
      limitsUsers(current) &&
      !(usersCountedBy(old) === usersCountedBy(current) && admits(current.type, old.type, editions))
    );
  }
  if (old.kind === 'derived' && current.kind === 'derived') {
    const isRecomputed = normalized(printExpression(old.value)) !== normalized(printExpression(current.value));
    return isRecomputed && (current.origin.kind === 'explicit' || usedByData(editions.after).has(current));
  }
  return old.kind === 'explicit' || current.kind === 'explicit' || limitsUsers(current);
}

/** An inverse BAG counts a referring instance once for each reference that it makes. */
function usersCountedBy({ type, for: { attribute } }: InverseAttribute): string {
  const isBag = type.kind === 'aggregate' && type.aggregation === 'BAG';
  return `${isBag ? 'references' : 'users'} ${namedTypeIn(type)?.key}.${attribute.key}`;
}

/** An inverse attribute other than `[0:?]` sets how many instances may refer to this one. */
function limitsUsers({ kind, type }: Attribute): boolean {
  return kind === 'inverse' && !isUnbounded(type);
}

function isUnbounded(type: Type): boolean {
  if (type.kind !== 'aggregate') return false;
  return !type.bounds || (literalBound(type.bounds.lower) === 0 && literalBound(type.bounds.upper) === Infinity);
}
