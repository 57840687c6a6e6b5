import type { Dataset } from '../../dataset/dataset.ts';
import type { Diagnostic } from '../../text/diagnostic.ts';
import { withArticle } from '../../validation/wording.ts';
import { describeValue } from '../domain.ts';
import { MappingReport, reportUnreadable, type MappingResult } from '../outcome.ts';
import type { ViewReading } from '../view/view.ts';
import { differingSlots, instancesByElement, withIds, type ViewChanges } from './changes.ts';
import type { LossReasons } from './loss-reasons.ts';

interface WrittenBack {
  file: Dataset;
  edited: Dataset;
  changes: ViewChanges;
  /** The file's view before and after. */
  before: ViewReading;
  after: MappingResult;
  /** For each instance of the wanted view that has a MIM element, the id of that element first. */
  counterparts: ReadonlyMap<number, readonly number[]>;
}

/**
 * Reports every difference between the edited view and the view of the result. Since the report comes from comparing
 * the two, no loss can go unreported, whatever its cause.
 */
export function lossesOf(written: WrittenBack, reasons: LossReasons): Diagnostic[] {
  const { file, edited, changes, before, after } = written;
  const { wanted, userIds } = changes;
  const report = new MappingReport(edited);
  for (const instance of edited.instances()) {
    reportUnreadable(report, instance);
    if (instance.type && instance.misfit && before.dataset.has(instance.id))
      report.add('not-carried', instance.id, undefined, `is left as it was: ${instance.misfit.message}`);
  }
  const wantedIds = matchIds(written);
  const afterIds = new Map([...wantedIds].map(([afterId, id]) => [id, afterId]));
  const reasonFor = (id: number, attribute?: string): string | undefined => {
    const steps = before.extract.referrersOf(id).flatMap((step) => (wanted.has(step.id) ? [] : [step.id]));
    return reasons.of(id, attribute, [...(written.counterparts.get(id) ?? []), ...steps]);
  };
  const asTheUserHasIt = (id: number): number => userIds.get(id) ?? id;

  for (const instance of wanted.instances()) {
    const { id, type, values } = instance;
    const userId = userIds.get(id)!;
    const back = after.dataset.get(afterIds.get(id) ?? -1);
    if (!back) {
      const reason = reasonFor(id);
      if (reason) report.add('not-carried', userId, undefined, `not carried over: ${reason}`);
      else
        report.add(
          'round-trip',
          userId,
          undefined,
          'is not in the view of the result, since it is incomplete or only a part of something else there',
        );
    } else if (back.type !== type) {
      const reason = reasonFor(id) ?? 'the MIM does not tell them apart';
      report.add('round-trip', userId, undefined, `reads back as ${back.type!.name}: ${reason}`);
    } else {
      const returned = back.values.map((value) => withIds(value, (afterId) => wantedIds.get(afterId) ?? afterId));
      for (const { name, index } of differingSlots({ ...back, values: returned }, instance)) {
        const [given, read] = [values, returned].map((row) => describeValue(withIds(row[index]!, asTheUserHasIt)));
        const reason = reasonFor(id, name);
        const message = `${name} ${given} reads back as ${read}: ${reason ?? 'the file cannot keep the difference'}`;
        report.add(reason ? 'not-carried' : 'round-trip', userId, name, message);
      }
    }
  }

  const inFile = new MappingReport(file);
  for (const { id, name } of after.dataset.instances()) {
    if (wantedIds.has(id)) continue;
    const element = after.counterparts.get(id)![0]!;
    const user = reasons.userOf(element);
    if (user === undefined)
      inFile.add('round-trip', element, undefined, `shows as ${withArticle(name)} in the view of the result`);
    else
      inFile.add(
        'not-carried',
        element,
        undefined,
        `is not deleted, since #${user} ${file.bindingAt(file.indexOf(user)).name} refers to it`,
      );
  }
  return [...report.diagnostics, ...inFile.diagnostics];
}

/**
 * For each instance of the result's view, the wanted instance that it stands for. Most have the id of their MIM
 * element. Further instances of one element get ids above the file's, which move as the file grows.
 */
function matchIds({ after, counterparts }: WrittenBack): Map<number, number> {
  const wantedGroups = instancesByElement(counterparts);
  const elementFirst = (ids: readonly number[], element: number): number[] =>
    ids.toSorted((a, b) => Number(b === element) - Number(a === element));
  const matches = new Map<number, number>();
  for (const [element, ids] of instancesByElement(after.counterparts)) {
    const wanted = elementFirst(wantedGroups.get(element) ?? [], element);
    elementFirst(ids, element).forEach((id, at) => at < wanted.length && matches.set(id, wanted[at]!));
  }
  return matches;
}
