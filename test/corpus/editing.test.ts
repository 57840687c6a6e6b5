import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { initialChoice, outcomeOf } from '../../src/app/schema-editor/files/file-choice.ts';
import { candidateOf } from '../../src/app/schema-editor/files/reading.ts';
import { plan, type Operation } from '../../src/express/editing/operations.ts';
import { projectAfter, projectOf } from '../../src/express/editing/project.ts';
import { parse } from '../../src/express/parser/parse.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { formatted } from '../express/editing/formatted.ts';
import { corpusFiles, corpusPath, corpusSource, hasCorpus } from './corpus.ts';

describe.skipIf(!hasCorpus)('editing published schemas', () => {
  test.each(['long-forms', 'editions', 'iso/IRs', 'iso/AICs', 'iso/modules'])(
    'formatting %s changes only the layout',
    (folder) => {
      const sound = corpusFiles(folder)
        .map((file) => corpusSource(folder, file))
        .filter((source) => parse(source).findings.length === 0);
      expect(sound.length).toBeGreaterThan(5);
      for (const { text } of sound) formatted(text);
    },
  );

  test('an entity of AP242 is renamed in all its rules, and back', () => {
    const project = projectOf([corpusSource('long-forms', '242_n8324_mim_lf.exp')]);
    const schema = project.compilation.schemas[0].name;
    const renamed = (from, declaration: string, name: string) =>
      projectAfter(from, plan(from, { kind: 'rename', subject: { schema, declaration }, name }).edits);
    const there = renamed(project, 'advanced_face', 'fine_face');
    expect(there.sources[0].text.match(/.*\badvanced_face\b.*/gi)).toBeNull();
    expect(renamed(there, 'fine_face', 'advanced_face').sources[0].text === project.sources[0].text).toBe(true);
  });

  test('the editions that are proposed for the archive of modules resolve the AP239 ARM', () => {
    const candidates = corpusFiles('iso/modules').map((file) =>
      candidateOf(file, readFileSync(corpusPath('iso/modules', file))),
    );
    const sources = outcomeOf(initialChoice(candidates, [])).kept.map(({ name, file }) => ({ name, text: file.text }));
    const { compilation } = projectOf(sources, LIBRARY_SOURCES);
    const diagnostics = compilation.diagnosticsOf(compilation.schemaNamed('AP239_product_life_cycle_support_arm'));
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  test('whatever is deleted from the PDM schema, the rest still parses', () => {
    const project = projectOf([corpusSource('long-forms', 'pdm_schema_12.exp')]);
    const [{ name: schema, declarations }] = project.compilation.schemas;
    for (const { name } of declarations.filter((_, index) => index % 4 === 0)) {
      const operation: Operation = { kind: 'remove', subject: { schema, declaration: name } };
      const { compilation } = projectAfter(project, plan(project, operation).edits);
      expect(compilation.diagnostics.filter(({ code }) => code === 'syntax')).toEqual([]);
      expect(compilation.schemas[0].declarations).toHaveLength(declarations.length - 1);
    }
  });
});
