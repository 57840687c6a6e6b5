import type { Attribute, Entity, Type } from '../model.ts';
import { printAttribute } from '../print.ts';
import { literalBound } from '../types.ts';
import type { SchemaView } from '../view.ts';
import { admits } from './admission.ts';
import { changed, match, normalized, normalizedType, type Detail, type Editions } from './change.ts';
import { diffRules } from './rules.ts';
import { diffSupertypeExpressions } from './subtyping.ts';

export function diffEntities(old: Entity, current: Entity, editions: Editions): Detail[] {
  const isAbstract = current.abstract !== undefined;
  const abstractness = changed(
    isAbstract ? 'now abstract' : 'no longer abstract',
    isAbstract && !editions.before.isAbstract(old),
  );
  return [
    ...(isAbstract === (old.abstract !== undefined) ? [] : [abstractness]),
    ...diffSupertypes(old, current, editions),
    ...diffSupertypeExpressions(old.supertypeOf, current.supertypeOf, editions),
    ...diffAttributes(old, current, editions),
    ...diffRules(old, current),
  ];
}

function recordLayout(view: SchemaView, entity: Entity): string {
  return view
    .typeOf(entity)
    .slots.map(({ origin }) => origin.key)
    .join();
}

function keepsLayout(old: Entity, current: Entity, { before, after }: Editions): boolean {
  return recordLayout(before, old) === recordLayout(after, current);
}

function diffSupertypes(old: Entity, current: Entity, editions: Editions): Detail[] {
  const list = ({ subtypeOf }: Entity): string => subtypeOf.map(({ text }) => text).join(', ') || 'none';
  if (normalized(list(old)) === normalized(list(current))) return [];
  const direct = match(old.subtypeOf, current.subtypeOf, ({ key }) => key);
  const sameLayout = keepsLayout(old, current, editions);
  if (direct.removed.length + direct.added.length === 0 && sameLayout) return [];

  const { removed, added } = match(old.lineage, current.lineage, ({ key }) => key);
  const constrains = ({ whereRules, uniqueRules, attributes }: Entity): boolean =>
    whereRules.length + uniqueRules.length > 0 ||
    attributes.some((attribute) => attribute.redeclares || limitsUsers(attribute));
  const unknown = [...direct.removed, ...direct.added].some(({ target }) => !target);
  const breaking = unknown || !sameLayout || removed.length > 0 || added.some(constrains);
  return [changed(`supertypes were ${list(old)}, are ${list(current)}`, breaking)];
}

function diffAttributes(old: Entity, current: Entity, editions: Editions): Detail[] {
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
  const changesRecord = (attribute: Attribute): boolean =>
    attribute.redeclares
      ? attribute.kind === 'derived' && attribute.origin.kind !== 'derived'
      : attribute.kind === 'explicit' && !sameLayout;
  const narrows = (attribute: Attribute): boolean =>
    (attribute.redeclares !== undefined && attribute.kind === 'explicit') || limitsUsers(attribute);

  const details = [
    ...removed.map((gone) => detail('removed', gone, changesRecord(gone), `attribute ${gone.name} removed`)),
    ...added.map((fresh) =>
      detail('added', fresh, changesRecord(fresh) || narrows(fresh), `attribute added: ${describe(fresh)}`),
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

function changeBreaks(old: Attribute, current: Attribute, editions: Editions): boolean {
  if (old.kind === 'explicit' && current.kind === 'explicit') {
    return (old.optional && !current.optional) || old.key !== current.key || !admits(current.type, old.type, editions);
  }
  if (old.kind === 'inverse' && current.kind === 'inverse') {
    const loosened = old.for.attribute.key === current.for.attribute.key && admits(current.type, old.type, editions);
    return limitsUsers(current) && !loosened;
  }
  return old.kind === 'explicit' || current.kind === 'explicit' || limitsUsers(current);
}

/** An inverse attribute other than `[0:?]` sets how many instances may refer to this one. */
function limitsUsers({ kind, type }: Attribute): boolean {
  return kind === 'inverse' && !isUnbounded(type);
}

function isUnbounded(type: Type): boolean {
  if (type.kind !== 'aggregate') return false;
  return !type.bounds || (literalBound(type.bounds.lower) === 0 && literalBound(type.bounds.upper) === Infinity);
}
