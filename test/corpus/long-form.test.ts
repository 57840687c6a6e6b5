import { describe, expect, it } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { compileFittingEditions } from '../../src/express/editions.ts';
import { longForm } from '../../src/express/long-form/long-form.ts';
import { viewOf } from '../../src/express/view.ts';
import { corpusFiles, corpusSource, hasCorpus } from './corpus.ts';

const AP239 = 'ap239_product_life_cycle_support_arm';

describe.skipIf(!hasCorpus)('the AP239 ARM', () => {
  it('resolves from its modules, and its long form has the entities and records of the published one', () => {
    const modules = corpusFiles('iso/modules').filter((file) => file.includes('-arm-'));
    // The archive also holds a committee draft of Interface_arm, which lacks three entities that AP239 names.
    const { compilation } = compileFittingEditions(
      AP239,
      modules.map((file) => corpusSource('iso/modules', file)),
    );
    const short = compilation.schemaNamed(AP239);
    expect(compilation.diagnosticsOf(short)).toEqual([]);

    const made = compile([{ name: 'long form', text: longForm(short).text }]);
    const published = compile([corpusSource('iso/modules/10303-0439-arm_lf-ap239_product_life_cycle_support.exp')]);
    expect(made.diagnostics).toEqual([]);
    const recordsOf = ({ schemas }) => {
      const view = viewOf(schemas[0]);
      return view.entities.map(
        (entity) => `${entity.key}(${view.typeOf(entity).slots.map(({ origin }) => origin.key)})`,
      );
    };
    expect(recordsOf(made)).toHaveLength(459);
    expect(recordsOf(made)).toEqual(recordsOf(published));
  });
});
