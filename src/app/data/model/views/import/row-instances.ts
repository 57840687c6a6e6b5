/** Decides for each row of a sheet which instance it stands for, and of which entity a new one is. */
import { remember } from '../../../../../collections/maps.ts';
import type { Dataset } from '../../../../../dataset/dataset.ts';
import type { EntityType } from '../../../../../express/entity-type.ts';
import { didYouMean } from '../../../../../text/suggestion.ts';
import { instantiableEntities } from '../../forms/entities.ts';
import { identifyingAttributesOf, type RowInstance } from './instance-finder.ts';
import { ENTITY_COLUMN, ID_COLUMN, type Spreadsheet, type SheetFault, type SheetRow } from './sheet.ts';

export class RowInstances {
  private lastId: number;
  private readonly rowsByWrittenId = new Map<number, number>();
  private readonly typesByAttributes = new Map<string, EntityType | null>();

  constructor(
    private readonly dataset: Dataset,
    private readonly sheet: Spreadsheet,
  ) {
    const written = sheet.rows.map((row) => idIn(this.cellOf(row, ID_COLUMN)) ?? 0);
    this.lastId = written.reduce((a, b) => Math.max(a, b), dataset.nextId - 1);
  }

  /** An id that neither the dataset nor the sheet uses. */
  readonly newId = (): number => {
    do this.lastId++;
    while (this.dataset.has(this.lastId) || this.dataset.sections.externalIds.has(this.lastId));
    return this.lastId;
  };

  of(row: SheetRow): RowInstance | SheetFault {
    const { dataset, sheet } = this;
    const fault = (key: string, message: string): SheetFault => {
      const column = sheet.keys.indexOf(key);
      return { row: row.number, column: column < 0 ? undefined : column, text: this.cellOf(row, key), message };
    };
    const writtenId = row.target ?? idIn(this.cellOf(row, ID_COLUMN));
    if (writtenId === undefined && this.cellOf(row, ID_COLUMN))
      return fault(ID_COLUMN, 'Write an id such as #12, or nothing for a new instance');
    if (writtenId !== undefined) {
      const earlier = remember(this.rowsByWrittenId, writtenId, () => row.number);
      if (earlier !== row.number) return fault(ID_COLUMN, `Row ${earlier} has this id too`);
    }

    const entityName = this.cellOf(row, ENTITY_COLUMN);
    const named = this.typeNamed(entityName || sheet.entity);
    if (entityName && !named) {
      const names = dataset.view!.entities.map(({ name }) => name);
      return fault(ENTITY_COLUMN, `The schema has no such entity${didYouMean(entityName, names)}`);
    }
    const present = writtenId === undefined ? undefined : dataset.typeOf(writtenId);
    const changes =
      present && (row.target !== undefined || (entityName ? present === named : named && present.includes(named)));
    const type = changes ? present : entityName ? named : named && this.typeFor(named, row);
    if (!type)
      return fault(ENTITY_COLUMN, 'No one entity has the attributes that this row fills. Name it in a column Entity');
    const isFree = writtenId !== undefined && !dataset.has(writtenId) && !dataset.sections.externalIds.has(writtenId);
    const names = identifyingAttributesOf(type).map((attribute) => this.cellOf(row, attribute));
    return { id: changes || isFree ? writtenId! : this.newId(), type, isNew: !changes, writtenId, names };
  }

  private cellOf({ cells }: SheetRow, key: string): string {
    return cells[this.sheet.keys.indexOf(key)]?.trim() ?? '';
  }

  private typeNamed(name: string | undefined): EntityType | undefined {
    const view = this.dataset.view!;
    const entities = name?.split('&').map((part) => view.entityNamed(part.trim().replace(/\s+/g, '_')));
    return entities?.every((entity) => entity !== undefined) ? view.typeOf(entities) : undefined;
  }

  /** The most general subtype that has all the attributes which the row fills: an event with an offset is relative. */
  private typeFor(base: EntityType, { cells }: SheetRow): EntityType | undefined {
    if (base.leaves.length > 1) return base;
    const view = this.dataset.view!;
    const filled = this.sheet.keys.filter((key, at) => key && !key.startsWith('#') && cells[at]?.trim());
    const found = remember(this.typesByAttributes, filled.join(), () => {
      const types = instantiableEntities(view, base.leaves).map((entity) => view.typeOf(entity));
      const fitting = types.filter((type) => filled.every((key) => type.slotNamed(key!)));
      return fitting.find((type) => fitting.every((other) => other.includes(type))) ?? null;
    });
    return found ?? undefined;
  }
}

/** Fifteen digits leave room for new ids above it. */
function idIn(text: string): number | undefined {
  return /^#?\d{1,15}$/.test(text) ? Number(text.replace('#', '')) : undefined;
}
