/**
 * Extracts the part of a file that a mapping can read, as a small dataset under the mapping's own MIM.
 *
 *     #21=APPROVAL(#20,'');                   →  #21=APPROVAL(#20,'');
 *     #30=CC_DESIGN_APPROVAL(#21,(#6));       →  #30=APPLIED_APPROVAL_ASSIGNMENT(#21,(#6));
 *     #6=PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('A','',#5,.MADE.);
 *                                             →  #6=PRODUCT_DEFINITION_FORMATION('A','',#5);
 *     #47=CARTESIAN_POINT('',(0.,0.,0.));     →  nothing
 *
 * Entities and attributes are matched by name, once for each shape of record, so geometry is never parsed. Ids are kept.
 */
import { remember } from '../../collections/maps.ts';
import { bind } from '../../dataset/binding.ts';
import { Dataset } from '../../dataset/dataset.ts';
import type { RecordShape } from '../../dataset/shape.ts';
import { DERIVED, forEachReference, type Value } from '../../dataset/value.ts';
import type { Work } from '../../dataset/work.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { Entity } from '../../express/model.ts';
import type { SchemaView } from '../../express/view.ts';
import { isEquivalent } from '../equivalents.ts';
import type { Mapping } from '../model.ts';
import { inSlices } from '../outcome.ts';
import type { Protocol, RecordConversion } from './protocol.ts';
import { MappingScope, type ScopeRole } from './scope.ts';

/** How the records of one shape are read as MIM instances. */
export interface RecordReading {
  /** The records' own type, and the schema that has it: the file's, or one that stands in for it. */
  view: SchemaView;
  own: EntityType;
  type: EntityType;
  /** For each slot of `type`, the slot of `own` and the position in the record, if the record has the attribute. */
  sources: ({ slot: Slot; position: number } | undefined)[];
  role: ScopeRole | undefined;
  /** Set if the values are computed from the record's. `own` is then the MIM's type too, and there are no `sources`. */
  conversion?: RecordConversion;
}

/** Reads a file's records as instances of a mapping's MIM. */
export class Extractor {
  private readonly scope: MappingScope;
  private readonly layouts: readonly SchemaView[];
  private readonly readings = new Map<RecordShape, RecordReading | undefined>();

  constructor(
    private readonly file: Dataset,
    private readonly mapping: Mapping,
    private readonly protocol: Protocol | undefined,
  ) {
    this.scope = new MappingScope(mapping, protocol ?? { dependents: [], contexts: [] });
    this.layouts = [file.view, protocol?.outline, ...(protocol?.otherLayouts ?? []), mapping.mim].flatMap(
      (view) => view ?? [],
    );
  }

  /** Returns undefined if the record is of no entity of the MIM. */
  readingAt(index: number): RecordReading | undefined {
    const { shape } = this.file.bindingAt(index);
    if (!this.readings.has(shape)) this.readings.set(shape, this.convertedReadingOf(shape) ?? this.readingOf(shape));
    return this.readings.get(shape);
  }

  /** The record's values in the order of the MIM type's slots. It must have a reading. */
  valuesAt(index: number): Value[] {
    const { type, sources, conversion } = this.readingAt(index)!;
    const { values } = this.file.recordAt(index);
    if (conversion) return conversion.convert(values);
    return type.slots.map(({ derivedBy }, at) =>
      sources[at] ? values[sources[at].position]! : derivedBy ? DERIVED : null,
    );
  }

  /** The indexes of the records that a path can reach, in the order of the file. */
  *indexesInScope(): Work<number[]> {
    const { file } = this;
    const included = new Set<number>();
    const referrers: number[] = [];
    // The records of an extent are of the same entities, so the first one tells the role of all.
    for (const { indexes } of file.extents()) {
      const role = indexes.length > 0 ? this.readingAt(indexes[0]!)?.role : undefined;
      if (role === 'element') for (const index of indexes) included.add(index);
      else if (role === 'referrer') for (const index of indexes) referrers.push(index);
    }
    const referrersByTarget = new Map<number, number[]>();
    yield* inSlices(referrers, 0, 0.3, (index) =>
      forEachReference(this.valuesAt(index), (id) => remember(referrersByTarget, id, () => []).push(index)),
    );
    // The loop also visits the indexes that it adds.
    let visited = 0;
    for (const index of included) {
      for (const referrer of referrersByTarget.get(file.idAt(index)) ?? []) included.add(referrer);
      forEachReference(this.valuesAt(index), (id) => {
        const target = file.indexOf(id);
        if (target >= 0 && this.readingAt(target)?.role) included.add(target);
      });
      if (++visited % 1024 === 0) yield 0.3 + (0.7 * visited) / included.size;
    }
    return [...included].sort((a, b) => a - b);
  }

  /** Copies records that have a reading. Their references to other records are kept, and lead nowhere in the copy. */
  *extract(indexes: readonly number[]): Work<Dataset> {
    const { file } = this;
    const extract = new Dataset(this.mapping.mim, { header: file.header });
    yield* inSlices(indexes, 0, 1, (index) =>
      extract.add(this.readingAt(index)!.type, this.valuesAt(index), file.idAt(index)),
    );
    return extract;
  }

  private convertedReadingOf({ parts, complex }: RecordShape): RecordReading | undefined {
    const view = this.mapping.mim;
    const name = complex ? undefined : parts[0]?.name.toLowerCase();
    const conversion = this.protocol?.conversions.get(name ?? '');
    const entity = conversion && view.entityNamed(conversion.entity);
    if (!entity || this.scope.entities.has(view.entityNamed(name!)!)) return undefined;
    const type = view.typeOf(entity);
    return { view, own: type, type, sources: [], role: this.scope.roleOf(type), conversion };
  }

  /** Takes the first schema that knows the whole record. Failing that, the known parts of a complex record will do. */
  private readingOf(shape: RecordShape): RecordReading | undefined {
    const knownPartsIn = (view: SchemaView): number => shape.parts.filter(({ name }) => view.entityNamed(name)).length;
    const most = Math.max(...this.layouts.map(knownPartsIn));
    if (most === 0) return undefined;
    const view = this.layouts.find((layout) => knownPartsIn(layout) === most)!;

    const isKnown = ({ name }: { name: string }): boolean => view.entityNamed(name) !== undefined;
    const positions = shape.parts
      .flatMap((part) => Array<boolean>(part.count).fill(isKnown(part)))
      .flatMap((isKept, position) => (isKept ? [position] : []));
    const attributes = shape.attributes && positions.map((position) => shape.attributes![position]!);
    const { type: own, slotIndexes } = bind(
      { parts: shape.parts.filter(isKnown), complex: shape.complex, attributes },
      view,
    );
    const entities = own?.entities.flatMap((entity) => this.counterpartOf(view, entity) ?? []) ?? [];
    if (!own || entities.length === 0) return undefined;

    const type = this.mapping.mim.typeOf(entities);
    const sources = type.slots.map((wanted) => {
      const slot = slotLike(own, wanted);
      const position = slot && positions[slotIndexes.indexOf(slot.index)];
      return slot && position !== undefined ? { slot, position } : undefined;
    });
    return { view, own, type, sources, role: this.scope.roleOf(type) };
  }

  private counterpartOf(view: SchemaView, entity: Entity): Entity | undefined {
    const namesake = this.mapping.mim.entityNamed(view.nameOf(entity));
    if (namesake && this.scope.entities.has(namesake)) return namesake;
    return [...this.scope.entities].find((named) => isEquivalent(view, entity, named)) ?? namesake;
  }
}

/** Finds the slot that has the same attribute in a type of another schema. */
export function slotLike(type: EntityType, { origin }: Slot): Slot | undefined {
  const namesakes = type.slots.filter((slot) => slot.origin.key === origin.key);
  return namesakes.find((slot) => slot.origin.owner.key === origin.owner.key) ?? namesakes[0];
}
