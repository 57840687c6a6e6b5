/** A flow placed as a chart that runs from top to bottom. */
import { card, cardSize, CARD_WIDTH, type ChartBlock, type Chart, type Line, type ChartPoint } from './chart-shapes.ts';
import type { FlowElement, FlowElementOf } from './flow.ts';
import { wordingOf } from './wording.ts';

const MARGIN = 20;
/** The length of the line from one block to the next. */
const STEP = 22;
/** From a card to the line that runs beside it or across under it. */
const CLEARANCE = 14;
const BRANCH_GAP = 18;
const LABEL_ROOM = 20;
const NOTE_GAP = 20;
const TERMINAL = { width: 60, height: 24 };

export function chartOf(flow: FlowElement): Chart {
  const content = blockOf(flow);
  const whole = column([terminal('Start'), content, ...(content.completes ? [terminal('End')] : [])]);
  const size = { width: whole.left + whole.right + 2 * MARGIN, height: whole.height + 2 * MARGIN };
  const chart: Chart = { ...size, cards: [], frames: [], lines: [], labels: [] };
  whole.draw(chart, MARGIN + whole.left, MARGIN);
  return chart;
}

function blockOf(element: FlowElement): ChartBlock {
  const block = bareBlockOf(element);
  return element.notes.length > 0 ? withNotes(block, element) : block;
}

function bareBlockOf(element: FlowElement): ChartBlock {
  const target = element.kind === 'invocation' ? element.target : undefined;
  const head = card({ id: element.id, kind: element.kind, name: element.name, text: wordingOf(element), target });
  switch (element.kind) {
    case 'sequence':
      return framed(column(element.elements.map(blockOf)), element.id);
    case 'concurrent':
    case 'simultaneous':
      return fork(head, element.elements.map(blockOf), { style: 'parallel' });
    case 'levels': {
      // A sequence has no card to carry its name, which here says whom the level is for.
      const labels = element.elements.map(({ kind, name }) => (kind === 'sequence' ? name : ''));
      return fork(head, element.elements.map(blockOf), { style: 'alternative', labels });
    }
    case 'decision': {
      const branches = element.branches.map((branch) => (branch.element ? blockOf(branch.element) : EMPTY));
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

const EMPTY: ChartBlock = {
  left: 36,
  right: 36,
  height: 0,
  headRight: 0,
  takesArrow: false,
  completes: true,
  draw() {},
};

function terminal(text: string): ChartBlock {
  const half = TERMINAL.width / 2;
  const draw: ChartBlock['draw'] = (chart, x, y) =>
    chart.labels.push({ kind: 'terminal', text, x, y: y + TERMINAL.height / 2 });
  return { ...EMPTY, left: half, right: half, height: TERMINAL.height, takesArrow: true, draw };
}

const most = (blocks: ChartBlock[], measure: 'left' | 'right' | 'height'): number =>
  Math.max(...blocks.map((block) => block[measure]));

function column(blocks: ChartBlock[]): ChartBlock {
  return {
    ...blocks[0]!,
    left: most(blocks, 'left'),
    right: most(blocks, 'right'),
    height: blocks.reduce((sum, { height }) => sum + STEP + height, -STEP),
    completes: blocks.at(-1)!.completes,
    draw(chart, x, top) {
      let y = top;
      blocks.forEach((block, index) => {
        if (blocks[index - 1]?.completes)
          chart.lines.push({
            points: [
              [x, y - STEP],
              [x, y],
            ],
            arrow: block.takesArrow,
          });
        block.draw(chart, x, y);
        y += block.height + STEP;
      });
    },
  };
}

/** A sequence has no card, so this frame is what shows that it is selected. */
function framed(block: ChartBlock, id: number): ChartBlock {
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

function fork(
  head: ChartBlock,
  branches: ChartBlock[],
  { style, labels }: { style?: Line['style']; labels?: string[] },
): ChartBlock {
  const axes: number[] = [];
  branches.forEach(({ left }, i) => axes.push(i === 0 ? 0 : axes[i - 1]! + branches[i - 1]!.right + BRANCH_GAP + left));
  const middle = axes.at(-1)! / 2;
  const split = head.height + CLEARANCE;
  const top = split + STEP + (labels?.some(Boolean) ? LABEL_ROOM : 0);
  const join = top + most(branches, 'height') + CLEARANCE;
  const height = join + CLEARANCE / 2;
  return {
    ...head,
    left: Math.max(head.left, middle + branches[0]!.left),
    right: Math.max(head.right, middle + branches.at(-1)!.right),
    height,
    completes: branches.some(({ completes }) => completes),
    draw(chart, x, y) {
      const at = (dx: number, dy: number): ChartPoint => [x + dx, y + dy];
      const [stem, tail] = [
        [at(0, head.height), at(0, split)],
        [at(0, join), at(0, height)],
      ];
      // Parallel branches start and end at bars; others bend out of the axis and back into it.
      const [trunk, root] = style === 'parallel' ? [[], []] : [stem, tail];
      head.draw(chart, x, y);
      branches.forEach((branch, index) => {
        const axis = axes[index]! - middle;
        const way = [...trunk, at(axis, split), at(axis, top)];
        chart.lines.push({ points: way, arrow: branch.takesArrow, ...(style === 'alternative' && { style }) });
        if (labels?.[index])
          chart.labels.push({ kind: 'branch', text: labels[index], x: x + axis, y: y + split + LABEL_ROOM });
        branch.draw(chart, x + axis, y + top);
        if (branch.completes) chart.lines.push({ points: [at(axis, top + branch.height), at(axis, join), ...root] });
      });
      if (style !== 'parallel') return;
      chart.lines.push({ points: stem }, { points: tail });
      for (const bar of [split, join])
        chart.lines.push({ points: [at(-middle - CLEARANCE, bar), at(middle + CLEARANCE, bar)], style });
    },
  };
}

/** The way back runs up the left side. A loop that tests first is left down the right side, any other at the bottom. */
function loop(test: ChartBlock, { id, body: repeated, testedAfter }: FlowElementOf<'loop'>): ChartBlock {
  const body = blockOf(repeated);
  const inner = column(testedAfter ? [body, test] : [test, body]);
  const back = -inner.left - CLEARANCE - 4;
  const out = inner.right + (testedAfter ? 0 : CLEARANCE);
  const top = testedAfter ? 2 * CLEARANCE : CLEARANCE;
  const bottom = top + inner.height;
  const height = bottom + (testedAfter ? CLEARANCE : 2.5 * CLEARANCE);
  const [left, right] = [CLEARANCE - back, out + CLEARANCE];
  const draw: ChartBlock['draw'] = (chart, x, y) => {
    const line = (arrow: boolean, ...points: ChartPoint[]): void => {
      chart.lines.push({ points: points.map(([dx, dy]) => [x + dx, y + dy]), arrow });
    };
    chart.frames.push({ id, kind: 'loop', x: x - left, y, width: left + right, height });
    line(inner.takesArrow, [0, 0], [0, top]);
    inner.draw(chart, x, y + top);
    if (testedAfter) {
      const level = bottom - test.height / 2;
      line(true, [-test.left, level], [back, level], [back, CLEARANCE], [0, CLEARANCE]);
      line(false, [0, bottom], [0, height]);
    } else {
      const [level, under, exit] = [top + test.height / 2, bottom + CLEARANCE, height - CLEARANCE / 2 - 2];
      if (body.completes) line(true, [0, bottom], [0, under], [back, under], [back, level], [-test.left, level]);
      line(false, [test.right, level], [out, level], [out, exit], [0, exit], [0, height]);
    }
  };
  return { left, right, height, headRight: right, takesArrow: false, completes: true, draw };
}

function withNotes(block: ChartBlock, { notes }: FlowElement): ChartBlock {
  const gap = 8;
  const left = block.right + NOTE_GAP;
  const height = Math.max(
    block.height,
    notes.reduce((sum, { text }) => sum + gap + cardSize(text).height, -gap),
  );
  return {
    ...block,
    right: left + CARD_WIDTH,
    headRight: left + CARD_WIDTH,
    height,
    draw(chart, x, y) {
      block.draw(chart, x, y);
      if (block.completes && height > block.height)
        chart.lines.push({
          points: [
            [x, y + block.height],
            [x, y + height],
          ],
        });
      chart.lines.push({
        points: [
          [x + block.headRight, y + CLEARANCE + 3],
          [x + left, y + CLEARANCE + 3],
        ],
        style: 'note',
      });
      let top = y;
      for (const note of notes) {
        const size = cardSize(note.text);
        chart.cards.push({ ...note, x: x + left, y: top, ...size });
        top += size.height + gap;
      }
    },
  };
}
