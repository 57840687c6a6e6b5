import { remember } from '../../collections/maps.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import type { SchemaView } from '../../express/view.ts';
import { editionOfSchema } from '../standards/recognition.ts';
import { fingerprintOf } from './fingerprint.ts';
import { PUBLISHED_ERRATA, type Erratum } from './published-errata.ts';

const errataByView = new WeakMap<SchemaView, ReadonlyMap<string, Erratum>>();

/** The `errata` option of validation: given a rule that is FALSE, it returns the reason if the fault is the rule's. */
export function errataFor(dataset: Dataset): (rule: string, instance: number | undefined) => string | undefined {
  const errata = dataset.view && remember(errataByView, dataset.view, () => errataOf(dataset.view!));
  return (rule, instance) => {
    const erratum = errata?.get(rule.toLowerCase());
    return erratum && (erratum.explains?.(dataset, instance) ?? true) ? erratum.reason : undefined;
  };
}

function errataOf(view: SchemaView): Map<string, Erratum> {
  const edition = editionOfSchema(view.schema)?.id ?? '';
  const applying = PUBLISHED_ERRATA.filter(
    ({ rule, editions }) => edition in editions && editions[edition] === fingerprintOf(view, rule),
  );
  return new Map(applying.map((erratum) => [erratum.rule, erratum]));
}
