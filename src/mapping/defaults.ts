import type { Dataset, Instance } from '../dataset/dataset.ts';
import type { Value } from '../dataset/value.ts';
import { remember } from '../collections/maps.ts';
import type { Converted, DefaultConverter } from './converter.ts';
import type { AttributeMapping } from './model.ts';

/** Runs the converters of DEFAULT clauses over one ARM dataset. */
export class Defaults {
  private readonly running = new Map<DefaultConverter, ReturnType<DefaultConverter['over']>>();

  constructor(private readonly arm: Dataset) {}

  valuesFor({ converter, label }: AttributeMapping, instance: Instance): Converted<readonly Value[]> {
    if (converter?.kind !== 'default') throw new Error(`${label} is no DEFAULT clause`);
    return remember(this.running, converter, () => converter.over(this.arm))(instance);
  }
}
