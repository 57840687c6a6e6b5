/**
 * Runs a module's checks on MIM data. The instances around those to be checked are read as ARM data by the module's own
 * mapping, and the ARM's checks run on that. An ARM instance has the id of its MIM element, so the findings carry over.
 */
import { Dataset } from '../dataset/dataset.ts';
import { forEachReference } from '../dataset/value.ts';
import { finish } from '../dataset/work.ts';
import { compile } from '../express/compile.ts';
import type { EntityType } from '../express/entity-type.ts';
import type { SchemaView } from '../express/view.ts';
import type { MappingCatalog } from '../mapping/catalog.ts';
import type { Mapping } from '../mapping/model.ts';
import { indexesOf } from '../mapping/outcome.ts';
import { readArm } from '../mapping/to-arm/reader.ts';
import { Extractor } from '../mapping/view/extract.ts';
import { MappingScope } from '../mapping/view/scope.ts';
import { validate } from '../validation/index.ts';
import type { DatasetReader, GroupCheck, ModuleCheck, PlacedFinding } from '../validation/module-check.ts';
import { mappingCatalogOf } from './mappings.ts';
import { LIBRARY_SOURCES } from './schemas.ts';

/** The checks of one kind that a module makes on its ARM. */
export interface ArmChecks extends Pick<ModuleCheck, 'code' | 'rule'> {
  arm: string;
  /** The MIM entities whose instances the checks may report on. */
  subjects: readonly string[];
  /** The checks can find something only in data with an instance of one of these MIM entities. */
  triggers: readonly string[];
  /** The MIM entities that the checks ask about. What refers to one of these is read too, as its date or its relationship. */
  principals: readonly string[];
  /** A cheap test that leaves out subjects on which nothing can be found, since reading them as ARM data is costly. */
  mayHaveFinding?(id: number, data: DatasetReader): boolean;
  checksFor(arm: SchemaView): ModuleCheck[];
}

let bundled: MappingCatalog | undefined;

export function mimCheckOf(checks: ArmChecks, mim: SchemaView): GroupCheck {
  const { code, rule } = checks;
  const entitiesNamed = (names: readonly string[]): GroupCheck['entities'] =>
    names.flatMap((name) => mim.entityNamed(name) ?? []);
  const triggers = entitiesNamed(checks.triggers);
  return {
    code,
    rule,
    entities: triggers.length > 0 ? entitiesNamed(checks.subjects) : [],
    selects: checks.mayHaveFinding ?? (() => true),
    checkAll: (ids, data) =>
      ids.some((id) => triggers.some((entity) => data.typeOf(id)?.has(entity))) ? findingsOn(ids, data, checks) : [],
  };
}

function findingsOn(ids: readonly number[], data: DatasetReader, checks: ArmChecks): PlacedFinding[] {
  const mapping = (bundled ??= mappingCatalogOf(compile(LIBRARY_SOURCES))).mappingFrom('arm', checks.arm)!;
  const copy = surroundingsOf(ids, data, mapping, checks.principals);
  const extractor = new Extractor(copy, mapping, undefined);
  const extract = finish(extractor.extract(indexesOf(copy).filter((index) => extractor.readingAt(index))));
  const { dataset, counterparts } = finish(readArm(mapping, extract));
  const subjects = new Set(ids);
  return validate(dataset, { checks: checks.checksFor(mapping.arm) }).flatMap(
    ({ code, instance, attribute, message }) => {
      const id = code === checks.code ? counterparts.get(instance!)?.[0] : undefined;
      if (id === undefined || !subjects.has(id)) return [];
      const isMimAttribute = attribute !== undefined && data.typeOf(id)!.slotNamed(attribute) !== undefined;
      return [{ id, message: message.replace(/^#\d+ [^:]*: /, ''), ...(isMimAttribute && { attribute }) }];
    },
  );
}

/**
 * Copies the instances and what they refer to, as far as the mapping names its entity. Referrers are followed only from
 * principals and from other referrers, because a role or a unit is shared by the whole dataset and would lead to all of it.
 */
function surroundingsOf(
  ids: readonly number[],
  data: DatasetReader,
  mapping: Mapping,
  principals: readonly string[],
): Dataset {
  const named = new Set(
    [...new MappingScope(mapping, { dependents: [], contexts: [] }).entities].map(({ key }) => key),
  );
  const isNamed = (type: EntityType | undefined): boolean => type?.entities.some(({ key }) => named.has(key)) ?? false;
  const copy = new Dataset(data.view);
  const reached = new Set(ids);
  const reach = (id: number): void => void (!reached.has(id) && isNamed(data.typeOf(id)) && reached.add(id));
  const referrers = new Set<number>();
  for (const id of reached) {
    const type = data.typeOf(id)!;
    const values = type.slots.map(({ name }) => data.attributeOf(id, name) ?? null);
    copy.add(type, values, id);
    forEachReference(values, reach);
    if (!referrers.has(id) && !type.entities.some(({ key }) => principals.includes(key))) continue;
    for (const referrer of data.referrersOf(id)) {
      referrers.add(referrer.id);
      reach(referrer.id);
    }
  }
  return copy;
}
