import { remember } from '../../../../../collections/maps.ts';
import type { Dataset } from '../../../../../dataset/dataset.ts';
import { isKind, numberIn, type Value } from '../../../../../dataset/value.ts';
import type { Entity } from '../../../../../express/model.ts';
import { EditBuilder } from '../../../../../library/edit-builder.ts';

/**
 * An EditBuilder for thousands of dates at a time. It finds equal instances in a hash table instead of by searching,
 * and also among those that it has added itself.
 */
export class IndexedEditBuilder extends EditBuilder {
  /** For each entity and list of attributes, the ids by their values. */
  private readonly tables = new Map<string, Map<string, number>>();

  constructor(
    private readonly source: Dataset,
    private readonly newId: () => number,
  ) {
    super(source);
  }

  override instance(entities: Entity[], attributes: Record<string, Value>): number {
    const view = this.source.view!;
    const names = entities.map((entity) => view.nameOf(entity));
    const attributeNames = Object.keys(attributes);
    const table = remember(this.tables, `${names.join()} ${attributeNames.join()}`, () =>
      this.tableOf(entities, attributeNames),
    );
    return remember(table, keyOf(Object.values(attributes)), () => {
      const id = this.newId();
      this.edits.push({ kind: 'create', id, entities: names, attributes });
      return id;
    });
  }

  private tableOf(entities: Entity[], attributes: string[]): Map<string, number> {
    const { source } = this;
    const type = source.view!.typeOf(entities);
    const slots = attributes.map((name) => type.slotNamed(name)!.index);
    const table = new Map<string, number>();
    for (const index of source.indexesOfType(type)) {
      const values = source.valuesAt(index);
      remember(table, keyOf(slots.map((slot) => values[slot]!)), () => source.idAt(index));
    }
    return table;
  }
}

function keyOf(values: readonly Value[]): string {
  return values.map(keyOfValue).join();
}

/** A number is the same whether it is written 48 or 48.0. */
function keyOfValue(value: Value): string | number {
  if (isKind(value, 'reference')) return `#${value.id}`;
  if (isKind(value, 'typed')) return `${value.type}(${keyOfValue(value.value)})`;
  return numberIn(value) ?? JSON.stringify(value);
}
