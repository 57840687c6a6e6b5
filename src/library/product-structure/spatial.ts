/** The spatial structure of an IFC file: the project, its sites, buildings, storeys and spaces, and what they contain. */
import { append } from '../../collections/maps.ts';
import type { KnownAttribute, KnownRecords } from './records.ts';
import type { ProductName, ProductNode } from './tree.ts';

const GLOBAL_ID = { name: 'globalid', position: 0 };
const NAME = { name: 'name', position: 2 };
const LONG_NAME = { name: 'longname', position: 7 };

const DECOMPOSITION = {
  whole: { name: 'relatingobject', position: 4 },
  parts: { name: 'relatedobjects', position: 5 },
};
const CONTAINMENT = {
  whole: { name: 'relatingstructure', position: 5 },
  parts: { name: 'relatedelements', position: 4 },
};

const PLACES =
  /^ifc(project|site|building|buildingstorey|space|externalspatialelement|spatialzone|(facility|bridge|road|railway|marine)(part(common)?)?|marinefacility)$/i;

export function projectsIn(records: KnownRecords): ProductName[] {
  return records
    .idsOf('ifcproject')
    .map((id) => ({ id: records.text(id, GLOBAL_ID) ?? '', name: records.text(id, NAME) ?? '' }));
}

export function spatialStructureOf(records: KnownRecords): ProductNode[] {
  const projects = records.idsOf('ifcproject');
  if (projects.length === 0) return [];
  const parts = partsByWhole(records, records.idsOf('ifcrelaggregates', 'ifcrelnests'), DECOMPOSITION);
  const contained = partsByWhole(records, records.idsOf('ifcrelcontainedinspatialstructure'), CONTAINMENT);

  function nodeOf(id: number): ProductNode {
    const entity = records.entityOf(id);
    const isPlace = PLACES.test(entity);
    const name = records.text(id, NAME);
    const longName = /^ifcspace$/i.test(entity) ? records.text(id, LONG_NAME) : undefined;
    return {
      kind: isPlace ? 'place' : 'element',
      instance: id,
      name: [name, longName !== name && longName].filter(Boolean).join(' ') || `#${id}`,
      detail: entity,
      quantity: undefined,
      hasChildren: parts.has(id) || contained.has(id),
      children: () => [...(parts.get(id) ?? []).map(nodeOf), ...groupsOf(contained.get(id) ?? [])],
    };
  }

  /** A storey holds hundreds of elements, so those of one class are shown as one row that opens. */
  function groupsOf(elements: readonly number[]): ProductNode[] {
    const byEntity = new Map<string, number[]>();
    for (const id of elements) append(byEntity, records.entityOf(id), id);
    return [...byEntity]
      .sort(([a], [b]) => a.localeCompare(b, 'en'))
      .map(([name, ids]) => ({
        kind: 'group',
        instance: undefined,
        name,
        detail: '',
        quantity: ids.length > 1 ? `${ids.length}` : undefined,
        hasChildren: true,
        children: () => ids.map(nodeOf),
      }));
  }

  return projects.map(nodeOf);
}

function partsByWhole(
  records: KnownRecords,
  relationships: readonly number[],
  attributes: { whole: KnownAttribute; parts: KnownAttribute },
): Map<number, number[]> {
  const parts = new Map<number, number[]>();
  for (const relationship of relationships) {
    const whole = records.target(relationship, attributes.whole);
    if (whole !== undefined)
      for (const part of records.targets(relationship, attributes.parts)) append(parts, whole, part);
  }
  return parts;
}
