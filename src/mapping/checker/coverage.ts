import type { Entity } from '../../express/model.ts';
import { clausesFor, isDecidedByElement, mappingsOf, type Mapping } from '../model.ts';

/** What of an ARM entity has no mapping: the entity's name, or `entity.attribute` for each such attribute. */
export function gapsOf(mapping: Mapping, entity: Entity): string[] {
  if (!mapping.entities.get(entity)?.elements.length) return [entity.name];
  if (mapping.arm.isAbstract(entity)) return [];
  const type = mapping.arm.typeOf(entity);
  const mappings = mappingsOf(mapping, type);
  return type.slots
    .filter((slot) => !slot.derivedBy && clausesFor(mappings, slot).length === 0 && !isDecidedByElement(mappings, slot))
    .map((slot) => `${entity.name}.${slot.name}`);
}
