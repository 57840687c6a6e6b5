/**
 * Lays a task's flow out as a chart that runs from top to bottom.
 *
 * Each element becomes a block, which is entered at the top of its vertical axis and left at the bottom of it. A block
 * knows how far it reaches, and draws itself at a given point. Sequences stack their parts' blocks, forks set them side
 * by side and loops go round them, so sizes are worked out from the inside and positions from the outside.
 */
import type { Point } from '../../diagram/geometry.ts';
import type { FlowElement, FlowElementOf } from '../../library/task-specification/flow.ts';
import type { Task } from '../../library/task-specification/tasks.ts';
import { wordingOf } from '../../library/task-specification/wording.ts';
import {
  CARD_WIDTH,
  measureCard,
  TERMINAL,
  type CardContent,
  type Chart,
  type ChartLine,
  type Insertion,
} from './chart.ts';

interface Block {
  /** How far it reaches from its axis. */
  left: number;
  right: number;
  height: number;
  /** How far its topmost shape reaches to the right, which is where the line to a note starts. */
  headRight: number;
  /** Whether a line into it ends there, rather than going on inside. */
  takesArrow: boolean;
  /** Whether the work can go on after it. */
  completes: boolean;
  /** The places on the arrows into and out of it. Whatever draws those arrows marks these. */
  entry?: NamedPlace;
  exit?: NamedPlace;
  draw(chart: Chart, x: number, y: number): void;
}

type NamedPlace = Pick<Insertion, 'place' | 'label'>;

const MARGIN = 20;
/** The length of the line from one block to the next. */
const STEP = 32;
/** From a card to a line that runs beside it or across under it. */
const CLEARANCE = 14;
const BRANCH_GAP = 18;
const LABEL_ROOM = 26;
const NOTE_GAP = 20;
/** From the start of an arrow to the point at which an element can be inserted. */
const INSERTION = 13;

export function chartOf({ id, flow }: Pick<Task, 'id' | 'flow'>): Chart {
  const content = flow && blockOf(flow);
  const whole = content
    ? column([terminal('Start'), content, ...(content.completes ? [terminal('End')] : [])])
    : column([{ ...terminal('Start'), exit: { place: id, label: 'as the first element' } }, terminal('End')]);
  const size = { width: whole.left + whole.right + 2 * MARGIN, height: whole.height + 2 * MARGIN };
  const chart: Chart = { ...size, cards: [], frames: [], lines: [], labels: [], insertions: [] };
  whole.draw(chart, MARGIN + whole.left, MARGIN);
  return chart;
}

function mark(chart: Chart, place: NamedPlace | undefined, at: Point, isReachable = true): void {
  if (place) chart.insertions.push({ ...place, ...at, isReachable });
}

function blockOf(element: FlowElement): Block {
  const arrows = { first: 0, last: 0 };
  const bare = bareBlockOf(element, arrows);
  const block = element.notes.length > 0 ? withNotes(bare, element) : bare;
  const { slot, name, kind } = element;
  const placeAt = (side: 'before' | 'after', inner: NamedPlace | undefined): NamedPlace | undefined => {
    // A sequence has no card, so its places are named after its first and last elements.
    if (!slot) return kind === 'sequence' ? inner : undefined;
    return { place: { ...slot, side }, label: kind === 'sequence' && inner ? inner.label : `${side} ${name}` };
  };
  return {
    ...block,
    entry: placeAt('before', block.entry),
    exit: placeAt('after', block.exit),
    draw(chart, x, y) {
      arrows.first = chart.insertions.length - 1;
      block.draw(chart, x, y);
      arrows.last = chart.insertions.length;
    },
  };
}

function bareBlockOf(element: FlowElement, arrows: CardContent['arrows']): Block {
  if (element.kind === 'sequence') return framed(column(element.elements.map(blockOf)), element.id);
  const { id, kind, slot } = element;
  const target = element.kind === 'invocation' ? element.target : undefined;
  const head = card({ id, kind, ...wordingOf(element), target, slot, arrows });
  switch (element.kind) {
    case 'concurrent':
    case 'simultaneous':
      return fork(head, element.elements.map(blockOf), { style: 'parallel', addition: additionTo(element) });
    case 'levels': {
      // A sequence has no card to carry its name, which here says whom the level is for.
      const labels = element.elements.map((part) => (part.kind === 'sequence' ? part.name : ''));
      return fork(head, element.elements.map(blockOf), { style: 'alternative', labels });
    }
    case 'decision': {
      const branches = element.branches.map(({ outcome, element: part, slot: empty }): Block => {
        const label = `in the ${outcome} branch of ${element.name}`;
        return part ? blockOf(part) : { ...EMPTY, entry: { place: { ...empty, side: 'before' }, label } };
      });
      return fork(head, branches, { labels: element.branches.map(({ outcome }) => outcome) });
    }
    case 'loop':
      return loop(head, element);
    case 'end':
    case 'exit':
      return { ...head, completes: false };
    case 'step':
    case 'advisory':
    case 'start':
    case 'invocation':
    case 'gap':
      return head;
  }
}

function additionTo({ name, elements }: { name: string; elements: FlowElement[] }): NamedPlace | undefined {
  const slot = elements.at(-1)?.slot;
  return slot && { place: { ...slot, side: 'beside' }, label: `as a new branch of ${name}` };
}

const EMPTY: Block = { left: 36, right: 36, height: 0, headRight: 0, takesArrow: false, completes: true, draw() {} };

function card(content: CardContent): Block {
  const size = measureCard(content);
  const half = size.width / 2;
  const draw: Block['draw'] = (chart, x, y) => chart.cards.push({ ...content, x: x - half, y, ...size });
  return { left: half, right: half, height: size.height, headRight: half, takesArrow: true, completes: true, draw };
}

function terminal(text: string): Block {
  const half = TERMINAL.width / 2;
  const draw: Block['draw'] = (chart, x, y) =>
    chart.labels.push({ kind: 'terminal', text, x, y: y + TERMINAL.height / 2 });
  return { ...EMPTY, left: half, right: half, height: TERMINAL.height, takesArrow: true, draw };
}

const most = (blocks: Block[], measure: 'left' | 'right' | 'height'): number =>
  Math.max(...blocks.map((block) => block[measure]));

const vertical = (x: number, from: number, to: number): Point[] => [from, to].map((y) => ({ x, y }));

function column(blocks: Block[]): Block {
  return {
    ...blocks[0]!,
    left: most(blocks, 'left'),
    right: most(blocks, 'right'),
    height: blocks.reduce((sum, { height }) => sum + STEP + height, -STEP),
    completes: blocks.at(-1)!.completes,
    exit: blocks.at(-1)!.exit,
    draw(chart, x, top) {
      let y = top;
      blocks.forEach((block, index) => {
        const previous = blocks[index - 1];
        if (previous?.completes) chart.lines.push({ points: vertical(x, y - STEP, y), arrow: block.takesArrow });
        if (previous) mark(chart, previous.exit ?? block.entry, { x, y: y - STEP + INSERTION }, previous.completes);
        block.draw(chart, x, y);
        y += block.height + STEP;
      });
    },
  };
}

/** A sequence has no card, so this frame is what shows that it is selected. */
function framed(block: Block, id: number): Block {
  const gap = 6;
  return {
    ...block,
    draw(chart, x, y) {
      const size = { width: block.left + block.right + 2 * gap, height: block.height + 2 * gap };
      chart.frames.push({ id, kind: 'sequence', x: x - block.left - gap, y: y - gap, ...size });
      block.draw(chart, x, y);
    },
  };
}

interface ForkOptions {
  style?: ChartLine['style'];
  labels?: string[];
  /** The place for one more branch. */
  addition?: NamedPlace;
}

function fork(head: Block, branches: Block[], { style, labels, addition }: ForkOptions): Block {
  const axes: number[] = [];
  branches.forEach(({ left }, i) => axes.push(i === 0 ? 0 : axes[i - 1]! + branches[i - 1]!.right + BRANCH_GAP + left));
  const middle = axes.at(-1)! / 2;
  const split = head.height + CLEARANCE;
  const top = split + STEP + (labels?.some(Boolean) ? LABEL_ROOM : 2);
  const join = top + most(branches, 'height') + 2 * INSERTION;
  const height = join + CLEARANCE / 2;
  return {
    ...head,
    left: Math.max(head.left, middle + branches[0]!.left),
    right: Math.max(head.right, middle + branches.at(-1)!.right),
    height,
    completes: branches.some(({ completes }) => completes),
    draw(chart, x, y) {
      const at = (dx: number, dy: number): Point => ({ x: x + dx, y: y + dy });
      const stem = [at(0, head.height), at(0, split)];
      const tail = [at(0, join), at(0, height)];
      // Parallel branches start and end at bars. Other branches bend out of the axis and back into it.
      const [start, end] = style === 'parallel' ? [[], []] : [stem, tail];
      head.draw(chart, x, y);
      branches.forEach((branch, index) => {
        const axis = axes[index]! - middle;
        const way = [...start, at(axis, split), at(axis, top)];
        const bottom = top + branch.height;
        chart.lines.push({ points: way, arrow: branch.takesArrow, ...(style === 'alternative' && { style }) });
        if (labels?.[index]) chart.labels.push({ kind: 'branch', text: labels[index], ...at(axis, split + 18) });
        mark(chart, branch.entry, at(axis, top - STEP + INSERTION));
        branch.draw(chart, x + axis, y + top);
        mark(chart, branch.exit, at(axis, bottom + INSERTION), branch.completes);
        if (branch.completes) chart.lines.push({ points: [at(axis, bottom), at(axis, join), ...end] });
      });
      if (style !== 'parallel') return;
      mark(chart, addition, at(middle + 2 * CLEARANCE, split));
      chart.lines.push({ points: stem }, { points: tail });
      for (const bar of [split, join])
        chart.lines.push({ points: [at(-middle - CLEARANCE, bar), at(middle + CLEARANCE, bar)], style });
    },
  };
}

/** The way back runs up the left side. A loop that tests first is left down the right side, any other at the bottom. */
function loop(test: Block, { id, body: repeated, testedAfter }: FlowElementOf<'loop'>): Block {
  const body = blockOf(repeated);
  const inner = column(testedAfter ? [body, test] : [test, body]);
  const back = -inner.left - CLEARANCE - 4;
  const out = inner.right + (testedAfter ? 0 : CLEARANCE);
  const top = testedAfter ? CLEARANCE + STEP + 2 : CLEARANCE;
  const bottom = top + inner.height;
  const under = bottom + 2 * INSERTION;
  const height = testedAfter ? bottom + CLEARANCE : under + 22;
  const [left, right] = [CLEARANCE - back, out + CLEARANCE];
  const draw: Block['draw'] = (chart, x, y) => {
    const line = (arrow: boolean, ...points: [number, number][]): void => {
      chart.lines.push({ points: points.map(([dx, dy]) => ({ x: x + dx, y: y + dy })), arrow });
    };
    chart.frames.push({ id, kind: 'loop', x: x - left, y, width: left + right, height });
    line(inner.takesArrow, [0, 0], [0, top]);
    if (testedAfter) mark(chart, body.entry, { x, y: y + top - STEP + INSERTION });
    inner.draw(chart, x, y + top);
    if (testedAfter) {
      const level = bottom - test.height / 2;
      line(true, [-test.left, level], [back, level], [back, CLEARANCE], [0, CLEARANCE]);
      line(false, [0, bottom], [0, height]);
    } else {
      const [level, exit] = [top + test.height / 2, height - 9];
      mark(chart, body.exit, { x, y: y + bottom + INSERTION }, body.completes);
      if (body.completes) line(true, [0, bottom], [0, under], [back, under], [back, level], [-test.left, level]);
      line(false, [test.right, level], [out, level], [out, exit], [0, exit], [0, height]);
    }
  };
  return { left, right, height, headRight: right, takesArrow: false, completes: true, draw };
}

function withNotes(block: Block, { id, notes }: FlowElement): Block {
  const gap = 8;
  const left = block.right + NOTE_GAP;
  const cards = notes.map((note) => ({ ...note, ...measureCard(note), noteOn: id }));
  const height = Math.max(
    block.height,
    cards.reduce((sum, note) => sum + gap + note.height, -gap),
  );
  return {
    ...block,
    right: left + CARD_WIDTH,
    headRight: left + CARD_WIDTH,
    height,
    draw(chart, x, y) {
      block.draw(chart, x, y);
      if (block.completes && height > block.height)
        chart.lines.push({ points: vertical(x, y + block.height, y + height) });
      const points = [block.headRight, left].map((dx) => ({ x: x + dx, y: y + CLEARANCE + 3 }));
      chart.lines.push({ points, style: 'note' });
      let top = y;
      for (const note of cards) {
        chart.cards.push({ ...note, x: x + left, y: top });
        top += note.height + gap;
      }
    },
  };
}
