import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Dataset } from '../../src/dataset/dataset.ts';
import { applyEdit, type Edit } from '../../src/dataset/edit.ts';
import { chartOf } from '../../src/figures/task-flow/layout.ts';
import { actionsFor, planAction } from '../../src/library/actions.ts';
import { planChange, type PlannedChange } from '../../src/library/editing/change.ts';
import { applyTimelineGesture, eventWordsOf, type TimelineGesture } from '../../src/library/event/gestures.ts';
import { timelineOf } from '../../src/library/event/timeline.ts';
import { isValueInstance } from '../../src/library/labels/value-entities.ts';
import { ModulePopulation } from '../../src/library/population.ts';
import type { FlowElement } from '../../src/library/task-specification/flow.ts';
import {
  applyFlowGesture,
  callableFrom,
  ELEMENT_KINDS,
  type FlowGesture,
} from '../../src/library/task-specification/gestures.ts';
import { allTasksOf } from '../../src/library/task-specification/tasks.ts';
import { DAY, HOUR } from '../../src/library/time/moment.ts';
import { linesOf } from '../mapping/population.ts';
import { datasetOf, exampleDataset, problemsOf } from './bundled.ts';
import { faultsIn, mapped } from './mapped.ts';

/** Applies gestures as the app does, and keeps the steps of undo. */
class Session {
  readonly undo: Edit[] = [];
  constructor(readonly dataset: Dataset = datasetOf('')) {}

  /** Returns the reason for a refusal, or else the subject. */
  commit(planned: PlannedChange) {
    if ('fault' in planned) return planned.fault;
    this.undo.push(applyEdit(this.dataset, { kind: 'batch', edits: planned.draft.edits }).inverse);
    return planned.subject;
  }
  flow = (gesture: FlowGesture) => this.commit(planChange(this.dataset, (draft) => applyFlowGesture(draft, gesture)));
  timeline = (gesture: TimelineGesture) =>
    this.commit(planChange(this.dataset, (draft) => applyTimelineGesture(draft, gesture)));
  action = (id: string, item: number, values: Record<string, string>) =>
    this.commit(planAction(this.dataset, id, item, values));

  get chart() {
    return chartOf(allTasksOf(this.dataset)[0]);
  }
  card = (name: string) => this.chart.cards.find((card) => card.name.replace('?', '') === name)!;
  place = (label: string) => this.chart.insertions.find((insertion) => insertion.label === label)!.place;
  insert = (element, name: string, label: string, detail = '') =>
    this.flow({ kind: 'insert', element, name, detail, place: this.place(label) });
  move = (name: string, label: string) =>
    this.flow({ kind: 'move', from: this.card(name).slot!, to: this.place(label) });
  remove = (name: string) => this.flow({ kind: 'remove', slot: this.card(name).slot! });

  /** The first task in one line, such as `(A if C [B|])`. */
  get outline() {
    const text = (element?: FlowElement): string => {
      if (element?.kind === 'sequence') return `(${element.elements.map(text).join(' ')})`;
      if (element?.kind === 'concurrent') return `{${element.elements.map(text).join('|')}}`;
      if (element?.kind === 'decision')
        return `if ${element.name} [${element.branches.map((branch) => text(branch.element)).join('|')}]`;
      return element?.kind === 'loop' ? `repeat ${text(element.body)}` : (element?.name ?? '');
    };
    return text(allTasksOf(this.dataset)[0].flow);
  }

  event = (name: string, words = {}) =>
    this.timeline({ kind: 'write', name, base: undefined, offset: '', planned: '', actual: '', ...words }) as number;
  get starts() {
    return timelineOf(this.dataset).rows.map(
      ({ name, marks }) => `${name} ${marks.map(({ text }) => text).join(', ')}`,
    );
  }
  get entities() {
    return linesOf(this.dataset).map((line) => /=\(?(\w+)/.exec(line)![1]);
  }
}

function taskOf(...steps: string[]) {
  const session = new Session();
  session.flow({ kind: 'start-task', name: 'Task' });
  steps.forEach((name, index) =>
    session.insert('step', name, index ? `after ${steps[index - 1]}` : 'as the first element'),
  );
  return session;
}

describe('the task flow', () => {
  test('sequences are made as elements arrive, and dissolved as they leave', () => {
    const task = taskOf('A', 'B', 'C');
    task.insert('decision', 'D', 'after A');
    expect(task.outline).toBe('(A if D [|] B C)');
    task.move('B', 'in the Yes branch of D');
    task.move('C', 'before B');
    expect(task.outline).toBe('(A if D [(C B)|])');
    task.move('A', 'in the No branch of D');
    task.remove('C');
    expect(task.outline).toBe('if D [B|A]');
    task.remove('D');
    expect(task.entities).toEqual(['TASK_METHOD', 'TASK_METHOD_VERSION']);
  });

  test('a loop goes with its last element, and a parallel block with its last but one', () => {
    const task = taskOf('A');
    task.insert('count', 'L', 'after A', '3');
    task.insert('parallel', 'P', 'after L');
    task.move('A', 'as a new branch of P');
    expect(task.outline).toBe('(repeat Repeated step {First branch|Second branch|A})');
    for (const name of ['Repeated step', 'First branch', 'Second branch']) task.remove(name);
    expect(task.outline).toBe('A');
  });

  test('a move to where the element is already changes nothing, and one into itself is refused', () => {
    const task = taskOf('A', 'B');
    task.insert('decision', 'D', 'after B');
    task.move('B', 'after A');
    expect(task.undo.at(-1)).toEqual({ kind: 'batch', edits: [] });
    expect(task.move('D', 'in the Yes branch of D')).toBe('An element cannot go inside itself.');
  });

  test('deleting a step deletes its note and takes it out of assignments, but keeps the approval', () => {
    const task = taskOf('A', 'B');
    const { id } = task.card('A');
    task.flow({ kind: 'attach-note', element: id, name: 'Hot', detail: '' });
    task.action('approve', id, { status: 'approved', purpose: 'use' });
    task.remove('A');
    expect(task.entities).toEqual(['TASK_METHOD', 'TASK_METHOD_VERSION', 'TASK_STEP', 'APPROVAL_STATUS', 'APPROVAL']);
  });

  test('an element that two tasks share stays in the other one, and a shared condition keeps its name', () => {
    const task = new Session(
      datasetOf(`#1=TASK_METHOD('M',$,$,'',()); #2=TASK_METHOD_VERSION('1',$,$,'',#4,#1); #3=TASK_METHOD_VERSION('2',$,$,'',#5,#1);
        #4=TASK_ELEMENT_SEQUENCE('S',$,$,'',(#5,#6)); #7=CONDITION('Dry',$);
        #5=DECISION_POINT('D',$,$,'',#7,$,$,$); #6=DECISION_POINT('E',$,$,'',#7,$,$,$);`),
    );
    task.flow({ kind: 'rename', id: 6, name: 'E', detail: 'Wet' });
    task.remove('D');
    expect(allTasksOf(task.dataset).map(({ flow }) => flow)).toMatchObject([
      { condition: 'Wet' },
      { condition: 'Dry' },
    ]);
  });

  test('a task with every kind of element maps to the MIM without a loss', () => {
    const task = taskOf('A');
    for (const kind of Object.keys(ELEMENT_KINDS)) task.insert(kind, kind, 'after A', '2');
    const mim = mapped(task.dataset);
    expect([problemsOf(task.dataset), mim.messages, faultsIn(mim.dataset)]).toEqual([[], [], []]);
  });

  test('deleting a task deletes all of it, unless another task calls it', () => {
    const task = taskOf('A');
    task.insert('call', 'Other', 'after A');
    const [first, other] = allTasksOf(task.dataset);
    expect(task.flow({ kind: 'remove-task', task: other.id })).toMatch(/calls this task. Delete that call first/);
    for (const { id } of [first, other]) task.flow({ kind: 'remove-task', task: id });
    expect(task.entities).toEqual([]);
  });

  test('a task is not offered, and cannot make, a call that leads back to itself', () => {
    const task = taskOf('A');
    task.insert('call', 'Other', 'after A');
    const [first, other] = allTasksOf(task.dataset);
    expect(callableFrom(new ModulePopulation(task.dataset), other.id)).toEqual([]);
    expect(
      task.flow({
        kind: 'insert',
        place: other.id,
        element: 'call',
        target: first.method.id,
        name: 'Back',
        detail: '',
      }),
    ).toBe('Task leads back to this task, and a task must not call itself.');
  });
});

describe('the timeline', () => {
  test('dependants follow a moved date, and an offset keeps its unit', () => {
    const session = new Session();
    const lift = session.event('Lift', { planned: '2026-05-04 09:30 +02:00' });
    const bolts = session.event('Bolts', { base: lift, offset: '48 hours' });
    session.timeline({ kind: 'shift', id: lift, source: 'planned', by: DAY });
    session.timeline({ kind: 'shift', id: bolts, source: 'offset', by: DAY });
    expect(session.starts).toEqual(['Lift 2026-05-05 09:30 +02:00', 'Bolts 2026-05-08 09:30 +02:00']);
    expect(eventWordsOf(new ModulePopulation(session.dataset), bolts).offset).toBe('72 hours');
    expect(session.entities.filter((entity) => entity === 'CALENDAR_DATE')).toHaveLength(1);
  });

  test('linking, and deleting the base, both leave an event where it was', () => {
    const session = new Session();
    const [a, b] = [session.event('A', { planned: '2026-05-04' }), session.event('B', { planned: '2026-05-01' })];
    session.timeline({ kind: 'link', id: b, base: a, offset: 0 });
    expect(timelineOf(session.dataset).rows[0]).toMatchObject({
      base: { text: '3 days before A' },
      marks: [{ text: '2026-05-01' }],
    });
    expect(session.timeline({ kind: 'link', id: a, base: b, offset: 0 })).toBe('B is itself counted from A.');
    session.timeline({ kind: 'remove', id: a });
    expect([session.starts, session.entities]).toEqual([['B 2026-05-01'], ['EVENT', 'CALENDAR_DATE']]);
  });

  test('a date that is not in the calendar is refused, and nothing is added', () => {
    const session = new Session();
    expect(session.event('A', { planned: '2026-02-30' })).toMatch(/February 2026 has 28 days/);
    expect(session.dataset.size).toBe(0);
  });
});

describe('the actions', () => {
  const labelsFor = (dataset: Dataset, id: number) => actionsFor(dataset, id).map(({ label }) => label);

  test('each is offered where the schema lets it be taken', () => {
    const data = `#1=EVENT('1','E',$,$,$); #2=CALENDAR_DATE(2026,1,1);`;
    expect(labelsFor(datasetOf(data), 1)).toEqual(['Approve', 'Observe', 'Assign a person', 'Give a date']);
    expect(labelsFor(datasetOf(data), 2)).toEqual([]);
    expect(labelsFor(datasetOf(data, 'Event_arm'), 1)).toEqual([]);
    expect(labelsFor(datasetOf(`#1=OBSERVATION('1','O','',(),(),$);`, 'Observation_arm'), 1)).toContain(
      'Record the observer',
    );
  });

  test('people, organizations and statuses are found by name before they are created', () => {
    const session = new Session();
    const event = session.event('Lift');
    const approve = (values) => session.action('approve', event, { status: 'approved', purpose: 'use', ...values });
    expect(approve({ person: 'Ada Lovelace' })).toBe('Name the organization that Ada Lovelace acts for.');
    approve({ person: 'Ada Lovelace', organization: 'Acme', date: '2026-03-10' });
    approve({ person: 'ada lovelace' });
    const observation = session.action('observe', event, { name: 'Noise', organization: 'ACME', date: '2026-03-10' });
    session.action('record-observer', observation, { person: 'Ada Lovelace' });
    const shared = /^(PERSON|PERSON_IN_ORGANIZATION|ORGANIZATION|APPROVAL_STATUS|CALENDAR_DATE)$/;
    expect(session.entities.filter((entity) => shared.test(entity))).toHaveLength(5);
    expect(linesOf(session.dataset).join()).toContain("PERSON('Lovelace','Ada',$,$,$)");
    const mim = mapped(session.dataset);
    expect([problemsOf(session.dataset), mim.messages, faultsIn(mim.dataset)]).toEqual([[], [], []]);
  });
});

describe('any series of gestures', () => {
  /** Makes one gesture of those that the views offer, chosen by the numbers. */
  function gesture(session: Session, [what, a, b, c]: number[]) {
    const pick = <Item>(items: readonly Item[], number: number) => items[number % items.length];
    const tasks = allTasksOf(session.dataset);
    const task = pick(tasks, a);
    const { rows } = timelineOf(session.dataset);
    const [row, other] = [pick(rows, a), pick(rows, b)];
    const words = { name: `N${c}`, detail: `${1 + (c % 3)}` };
    const date = pick(['2026-05-04', '2026-05-09 23:30 -05:00', '2026-06-01 08:00', ''], c);
    const by = ((c % 9) - 4) * pick([DAY, HOUR], b);

    if (what < 10) {
      if (!task || (what === 0 && c % 4 === 0)) return session.flow({ kind: 'start-task', name: words.name });
      if (what === 0 && c % 16 === 1) return session.flow({ kind: 'remove-task', task: task.id });
      const { cards, insertions } = chartOf(task);
      const [card, { place }] = [pick(cards, b), pick(insertions, c)];
      const target = pick([undefined, ...tasks.map(({ method }) => method.id)], a + c);
      if (what < 4 || !card)
        return session.flow({ kind: 'insert', place, element: pick(Object.keys(ELEMENT_KINDS), b), target, ...words });
      if (what === 4) return session.flow({ kind: 'rename', id: card.id, ...words });
      if (!card.slot) return session.flow({ kind: 'remove-note', note: card.id, element: card.noteOn! });
      if (what === 5) return session.flow({ kind: 'attach-note', element: card.id, ...words });
      return session.flow(
        what < 8 ? { kind: 'move', from: card.slot, to: place } : { kind: 'remove', slot: card.slot },
      );
    }
    const mark = row && pick(row.marks, c);
    const base = c % 2 ? other?.id : undefined;
    if (what < 13 || !row)
      return session.event(words.name, {
        id: what === 12 ? row?.id : undefined,
        planned: date,
        base,
        offset: '48 hours',
      });
    if (what === 13 && mark)
      return session.timeline({ kind: 'shift', id: mark.event, source: mark.source, by: mark.isWholeDay ? DAY : by });
    return session.timeline(
      what === 15 ? { kind: 'remove', id: row.id } : { kind: 'link', id: row.id, base: other.id, offset: by },
    );
  }

  /** The parts of tasks, the conditions and the values that nothing uses. */
  function orphansIn(dataset: Dataset) {
    const population = new ModulePopulation(dataset);
    const drawn = new Set(
      allTasksOf(dataset)
        .filter(({ id }) => !population.is(id, 'Task_element'))
        .map(chartOf)
        .flatMap(({ cards, frames }) => [...cards, ...frames].map(({ id }) => id)),
    );
    const ids = linesOf(dataset).map((line) => Number(/\d+/.exec(line)![0]));
    return ids.filter((id) =>
      population.is(id, 'Task_element')
        ? !drawn.has(id)
        : (isValueInstance(dataset, id) || population.is(id, 'Condition')) && dataset.referrersOf(id).length === 0,
    );
  }

  const series = fc.array(fc.tuple(fc.nat(15), fc.nat(999), fc.nat(999), fc.nat(999)), {
    minLength: 10,
    maxLength: 40,
    size: 'max',
  });

  test.each(['empty', 'task-specification', 'event', 'combined'])(
    'from the %s dataset leaves no orphan, no dangling reference and no error, and can be undone',
    async (start) => {
      const dataset = start === 'empty' ? datasetOf('') : await exampleDataset(start);
      const before = linesOf(dataset);
      const holds = (gestures: number[][]) => {
        const session = new Session(dataset);
        try {
          for (const numbers of gestures) {
            gesture(session, numbers);
            expect(orphansIn(dataset)).toEqual([]);
          }
          expect(problemsOf(dataset).filter(({ severity }) => severity === 'error')).toEqual([]);
        } finally {
          for (const edit of session.undo.reverse()) applyEdit(dataset, edit);
        }
        expect(linesOf(dataset)).toEqual(before);
      };
      fc.assert(fc.property(series, holds), { seed: 14, numRuns: 10 });
    },
    60_000,
  );
});
