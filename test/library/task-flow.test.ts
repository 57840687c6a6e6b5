import { expect, test } from 'vitest';
import { DEEPEST_NESTING, MOST_ELEMENTS } from '../../src/library/task-specification/flow.ts';
import { instructionsOf, type Instruction } from '../../src/library/task-specification/instructions.ts';
import { tasksOf } from '../../src/library/task-specification/tasks.ts';
import { datasetOf, exampleDataset } from './bundled.ts';

const linesOf = (instructions: Instruction[]): string[] =>
  instructions.flatMap(({ number, name, text, notes, parts }) => [
    `${number} ${name}: ${text}`.trim(),
    ...notes.map((note) => `(${note.kind}) ${note.name}: ${note.text}`),
    ...linesOf(parts),
  ]);

const instructionsIn = (dataset, task?: number) => linesOf(instructionsOf(tasksOf(dataset, task).shown!.flow!));

test('the example as numbered instructions', async () => {
  expect(instructionsIn(await exampleDataset('task-specification'))).toEqual([
    '1 Isolate: Carry out “Isolate the turbine”.',
    '2 Draining: All at the same time:',
    '2.a Drain: Pump the old oil down to the waste tank.',
    '(advisory) Hot oil: The oil may be at 70 degrees. Wear gloves and a visor.',
    '2.b Watch the hose: Stay at the tank and watch the hose for leaks.',
    '3 Check the plug: Metal on the drain plug?',
    '3.a If yes:',
    '3.a.1 Report: Leave the turbine locked and report the find.',
    '3.a.2 Stop work: The task ends here.',
    '3.b If no:',
    '3.b.1 Flushing: Repeat 2 times',
    '3.b.1.1 Flush: Circulate flushing oil for ten minutes.',
    '4 Renew the filter: One of these, by skill:',
    '4.a For a trained fitter: Renew the filter.',
    '4.b For an apprentice: In this order:',
    '4.b.1 Remove the filter: Unscrew the lid and lift out the old element.',
    '4.b.2 Fit the filter: Fit a new element and seal, and tighten the lid to 40 Nm.',
    '5 Filling: Repeat until: Oil at the upper mark',
    '(constraint) within four hours: Relative to Drain. The dry gears start to rust.',
    '5.1 Add oil: Pump in 20 litres and wait one minute.',
  ]);
});

test('the selection chooses the task, and otherwise the current one stays', async () => {
  const dataset = await exampleDataset('task-specification');
  const named = (name: string) => [...dataset.instances()].find(({ values }) => values[0] === name)!.id;
  const isolation = tasksOf(dataset, undefined, named('Lock the rotor')).shown!;
  expect(isolation).toMatchObject({ title: 'Isolate the turbine, Issue 1', objectives: ['Safe to work on'] });
  expect(tasksOf(dataset, isolation.id, named('Oil warm')).shown!.id).toBe(isolation.id);
  expect(tasksOf(dataset, isolation.id, named('Change the gearbox oil')).shown!.title).toBe(
    'Change the gearbox oil, Issue 2',
  );
});

test('work in progress is listed: a method without a version, and a structure that nothing holds', () => {
  const dataset = datasetOf(`#1=TASK_METHOD('Clean','Wipe it',$,'',()); #2=TASK_STEP('a','',$,'');
    #3=TASK_ELEMENT_SEQUENCE($,$,$,'',(#2));`);
  expect(tasksOf(dataset, 1)).toMatchObject({
    headings: [
      { id: 1, title: 'Clean' },
      { id: 3, title: '#3' },
    ],
    shown: { id: 1, title: 'Clean', description: 'Wipe it', objectives: [], flow: undefined },
  });
});

const VERSION = "#1=TASK_METHOD_VERSION('v',$,$,'',#2,$);";

test('what cannot be followed is shown where it stands', () => {
  const dataset = datasetOf(`${VERSION} #2=TASK_ELEMENT_SEQUENCE('all',$,$,'',(#2,#99,#1,#3,#4,#5,#6));
    #3=REPEAT_WHILE('loop',$,$,'',$,$); #4=CONCURRENT_ELEMENTS('both',$,$,'',()); #5=TASK_INVOCATION('call',$,$,'',$);
    #6=DECISION_POINT('ask',$,$,'',$,$,$,$);`);
  expect(instructionsIn(dataset)).toEqual([
    '1 all: This element contains itself.',
    '2 #99: There is no such instance.',
    '3 v: This is not a task element.',
    '4 loop: Repeat while: (no condition)',
    '4.1 loop: It has nothing to repeat yet.',
    '5 both: It has no elements yet.',
    '6 call: Carry out “(no method)”.',
    '7 ask: (no condition)?',
    '7.a If yes: Go on.',
    '7.b If no: Go on.',
  ]);
});

test('a tree that doubles at each of 30 levels is cut short, and says so', () => {
  const levels = Array.from(
    { length: 30 },
    (_, i) => `#${i + 2}=TASK_ELEMENT_SEQUENCE('s',$,$,'',(#${i + 3},#${i + 3}));`,
  );
  const lines = instructionsIn(datasetOf(`${VERSION} ${levels.join('')} #32=TASK_STEP('a','',$,'');`));
  expect(lines.length).toBeLessThanOrEqual(MOST_ELEMENTS);
  expect(lines.at(-1)).toContain('Only the first 1000 elements are shown.');
});

test('deep nesting is cut short, and says so', () => {
  const loops = Array.from({ length: 20_000 }, (_, i) => `#${i + 2}=REPEAT_COUNT('r',$,$,'',#${i + 3},2);`);
  const lines = instructionsIn(datasetOf(VERSION + loops.join('')));
  expect(lines).toHaveLength(DEEPEST_NESTING + 1);
  expect(lines.at(-1)).toContain('Elements nested over 40 deep are not shown.');
});
