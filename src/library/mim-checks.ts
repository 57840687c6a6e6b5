/**
 * Runs a module's checks on MIM data. The instances around those to be checked are read as ARM data by the module's own
 * mapping, and the ARM's checks run on that. An ARM instance has the id of its MIM element, so the findings carry over.
 */
import { Dataset } from '../dataset/dataset.ts';
import { forEachReference, type Value } from '../dataset/value.ts';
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

/** Instances that are read together, and the subjects among them whose findings they decide. */
interface Cluster {
  subjects: number[];
  instances: Map<number, { type: EntityType; values: Value[] }>;
}

export function mimCheckOf(checks: ArmChecks, mim: SchemaView): GroupCheck {
  const { code, rule } = checks;
  const entitiesNamed = (names: readonly string[]): GroupCheck['entities'] =>
    names.flatMap((name) => mim.entityNamed(name) ?? []);
  const triggers = entitiesNamed(checks.triggers);
  // The findings of the last run, by the whole content of each cluster. After an edit, only the changed clusters are mapped.
  let known = new Map<string, PlacedFinding[]>();

  function checkAll(ids: readonly number[], data: DatasetReader): PlacedFinding[] {
    if (!ids.some((id) => triggers.some((entity) => data.typeOf(id)?.has(entity)))) return [];
    const mapping = (bundled ??= mappingCatalogOf(compile(LIBRARY_SOURCES))).mappingFrom('arm', checks.arm)!;
    const results = new Map<string, PlacedFinding[]>();
    const changed = new Dataset(data.view);
    const pending = new Map<number, PlacedFinding[]>();
    for (const { subjects, instances } of clustersOf(ids, data, mapping, checks.principals)) {
      const key = JSON.stringify([
        subjects,
        Array.from(instances, ([id, { type, values }]) => [id, type.name, values]),
      ]);
      const findings = known.get(key) ?? [];
      results.set(key, findings);
      if (known.has(key)) continue;
      for (const id of subjects) pending.set(id, findings);
      for (const [id, { type, values }] of instances) if (!changed.has(id)) changed.add(type, values, id);
    }
    if (pending.size > 0) for (const found of findingsOn(changed, mapping, checks)) pending.get(found.id)?.push(found);
    known = results;
    return [...results.values()].flat();
  }

  const entities = triggers.length > 0 ? entitiesNamed(checks.subjects) : [];
  return { code, rule, entities, selects: checks.mayHaveFinding ?? (() => true), checkAll };
}

function findingsOn(mim: Dataset, mapping: Mapping, checks: ArmChecks): PlacedFinding[] {
  const extractor = new Extractor(mim, mapping, undefined);
  // In the order of ids, so that a finding does not depend on which clusters are read together.
  const indexes = indexesOf(mim).sort((a, b) => mim.idAt(a) - mim.idAt(b));
  const extract = finish(extractor.extract(indexes.filter((index) => extractor.readingAt(index))));
  const { dataset, counterparts } = finish(readArm(mapping, extract));
  return validate(dataset, { checks: checks.checksFor(mapping.arm) }).flatMap(
    ({ code, instance, attribute, message }) => {
      const id = code === checks.code ? counterparts.get(instance!)?.[0] : undefined;
      if (id === undefined) return [];
      const isMimAttribute = attribute !== undefined && mim.typeOf(id)!.slotNamed(attribute) !== undefined;
      return [{ id, message: message.replace(/^#\d+ [^:]*: /, ''), ...(isMimAttribute && { attribute }) }];
    },
  );
}

/**
 * Gathers each subject with what it refers to, as far as the mapping names its entity. Referrers are followed only from
 * principals and from other referrers, because a role or a unit is shared by the whole dataset and would lead to all of it.
 */
function* clustersOf(
  ids: readonly number[],
  data: DatasetReader,
  mapping: Mapping,
  principals: readonly string[],
): Generator<Cluster> {
  const named = new Set(
    [...new MappingScope(mapping, { dependents: [], contexts: [] }).entities].map(({ key }) => key),
  );
  const isNamed = (type: EntityType | undefined): boolean => type?.entities.some(({ key }) => named.has(key)) ?? false;
  const waiting = new Set(ids);
  for (const first of waiting) {
    const cluster: Cluster = { subjects: [], instances: new Map() };
    const reached = new Set([first]);
    const referrers = new Set<number>();
    const reach = (id: number): void => void (!reached.has(id) && isNamed(data.typeOf(id)) && reached.add(id));
    for (const id of reached) {
      const type = data.typeOf(id)!;
      const values = type.slots.map(({ name }) => data.attributeOf(id, name) ?? null);
      cluster.instances.set(id, { type, values });
      if (waiting.delete(id)) cluster.subjects.push(id);
      forEachReference(values, reach);
      if (!referrers.has(id) && !type.entities.some(({ key }) => principals.includes(key))) continue;
      for (const referrer of data.referrersOf(id)) {
        referrers.add(referrer.id);
        reach(referrer.id);
      }
    }
    yield cluster;
  }
}
