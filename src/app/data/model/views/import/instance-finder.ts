/** Finds the instance that a cell means, among those of the dataset and those that the rows will add. */
import { append, remember } from '../../../../../collections/maps.ts';
import type { Dataset } from '../../../../../dataset/dataset.ts';
import type { EntityType } from '../../../../../express/entity-type.ts';
import type { Entity } from '../../../../../express/model.ts';
import { namedInstance } from '../../../../../library/labels/instance-label.ts';
import { nameSlotOf } from '../../../../../library/labels/typed-name.ts';

/** The instance of a row. */
export interface RowInstance {
  id: number;
  type: EntityType;
  isNew: boolean;
  /** The id in the row's Instance column. It differs from `id` where another entity's instance has that id. */
  writtenId: number | undefined;
  /** The texts of the row's name and id cells. */
  names: string[];
}

/** The attributes by whose text a cell can refer to an instance. */
export function identifyingAttributesOf(type: EntityType): string[] {
  return [nameSlotOf(type), type.slotNamed('id')].flatMap((slot) => slot?.name ?? []);
}

const keyOf = (name: string): string => name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();

export class InstanceFinder {
  private readonly rowsByWrittenId: Map<number | undefined, RowInstance>;
  private readonly indexes = new Map<readonly Entity[], Map<string, { id: number; name: string }[]>>();

  constructor(
    private readonly dataset: Dataset,
    private readonly rows: readonly RowInstance[],
  ) {
    this.rowsByWrittenId = new Map(rows.map((row) => [row.writtenId, row]));
  }

  /** What `#id` stands for. An instance that a row adds has no label yet. */
  withId(written: number): { id: number; type: EntityType | undefined; label: string | undefined } | undefined {
    const row = this.rowsByWrittenId.get(written);
    if (row?.isNew) return { id: row.id, type: row.type, label: undefined };
    if (!this.dataset.has(written)) return undefined;
    const { label, entity } = namedInstance(this.dataset, written);
    return { id: written, type: this.dataset.typeOf(written), label: label || entity };
  }

  /** The instances with this label, name or id attribute. Letter case counts only where it tells two apart. */
  named(accepted: readonly Entity[], name: string): number[] {
    const found = remember(this.indexes, accepted, () => this.indexOf(accepted)).get(keyOf(name)) ?? [];
    const exact = found.filter((entry) => entry.name === name);
    return [...new Set((exact.length > 0 ? exact : found).map(({ id }) => id))];
  }

  private indexOf(accepted: readonly Entity[]): Map<string, { id: number; name: string }[]> {
    const { dataset } = this;
    const fits = (type: EntityType | undefined): boolean => accepted.some((entity) => type?.has(entity));
    const index = new Map<string, { id: number; name: string }[]>();
    const add = (id: number, names: readonly unknown[]): void => {
      for (const name of new Set(names)) if (typeof name === 'string' && name) append(index, keyOf(name), { id, name });
    };
    for (const { type, indexes } of dataset.extents().filter((extent) => fits(extent.type))) {
      const attributes = identifyingAttributesOf(type!);
      for (const id of Array.from(indexes, (at) => dataset.idAt(at))) {
        const { label } = namedInstance(dataset, id);
        // "Ada Lovelace" also finds the member of an organization who is labelled "Ada Lovelace, Acme".
        const names =
          attributes.length > 0 ? attributes.map((name) => dataset.attributeOf(id, name)) : [label.split(', ')[0]];
        add(id, [label, ...names]);
      }
    }
    for (const { id, type, names } of this.rows) if (fits(type)) add(id, names);
    return index;
  }
}
