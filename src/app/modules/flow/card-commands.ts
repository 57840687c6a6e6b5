import { ArrowDown, ArrowUp, Pencil, Plus, Trash2 } from 'lucide-react';
import type { Point } from '../../../diagram/geometry.ts';
import type { Card, Chart, Insertion } from '../../../figures/task-flow/chart.ts';
import type { ShapeCommand } from '../shape-commands.tsx';
import { TASK_ICONS } from './task-icons.ts';
import type { FlowEditing } from './use-flow-editing.ts';

/** The arrows to which a card can be moved: all but those that are inside it or already lead into or out of it. */
export function destinationsOf(
  { insertions }: Chart,
  { slot, arrows }: Card,
): { earlier: Insertion[]; later: Insertion[] } {
  if (!slot || !arrows) return { earlier: [], later: [] };
  const reachable = (part: Insertion[]): Insertion[] => part.filter(({ isReachable }) => isReachable);
  return { earlier: reachable(insertions.slice(0, arrows.first)), later: reachable(insertions.slice(arrows.last + 1)) };
}

/**
 * What can be done with a card, for its menu, its keys and the palette.
 * @param inWindow Converts a point of the chart.
 */
export function cardCommandsOf(
  chart: Chart,
  card: Card,
  editing: FlowEditing,
  inWindow: (point: Point) => Point,
): ShapeCommand[] {
  const { slot, arrows, noteOn } = card;
  const isSound = card.kind !== 'gap';
  const top = (): Point => inWindow({ x: card.x + card.width / 2, y: card.y - 6 });
  const { earlier, later } = destinationsOf(chart, card);
  const isOnArrow = ({ place }: Insertion): boolean => typeof place !== 'number' && place.side !== 'beside';
  const [previous, next] = [earlier.findLast(isOnArrow), later.find(isOnArrow)];
  const [before, after] = slot && arrows ? [chart.insertions[arrows.first], chart.insertions[arrows.last]] : [];
  const insertAt = (insertion: Insertion) => (): void => editing.chooseKind(insertion, inWindow(insertion));
  const commands = [
    isSound && { label: 'Rename', icon: Pencil, shortcut: 'F2', run: () => editing.rename(card, top()) },
    before && { label: 'Insert before…', icon: Plus, run: insertAt(before) },
    after?.isReachable && { label: 'Insert after…', icon: Plus, shortcut: '+', run: insertAt(after) },
    isSound &&
      noteOn === undefined && {
        label: 'Attach a note…',
        icon: TASK_ICONS.advisory,
        run: () => editing.attachNote(card, top()),
      },
    previous && { label: 'Move up', icon: ArrowUp, shortcut: 'Alt+↑', run: () => editing.move(card, previous) },
    next && { label: 'Move down', icon: ArrowDown, shortcut: 'Alt+↓', run: () => editing.move(card, next) },
    (slot ?? noteOn !== undefined) && {
      label: 'Delete',
      icon: Trash2,
      shortcut: 'Delete',
      run: () => editing.remove(card),
    },
  ];
  return commands.flatMap((command) => command || []);
}
