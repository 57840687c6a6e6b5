/** From an edit to the whole list of diagnostics, among 100,000 instances. */
import { readFileSync, writeFileSync } from 'node:fs';
import type { Dataset } from '../../src/dataset/dataset.ts';
import { applyEdit, type Edit } from '../../src/dataset/edit.ts';
import { reference, type Value } from '../../src/dataset/value.ts';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { quickEntryFor } from '../../src/library/data-entry.ts';
import { moduleChecksFor } from '../../src/library/checks.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { Validator } from '../../src/validation/index.ts';
import { corpusPath, corpusSource, specPath } from '../corpus/corpus.ts';
import { figure, median, scratchPath, target } from './measure.ts';
import { tiled } from './tile.ts';

const MOST_MILLISECONDS = 50;
/** An edit to a solid changes the representations of every point and edge in it. */
const MOST_MILLISECONDS_IN_SOLIDS = 100;

const compilation = compile([
  corpusSource('long-forms', 'IFC4.exp'),
  corpusSource('long-forms', 'AP214E3_2010.exp'),
  ...LIBRARY_SOURCES,
]);
const schemaNamed = (name: string) => viewOf(compilation.schemaNamed(name)!);

const set = (id: number, attribute: string, value: Value): Edit => ({ kind: 'set', id, attribute, value });

/** Emptying each attribute of, copying and deleting one instance of each type, from the middle of the dataset. */
function editsOf(dataset: Dataset): Edit[] {
  return dataset.extents().flatMap(({ indexes }): Edit[] => {
    const { id, index, type } = dataset.instanceAt(indexes[indexes.length >> 1]!);
    return [
      ...type!.slots.map(({ name }) => set(id, name, null)),
      { kind: 'put', id: dataset.nextId, record: dataset.recordAt(index) },
      { kind: 'delete', id },
    ];
  });
}

/** Each edit is undone, which is timed as well. `closing` are edits that each close a cycle. */
function measure(name: string, path: string, closing: Edit[] = [], most = MOST_MILLISECONDS) {
  const dataset = finish(readDataset(readFileSync(path), { schemaNamed })).dataset!;
  const validator = new Validator(dataset, { checks: moduleChecksFor(dataset.view) });
  const start = performance.now();
  finish(validator.run());
  figure(`${name}: the first check of ${dataset.size} instances`, (performance.now() - start) / 1000, 's');

  const timings: { subject: string; time: number }[] = [];
  const timed = (edit: Edit, subject: string) => {
    const before = performance.now();
    const change = applyEdit(dataset, edit);
    validator.update(change);
    finish(validator.run());
    const { length } = validator.diagnostics();
    timings.push({ subject, time: performance.now() - before });
    return { undo: change.inverse, length };
  };
  for (const edit of [...closing, ...editsOf(dataset)]) {
    const subject = subjectOf(edit, dataset);
    const done = timed(edit, subject);
    const undone = timed(done.undo, subject);
    if (closing.includes(edit) && done.length <= undone.length) throw new Error(`Editing ${subject} closed no cycle`);
  }
  const times = timings.map(({ time }) => time);
  const slowest = timings.reduce((a, b) => (b.time > a.time ? b : a));
  figure(`  the median of ${times.length} edits`, median(times), 'ms');
  figure(`  edits that take over ${MOST_MILLISECONDS} ms`, times.filter((time) => time > MOST_MILLISECONDS).length, '');
  target(`  the slowest: ${slowest.subject}`, slowest.time, most, 'ms');
  return dataset;
}

function subjectOf(edit: Edit, dataset: Dataset) {
  if (edit.kind === 'set') return `${dataset.typeOf(edit.id)!.name}.${edit.attribute}`;
  return edit.kind === 'delete' ? `deleting ${dataset.typeOf(edit.id)!.name}` : 'a new instance';
}

/** Reading the text after each keystroke, and at its end the search for instances to reuse. */
function measureTyping(dataset: Dataset, entity: string, text: string) {
  const entry = quickEntryFor(dataset.view!, [dataset.view!.entityNamed(entity)!])!;
  const times = Array.from(text, (_, at) => {
    const before = performance.now();
    entry.read(text.slice(0, at + 1), dataset);
    return performance.now() - before;
  });
  target(`  the slowest keystroke of "${text}"`, Math.max(...times), MOST_MILLISECONDS, 'ms');
  const before = performance.now();
  const { edits } = entry.read(text, dataset) as { edits: Edit[] };
  target(`  entering it, which makes ${edits.length} instances`, performance.now() - before, MOST_MILLISECONDS, 'ms');
}

/** The example of events, followed by relative events that are each based on the one before. */
function chainOfEvents(length: number) {
  const link = (id: number) => `#${id}=RELATIVE_EVENT('E${id}','',$,$,$,#${id === 7 ? 5 : id - 1},#4);\n`;
  const chain = Array.from({ length }, (_, at) => link(7 + at)).join('');
  const path = scratchPath('chain.stp');
  writeFileSync(
    path,
    readFileSync(specPath('example-event-arm.stp'), 'latin1').replace(/ENDSEC;\s*END-ISO/, `${chain}$&`),
  );
  return path;
}

const eventsInArm = tiled(specPath('example-event-arm.stp'), 16_667);
const eventsInMim = tiled(specPath('example-event-mim.stp'), 12_500);
measureTyping(measure('Event ARM', eventsInArm, [set(5, 'base_event', reference(5))]), 'Duration', '48 hours');
measureTyping(measure('Event MIM', eventsInMim), 'time_measure_with_unit', '48 hours');
measure('One chain of events', chainOfEvents(100_000), [set(100_005, 'base_event', reference(100_006))]);
measure('Approvals', tiled('src/library/approval/example.stp', 3_449), [
  set(28, 'related_approval', reference(16)),
  set(29, 'related_approval', reference(21)),
]);
measure('Tasks', tiled('src/library/task-specification/example.stp', 2_174), [
  set(9, 'task_method', reference(8)),
  set(20, 'repeated_element', reference(30)),
]);
measure('IFC × 3', tiled(corpusPath('files', 'AC20-FZK-Haus.ifc'), 3));
measure('AP214 × 16', tiled(corpusPath('files', 'as1-oc-214.stp'), 16), [], MOST_MILLISECONDS_IN_SOLIDS);
