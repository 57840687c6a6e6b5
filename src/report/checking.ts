import type { Dataset } from '../dataset/dataset.ts';
import type { Work } from '../dataset/work.ts';
import { moduleChecksFor } from '../library/checks.ts';
import { errataFor } from '../library/errata/index.ts';
import { schemalessDiagnostics } from '../overview/info.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { validation, type ValidationOptions } from '../validation/index.ts';

export interface CheckChoices {
  readonly rules?: boolean;
  /** Gives the published text the last word, so that no rule counts as an erratum. */
  readonly strict?: boolean;
}

/** The options under which the command line, the app and the package all validate a dataset. */
export function validationOptionsFor(dataset: Dataset, { rules, strict }: CheckChoices = {}): ValidationOptions {
  return { rules, checks: moduleChecksFor(dataset.view), errata: strict ? undefined : errataFor(dataset) };
}

/** Checks a dataset once. Without a schema, it checks what can be checked without one. */
export function checkDataset(dataset: Dataset, choices: CheckChoices): Work<Diagnostic[]> {
  return dataset.view ? validation(dataset, validationOptionsFor(dataset, choices)) : schemalessDiagnostics(dataset);
}
