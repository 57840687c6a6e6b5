/**
 * Edits the MIM instances along the paths by which one ARM instance was read. A step that others share is copied before
 * it is changed (copy on write). If two approvers share `#19=APPROVAL_ROLE('approver')` and one gets another role, that
 * one gets a new approval_role. If only one uses it, #19 itself changes.
 */
import { isAggregate, isKind, reference, type Value } from '../../dataset/value.ts';
import type { ExplicitAttribute } from '../../express/model.ts';
import type { Hop, Route } from '../model.ts';
import { stepsIn, type PathValue } from '../to-arm/attribute-reader.ts';
import { valueAt } from '../to-arm/hops.ts';
import type { PathEvidence } from '../to-arm/matcher.ts';
import type { MimEditor } from './mim-editor.ts';

/** A hop as it was taken: `holder` has the hop's attribute, and `held` is its value or one member of that. */
interface TakenHop {
  hop: Hop;
  holder: number;
  held: Value;
}

export class PathEditor {
  /** The attributes of one value that were unset. A mandatory one needs a placeholder unless it is set again. */
  readonly cleared: { id: number; attribute: ExplicitAttribute }[] = [];
  /** For each shared step, the copy that this ARM instance has got. */
  private readonly copies = new Map<number, number>();

  constructor(
    private readonly editor: MimEditor,
    private readonly element: number,
  ) {}

  /** Puts another value at the end of the path, whose last hop must lead forward. */
  replaceEnd({ evidence }: PathValue, value: Value): void {
    const taken = hopsIn(evidence);
    const { hop, held } = taken.at(-1)!;
    this.editor.replace(this.unshare(taken, taken.length - 1), hop.attribute, held, value);
  }

  /**
   * Removes the value. The path is cut at its last hop that can lead to many, which is where the value's own part
   * starts.
   */
  remove({ evidence }: PathValue): void {
    const { editor } = this;
    const taken = hopsIn(evidence);
    const last = taken.length - 1;
    const fork = taken.findLastIndex(({ hop }) => hop.direction === 'backward' || hop.member === 'each');
    const at = fork < 0 ? last : fork;
    const { hop, held } = taken[at]!;
    const isBackward = hop.direction === 'backward';
    const holder = isBackward ? this.current(taken[at]!.holder) : this.unshare(taken, at);
    const isStep = isBackward ? at < last : fork > 0 && taken[at - 1]!.hop.direction === 'backward';
    if (isStep && this.isOnlyValue(holder, hop.attribute)) return editor.delete(holder, stepIdsIn(evidence));
    editor.replace(holder, hop.attribute, isKind(held, 'reference') ? reference(this.current(held.id)) : held);
    this.cleared.push({ id: holder, attribute: hop.attribute });
  }

  /** Removes the steps that refer to the element, or takes the element out of them if they serve others too. */
  detachSteps(evidence: readonly PathEvidence[]): void {
    const steps = stepIdsIn(evidence);
    const self = reference(this.element);
    for (const { id, slot } of this.editor.mim.referrersOf(this.element)) {
      if (!steps.has(id)) continue;
      if (this.isOnlyValue(id, slot!.origin)) this.editor.delete(id, steps);
      else this.editor.replace(id, slot!.origin, self);
    }
  }

  /** The steps that exist already at the start of a route, which leads to them by attributes of one value. */
  ownStepsOn({ hops }: Route): { attribute: ExplicitAttribute; id: number }[] {
    const taken: TakenHop[] = [];
    let holder = this.element;
    for (const hop of hops.slice(0, -1)) {
      const canFollow = hop.direction === 'forward' && this.editor.mim.typeOf(holder)?.slotOf(hop.attribute);
      const held = canFollow ? this.editor.get(holder, hop.attribute) : null;
      if (!isKind(held, 'reference') || !this.editor.mim.has(held.id)) break;
      taken.push({ hop, holder, held });
      holder = held.id;
    }
    return taken.map(({ hop }, at) => ({ attribute: hop.attribute, id: this.unshare(taken, at + 1) }));
  }

  /** Copies the shared steps among the first `count` hops, and returns the instance that those hops lead to. */
  private unshare(taken: readonly TakenHop[], count: number): number {
    const { editor } = this;
    const [first] = taken;
    let at = first!.hop.direction === 'forward' ? first!.holder : idIn(first!.held);
    for (const [index, { hop, holder, held }] of taken.slice(0, count).entries()) {
      const isBackward = hop.direction === 'backward';
      const step = isBackward ? holder : idIn(held);
      const next = taken[index + 1]?.hop;
      // A copy would not have the instances that refer to the step, nor the right members to go on with.
      const canCopy = !this.copies.has(step) && next?.direction !== 'backward' && next?.attribute !== hop.attribute;
      if (canCopy && (isBackward ? !this.isOnlyValue(step, hop.attribute) : editor.isShared(step, at))) {
        const copy = editor.copy(step);
        this.copies.set(step, copy);
        if (isBackward) editor.replace(step, hop.attribute, reference(at));
        if (isBackward) editor.set(copy, hop.attribute, [reference(at)]);
        else editor.replace(at, hop.attribute, held, reference(copy));
      }
      at = this.current(step);
    }
    return at;
  }

  private current(id: number): number {
    return this.copies.get(id) ?? id;
  }

  private isOnlyValue(id: number, attribute: ExplicitAttribute): boolean {
    const held = this.editor.get(id, attribute);
    return !isAggregate(held) || held.length <= 1;
  }
}

export function hopsIn(evidence: readonly PathEvidence[]): TakenHop[] {
  return evidence.flatMap((item) =>
    item.kind === 'hop' ? [{ hop: item.hop, holder: item.place.instance.id, held: valueAt(item.place) }] : [],
  );
}

export function stepIdsIn(evidence: readonly PathEvidence[]): Set<number> {
  return new Set(stepsIn(evidence).map(({ id }) => id));
}

function idIn(value: Value): number {
  if (isKind(value, 'reference')) return value.id;
  throw new Error('Only the last hop of a path can lead to a value that is no instance');
}
