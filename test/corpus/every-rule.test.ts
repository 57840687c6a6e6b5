import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Dataset } from '../../src/dataset/dataset.ts';
import { DERIVED, enumeration, integer, reference, typed, type Value } from '../../src/dataset/value.ts';
import { remember } from '../../src/collections/maps.ts';
import type { NamedType, Type } from '../../src/express/model.ts';
import { constructedTypeOf, fundamentalTypeOf, literalBound } from '../../src/express/types.ts';
import type { SchemaView } from '../../src/express/view.ts';
import { entityFits, validate, whyIllegal, writtenTypeOf } from '../../src/validation/index.ts';
import { corpusFiles, hasCorpus } from './corpus.ts';
import { longForm } from './long-form-views.ts';

/** An instance of every entity, with arbitrary values of the right types. */
function populate(view: SchemaView, seed: number) {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 9973 });
  let drawn = 0;
  const oneOf = <Option>(options: readonly Option[]) => options[draws[drawn++ % draws.length]! % options.length];
  const entities = view.entities.filter((entity) => whyIllegal(view, [entity]).length === 0);
  const references = new Map<NamedType, Value[]>();

  function named(type: NamedType, depth: number): Value {
    if (type.kind === 'type' && constructedTypeOf(type)?.underlying.kind === 'enumeration')
      return enumeration(oneOf(view.itemsOf(type))?.key ?? '');
    const fitting = remember(references, type, () =>
      entities.flatMap((entity, id) => (entityFits(view, entity, type) ? [reference(id + 1)] : [])),
    );
    const wrapped =
      type.kind === 'type' && (fitting.length === 0 || oneOf([true, false])) && oneOf(view.choicesOf(type).types);
    if (!wrapped) return oneOf(fitting) ?? null;
    return typed(
      wrapped.name,
      constructedTypeOf(wrapped) ? named(wrapped, depth) : any(wrapped.underlying as Type, depth),
    );
  }

  function any(declared: Type, depth = 0): Value {
    const type = fundamentalTypeOf(declared);
    if (type.kind === 'named') return named(type.reference.target!, depth);
    if (type.kind === 'generic' || depth > 3) return null;
    if (type.kind === 'aggregate') {
      const [lower = 1, upper = 3] = type.bounds
        ? [literalBound(type.bounds.lower), literalBound(type.bounds.upper)]
        : [];
      const length = type.aggregation === 'ARRAY' ? upper - lower + 1 : Math.min(upper, lower + oneOf([0, 1, 2])!);
      return Array.from({ length }, () => any(type.element, depth + 1));
    }
    if (type.name === 'STRING') return oneOf(['a', 'b'])!;
    if (type.name === 'BINARY') return { kind: 'binary', bits: '01010101' };
    if (type.name === 'INTEGER') return integer(oneOf([1, 2, 3])!);
    return type.name === 'REAL' || type.name === 'NUMBER' ? oneOf([-1, 0.5, 1, 2])! : enumeration(oneOf(['T', 'F'])!);
  }

  const dataset = new Dataset(view);
  for (const type of entities.map((entity) => view.typeOf(entity))) {
    const values = type.slots.map((slot) =>
      slot.derivedBy ? DERIVED : slot.optional && oneOf([true, false, false]) ? null : any(writtenTypeOf(slot)),
    );
    dataset.add(type, values);
  }
  return dataset;
}

describe.skipIf(!hasCorpus)('the rules of every entity in a long form, on arbitrary values', () => {
  it.each(corpusFiles('long-forms'))('%s', (file) => {
    const diagnostics = validate(populate(longForm(file), 10303));
    expect(diagnostics.some(({ code }) => code === 'where')).toBe(true);
    const stopped = diagnostics.filter(({ code }) => code === 'not-evaluated');
    // Arbitrary references form cycles, on which published functions never end.
    expect(stopped.filter(({ message }) => !/recurses|limit/.test(message))).toEqual([]);
  });
});
