import 'fake-indexeddb/auto';
import ELK from 'elkjs/lib/elk.bundled.js';
import { expect, test } from 'vitest';
import { Comparison } from '../../../src/app/mapping/model/comparison.ts';
import { detailsOf } from '../../../src/documentation/mapping/details.ts';
import { layOutPath } from '../../../src/documentation/mapping/folding.ts';
import { linksOf } from '../../../src/documentation/mapping/links.ts';
import { outlineOf } from '../../../src/documentation/mapping/outline.ts';
import { OwnFiles } from '../../../src/app/mapping/model/own-files.ts';
import { withDatabase } from '../../../src/app/storage/database.ts';
import { COMBINED } from '../../../src/library/index.ts';
import { breachesOn } from '../../diagram/quality.ts';
import { datasetOf, library } from '../../library/bundled.ts';
import { catalog, mapped } from '../../library/mapped.ts';

const mapping = catalog.mappingFrom('arm', COMBINED.arm)!;

const ROOM = { width: 800, height: 400 };

test('every path is drawn with its start marked, and lays out soundly', { timeout: 120_000 }, async () => {
  const elk = new ELK();
  for (const { label, attribute } of outlineOf(mapping).filter(({ isMapped }) => isMapped)) {
    const count = attribute ? detailsOf(mapping, label)!.paths.length : 1;
    for (let path = 0; path < count; path++) {
      const { page, ends } = detailsOf(mapping, label, path)!.drawing;
      const placed = await layOutPath(page, ROOM, (graph) => elk.layout(graph));
      const breaches = breachesOn(placed);
      const scale = Math.min(ROOM.width / placed.bounds.width, ROOM.height / placed.bounds.height);
      if (attribute) expect(scale, label).toBeGreaterThan(2 / 3);
      expect([label, placed.symbols.some(({ id }) => ends.symbols.includes(id)), breaches]).toEqual([label, true, []]);
    }
  }
});

test('a drawing shows the values that its path fixes', () => {
  const { drawing, paths } = detailsOf(mapping, 'event.PLANNED_START_DATE', 1)!;
  expect(paths.map(({ title }) => title)).toEqual(['Calendar_date', 'Date_time']);
  expect(drawing.page.relationships.flatMap(({ label }) => label ?? []).sort()).toEqual([
    'assigned_date_and_time',
    'items S[1:?]',
    "name = 'planned start date'",
    'role',
  ]);
});

test('a path that ends at a select marks it', () => {
  const { nodes } = detailsOf(mapping, 'Observation.in_context')!.drawing.page;
  expect(nodes.filter(({ note }) => note === 'ARM: in_context')).toMatchObject([{ name: 'observed_context_item' }]);
});

test('declarations link both ways', () => {
  const linked = (side: 'arm' | 'mim', name: string, attribute?: string) =>
    linksOf(mapping, mapping[side].declarationNamed(name)!, attribute)?.entries.map(({ name, attribute }) =>
      attribute ? `${name}.${attribute}` : name,
    );
  expect(linked('arm', 'Approval', 'purpose')).toEqual(['approval', 'approval.level']);
  expect(linked('mim', 'approval', 'level')).toEqual(['Approval', 'Approval.purpose']);
  expect(linked('mim', 'approval_date_time')).toEqual(['Approval.planned_date', 'Approval.actual_date']);
  expect(linked('mim', 'restrict_task_action_method_subtypes')).toEqual(['restrict_activity_method_subtypes']);
  expect(linked('arm', 'Contract')).toBeUndefined();
});

test('a shared MIM instance has every ARM instance that it serves as a counterpart', () => {
  const arm = datasetOf("#1=CALENDAR_DATE(2026,1,2); #2=EVENT('a','',$,$,#1); #3=EVENT('b','',$,$,#1);");
  const comparison = new Comparison(mapping, 'arm', arm, mapped(arm));
  const role = comparison.rows('mim', 0, 9, undefined).find(({ text }) => text.startsWith('DATE_ROLE'))!;
  expect(comparison.rows('arm', 0, 9, role).map(({ isCounterpart }) => isCounterpart)).toEqual([false, true, true]);
  expect(comparison.focusOn(role)).toMatchObject({ counterpartCount: 2, positions: { arm: 1 } });
});

test('a stored file of version 1 opens, and one of a later version is left alone', async () => {
  const text = 'FORMAT 1; MAPPING Event_arm TO Event_mim;';
  const later = { version: 2, item: {} };
  await withDatabase((database) => database.put('mappings', { version: 1, item: { text } }, 'mine.mapping'));
  await withDatabase((database) => database.put('mappings', later, 'later.mapping'));
  const files = new OwnFiles();
  await files.restore();
  expect(files.catalogFor(library).files.at(-1)!.source).toEqual({ name: 'mine.mapping', text });
  await expect(files.add({ name: 'later.mapping', text })).rejects.toThrow();
  expect(await withDatabase((database) => database.get('mappings', 'later.mapping'))).toEqual(later);
});
