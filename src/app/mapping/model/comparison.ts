import type { Dataset } from '../../../dataset/dataset.ts';
import { formatInstance } from '../../../exchange/part21/writer.ts';
import { armCounterpartsOf, type MappedDataset } from '../../../mapping/map.ts';
import type { Mapping } from '../../../mapping/model.ts';
import { indexesOf } from '../../../mapping/outcome.ts';
import { otherSide, type Side } from '../../../mapping/side.ts';
import { clipped } from '../../../text/clipped.ts';
import type { Diagnostic } from '../../../text/diagnostic.ts';

export interface InstanceRef {
  side: Side;
  id: number;
}

export interface InstanceRow extends InstanceRef {
  /** Its Part 21 record, without the id. */
  text: string;
  isCounterpart: boolean;
  isReported: boolean;
  /** The ARM entity that it is, or that it serves first. */
  entity: string | undefined;
}

export interface ComparisonSummary {
  /** The side of the open dataset. */
  source: Side;
  schemas: Record<Side, string>;
  sizes: Record<Side, number>;
  reported: number;
  /** How many of the findings are more than notes. */
  warnings: number;
}

export interface Focus {
  selected: InstanceRow;
  /** The first few. */
  counterparts: InstanceRow[];
  counterpartCount: number;
  /** In each list, the place of the selected instance or of its first counterpart; -1 for none. */
  positions: Record<Side, number>;
  diagnostics: Diagnostic[];
}

const LONGEST_RECORD = 400;
const COUNTERPARTS_LISTED = 40;

/** A dataset and what it maps to, row by row. */
export class Comparison {
  private readonly datasets: Record<Side, Dataset>;
  private readonly indexes: Record<Side, number[]>;
  private readonly counterparts: Record<Side, ReadonlyMap<number, readonly number[]>>;
  private readonly reported: ReadonlySet<number | undefined>;

  constructor(
    readonly mapping: Mapping,
    private readonly source: Side,
    dataset: Dataset,
    readonly mapped: MappedDataset,
  ) {
    this.datasets = source === 'arm' ? { arm: dataset, mim: mapped.dataset } : { arm: mapped.dataset, mim: dataset };
    this.indexes = { arm: indexesOf(this.datasets.arm), mim: indexesOf(this.datasets.mim) };
    this.counterparts = { arm: mapped.counterparts, mim: armCounterpartsOf(mapped) };
    this.reported = new Set(mapped.diagnostics.map(({ instance }) => instance));
  }

  summary(): ComparisonSummary {
    const { mapping, source, indexes, datasets } = this;
    return {
      source,
      schemas: { arm: mapping.arm.name, mim: datasets.mim.schemaName },
      sizes: { arm: indexes.arm.length, mim: indexes.mim.length },
      reported: this.mapped.diagnostics.length,
      warnings: this.mapped.diagnostics.filter(({ severity }) => severity !== 'info').length,
    };
  }

  rows(side: Side, start: number, end: number, selected: InstanceRef | undefined): InstanceRow[] {
    const lit = new Set(selected && selected.side !== side ? this.counterpartsOf(selected) : []);
    return this.indexes[side].slice(start, end).map((index) => {
      const id = this.datasets[side].idAt(index);
      return this.row({ side, id }, lit.has(id));
    });
  }

  /** Undefined if there is no such instance. */
  focusOn(selected: InstanceRef): Focus | undefined {
    if (!this.datasets[selected.side].has(selected.id)) return undefined;
    const side = otherSide(selected.side);
    const ids = this.counterpartsOf(selected);
    const positionIn = (list: Side): number => {
      const id = list === side ? ids[0] : selected.id;
      return id === undefined ? -1 : this.indexes[list].indexOf(this.datasets[list].indexOf(id));
    };
    const subjects = new Set(selected.side === this.source ? [selected.id] : ids);
    return {
      selected: this.row(selected, false),
      counterparts: ids.slice(0, COUNTERPARTS_LISTED).map((id) => this.row({ side, id }, true)),
      counterpartCount: ids.length,
      positions: { arm: positionIn('arm'), mim: positionIn('mim') },
      diagnostics: this.mapped.diagnostics
        .filter(({ instance }) => subjects.has(instance!))
        .slice(0, COUNTERPARTS_LISTED),
    };
  }

  private counterpartsOf({ side, id }: InstanceRef): readonly number[] {
    return this.counterparts[side].get(id) ?? [];
  }

  private row({ side, id }: InstanceRef, isCounterpart: boolean): InstanceRow {
    const dataset = this.datasets[side];
    const record = formatInstance(dataset, dataset.indexOf(id)).replace(/^#\d+\s*=\s*|;$/g, '');
    const armId = side === 'arm' ? id : this.counterparts.mim.get(id)?.[0];
    return {
      side,
      id,
      text: clipped(record, LONGEST_RECORD),
      isCounterpart,
      isReported: side === this.source && this.reported.has(id),
      entity: armId === undefined ? undefined : this.datasets.arm.typeOf(armId)?.leaves[0]?.name,
    };
  }
}
