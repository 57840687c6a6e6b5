import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Rect as Box } from '../../src/diagram/geometry.ts';
import { measureCard } from '../../src/figures/task-flow/chart.ts';
import { chartOf } from '../../src/figures/task-flow/layout.ts';
import type { FlowElement } from '../../src/library/task-specification/flow.ts';

const text = fc.lorem({ maxCount: 20 });
const common = {
  id: fc.nat(),
  name: fc.constant('name'),
  notes: fc.array(fc.record({ id: fc.nat(), kind: fc.constant('advisory'), name: text, text }), { maxLength: 2 }),
};

const { element: flows } = fc.letrec((tie) => {
  const branch = fc.record({ outcome: fc.constant('Yes'), element: fc.option(tie('element'), { nil: undefined }) });
  return {
    element: fc.oneof(
      { maxDepth: 4 },
      fc.record({ ...common, kind: fc.constantFrom('step', 'step', 'end'), text }),
      fc.record({
        ...common,
        kind: fc.constantFrom('sequence', 'concurrent', 'levels'),
        elements: fc.array(tie('element'), { minLength: 1, maxLength: 3 }),
      }),
      fc.record({
        ...common,
        kind: fc.constant('decision'),
        condition: text,
        branches: fc.array(branch, { minLength: 2, maxLength: 3 }),
      }),
      fc.record({
        ...common,
        kind: fc.constant('loop'),
        control: text,
        testedAfter: fc.boolean(),
        body: tie('element'),
      }),
    ),
  };
});

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

test('in any flow, cards stay on the chart and apart, and lines are orthogonal and cross no card', () => {
  const holds = (flow: FlowElement) => {
    const { cards, lines, width, height } = chartOf({ id: 0, flow });
    const segments = lines.flatMap(({ points }) =>
      points.slice(1).map(({ x, y }, i) => {
        const { x: fromX, y: fromY } = points[i];
        return {
          x: Math.min(x, fromX),
          y: Math.min(y, fromY),
          width: Math.abs(x - fromX),
          height: Math.abs(y - fromY),
        };
      }),
    );
    expect(segments.filter((segment) => segment.width > 0 && segment.height > 0)).toEqual([]);
    expect(cards.filter((card) => card.x < 0 || card.x + card.width > width || card.y + card.height > height)).toEqual(
      [],
    );
    expect(
      cards.filter((card) => [...cards, ...segments].some((other) => other !== card && overlap(card, other))),
    ).toEqual([]);
  };
  fc.assert(fc.property(flows as fc.Arbitrary<FlowElement>, holds), { seed: 1262, numRuns: 200 });
});

test('nothing follows the end of the task', () => {
  const { labels, lines } = chartOf({ id: 0, flow: { id: 1, name: 'Stop', notes: [], kind: 'end' } });
  expect([labels.map((label) => label.text), lines.length]).toEqual([['Start'], 1]);
});

test('a card grows with its text, up to eight lines', () => {
  const texts = ['', 'Drain it.', 'Pump the old oil down to the waste tank.', 'x'.repeat(9999)];
  expect(texts.map((words) => measureCard({ name: 'A', text: words }).textLines.length)).toEqual([0, 1, 2, 8]);
});
