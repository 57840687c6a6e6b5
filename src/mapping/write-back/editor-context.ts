import { remember } from '../../collections/maps.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { refersTo } from '../domain.ts';
import type { ViewReading } from '../view/view.ts';
import type { LossReasons } from './loss-reasons.ts';
import { MimEditor } from './mim-editor.ts';

/** An editor for the extract of a file, which knows what the rest of the file and the wanted view still use. */
export function editorFor(
  file: Dataset,
  view: ViewReading,
  wanted: Dataset,
  freshId: () => number,
  reasons: LossReasons,
): MimEditor {
  const { extract, extractor, counterparts } = view;
  const extracted = new Set(Array.from(extract.instances(), ({ id }) => id));
  const used = new Set([...counterparts.values()].flat());
  const elements = new Set([...counterparts].flatMap(([id, [element]]) => (wanted.has(id) ? [element!] : [])));
  const outsideReferrers = new Map<number, number | undefined>();
  // A record of the extract may also refer to it by an attribute that only the protocol's own subtype has.
  const isInExtract = (referrer: number, id: number): boolean =>
    extracted.has(referrer) && refersTo(extractor.valuesAt(file.indexOf(referrer)), id);
  return new MimEditor(extract, {
    freshId,
    onKept: reasons.addUser,
    isElement: (id) => elements.has(id) || wanted.has(id),
    wasUsed: (id) => used.has(id),
    outsideReferrerOf: (id) =>
      remember(outsideReferrers, id, () => file.referrersOf(id).find((referrer) => !isInExtract(referrer.id, id))?.id),
  });
}
