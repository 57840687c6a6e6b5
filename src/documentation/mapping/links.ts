import type { Declaration, Entity, NamedType } from '../../express/model.ts';
import { elementEntitiesOf } from '../../mapping/checker/ends.ts';
import { clausesFor, mappingsOf, type AttributeMapping, type Mapping } from '../../mapping/model.ts';
import { entryOf, type Entry } from '../schema/entry.ts';

/** A declaration's counterparts on the other side of a mapping. */
export interface Links {
  /** The ARM schema of the mapping. */
  arm: string;
  title: string;
  entries: Entry[];
  /** What to select in the Mapping workspace. */
  select: string;
}

/** Undefined if the declaration has no part in the mapping. */
export function linksOf(mapping: Mapping, declaration: Declaration, attribute: string | undefined): Links | undefined {
  if (declaration.kind === 'entity' && mapping.entities.has(declaration))
    return linksToMim(mapping, declaration, attribute);
  if (declaration.kind === 'entity' || declaration.kind === 'type') return linksToArm(mapping, declaration, attribute);
  const [arm, mim] =
    [...mapping.constraints].find((pair) => pair.some((constraint) => constraint === declaration)) ?? [];
  if (!arm || !mim) return undefined;
  const [title, other] = arm === declaration ? ['In the MIM', mim] : ['In the ARM', arm];
  return { arm: mapping.arm.name, title, entries: [entryOf(other)], select: arm.for.text };
}

function linksToMim(mapping: Mapping, entity: Entity, attribute: string | undefined): Links {
  const type = mapping.arm.typeOf(entity);
  const slot = attribute === undefined ? undefined : type.slotNamed(attribute);
  const clauses = (slot && clausesFor(mappingsOf(mapping, type), slot)[0]) ?? [];
  const lastHops = clauses.flatMap(({ alternatives }) => alternatives.flat().map(({ hops }) => hops.at(-1)!.attribute));
  return {
    arm: mapping.arm.name,
    title: 'In the MIM',
    entries: [...new Set([...elementEntitiesOf(mapping, entity), ...lastHops])].map(entryOf),
    select: slot ? `${entity.name}.${slot.name}` : entity.name,
  };
}

function linksToArm(mapping: Mapping, declaration: NamedType, attribute: string | undefined): Links | undefined {
  const all = [...mapping.entities.values()];
  const slot =
    declaration.kind === 'entity' && attribute ? mapping.mim.typeOf(declaration).slotNamed(attribute) : undefined;
  const standsFor = all.filter(({ entity }) =>
    elementEntitiesOf(mapping, entity).some((element) => element === declaration),
  );
  const passes = ({ footprint }: AttributeMapping): boolean =>
    slot ? footprint.attributes.has(slot.origin) : footprint.declarations.has(declaration);
  // The attributes of an entity that it stands for all start here, which is no news.
  const paths = all
    .filter((mapped) => slot || !standsFor.includes(mapped))
    .flatMap(({ attributes }) => attributes.filter(passes));
  const targets = new Map<string, Entry>(standsFor.map(({ entity }) => [entity.name, entryOf(entity)]));
  for (const { entity, attribute, label } of paths)
    if (attribute)
      targets.set(label, { ...entryOf(entity), kind: 'attribute', attribute: label.slice(entity.name.length + 1) });
  const [select] = targets.keys();
  return select === undefined
    ? undefined
    : { arm: mapping.arm.name, title: 'In the ARM', entries: [...targets.values()], select };
}
