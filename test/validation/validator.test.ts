import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Dataset } from '../../src/dataset/dataset.ts';
import { applyEdit, type Edit } from '../../src/dataset/edit.ts';
import { integer, isKind, reference, type Value } from '../../src/dataset/value.ts';
import { finish } from '../../src/dataset/work.ts';
import { MOST_DIAGNOSTICS, Validator, validate, validation, type ModuleCheck } from '../../src/validation/index.ts';
import { datasetOf, schemaOf } from './examples.ts';

const view = schemaOf(`
  TYPE small = INTEGER; WHERE wr1 : SELF < 4; END_TYPE;
  ENTITY thing ABSTRACT SUPERTYPE OF (ONEOF (node, team)); n : OPTIONAL INTEGER; END_ENTITY;
  ENTITY node SUBTYPE OF (thing); next : OPTIONAL node;
  DERIVE total : small := NVL(n, 0) + NVL(next.total, 0); crowd : INTEGER := SIZEOF(teams);
  INVERSE teams : SET [0:1] OF team FOR members;
  UNIQUE ur1 : total;
  WHERE
    wr1 : next.next.n <> n;
    wr2 : NOT ('S.LEADER' IN TYPEOF(next.next));
    wr3 : SIZEOF(QUERY(u <* USEDIN(next, '') | 'S.LEADER' IN TYPEOF(u))) = 0;
    wr4 : next.crowd < 1;
    wr5 : weight(next) <> 2;
  END_ENTITY;
  ENTITY leader SUBTYPE OF (node); END_ENTITY;
  ENTITY team SUBTYPE OF (thing); members : SET [1:n] OF node; UNIQUE ur1 : members;
  WHERE wr1 : VALUE_UNIQUE(members); END_ENTITY;
  FUNCTION weight(x : node) : INTEGER; RETURN (x.teams[1].n); END_FUNCTION;
  RULE few FOR (leader, node, team);
  WHERE
    wr1 : SIZEOF(leader) < 2;
    wr2 : SIZEOF(QUERY(x <* node | SIZEOF(QUERY(t <* team | t.n = x.n)) > 0)) = 0;
    wr3 : SIZEOF(QUERY(x <* leader | SIZEOF(QUERY(t <* team | (x IN t.members) AND (t.n > 1))) = 0)) = 0;
    wr4 : SIZEOF(QUERY(x <* node | x.total = 1)) <> 1;
  END_RULE;`);

const node = view.entityNamed('node')!;
const checks: ModuleCheck[] = [
  {
    code: 'informal',
    rule: 'node.IP1',
    entities: [node],
    *check(id, data) {
      const next = data.attributeOf(id, 'next');
      if (isKind(next, 'reference') && data.referrersOf(next.id).length > 1 && data.attributeOf(next.id, 'n') === null)
        yield { message: 'shares a next that has no n', attribute: 'next' };
    },
  },
  {
    code: 'advice',
    entities: [node],
    selects: (id, data) => data.attributeOf(id, 'next') === null,
    *checkAll([first, ...others], data) {
      if (data.attributeOf(first ?? 0, 'n') === null)
        for (const id of others) yield { id, message: `is an end, like #${first}` };
    },
  },
  {
    code: 'advice',
    entities: [view.entityNamed('thing')!],
    /** A node leads to the next, and a team both to and from its first member. */
    linksOf(id, data) {
      const next = data.attributeOf(id, 'next');
      const [member] = (data.attributeOf(id, 'members') ?? []) as Value[];
      if (isKind(next, 'reference')) return [{ from: id, to: next.id }];
      return isKind(member, 'reference')
        ? [
            { from: id, to: member.id },
            { from: member.id, to: id },
          ]
        : [];
    },
    checkComponent: (links) => [{ id: links[0]!.declarer, message: JSON.stringify(links) }],
  },
];

it('runs the checks of modules as errors and warnings, unless rules are left out', () => {
  const dataset = datasetOf(view, '#1=NODE($,$); #2=NODE(2,$); #3=NODE(3,#1); #4=NODE(-1,#1);');
  expect(validate(dataset, { checks }).filter(({ code }) => code === 'informal' || code === 'advice')).toMatchObject([
    { severity: 'warning', code: 'advice', instance: 2, line: 2, message: '#2 node: is an end, like #1' },
    { severity: 'error', code: 'informal', instance: 3, attribute: 'next', rule: 'node.IP1' },
    { code: 'informal', instance: 4 },
  ]);
  expect(validate(dataset, { checks, rules: false })).toEqual([]);
});

it('lists diagnostics up to the limit, and counts the instances beyond it', () => {
  const attributes = Array.from({ length: 100 }, (_, at) => `a${at}`);
  const wide = schemaOf(`ENTITY e; ${attributes.join()} : INTEGER; END_ENTITY;`);
  const dataset = new Dataset(wide);
  for (let made = 0; made < MOST_DIAGNOSTICS / 100 + 2; made++) dataset.add(wide.typeOf(wide.entities), []);
  const diagnostics = validate(dataset);
  expect(diagnostics.length).toBe(MOST_DIAGNOSTICS + 1);
  expect(diagnostics.at(-1)).toEqual({
    severity: 'error',
    code: 'limit',
    message: 'The list ends at the limit of 500,000 diagnostics; 2 more instances have problems',
  });
});

describe('after edits', () => {
  const id = fc.integer({ min: 1, max: 7 });
  const entity = fc.constantFrom('node', 'node', 'leader', 'team', 'thing');
  const set = (attribute: string, value: fc.Arbitrary<Value>) =>
    fc.record({ kind: fc.constant('set'), id, attribute: fc.constant(attribute), value: fc.option(value) });
  const single = fc.oneof(
    fc.record({ kind: fc.constantFrom('create', 'retype'), id, entities: fc.tuple(entity) }),
    fc.record({ kind: fc.constant('delete'), id }),
    { weight: 3, arbitrary: set('n', fc.nat(3).map(integer)) },
    { weight: 3, arbitrary: set('next', id.map(reference)) },
    { weight: 3, arbitrary: set('members', fc.array(id.map(reference), { maxLength: 3 })) },
  ) as fc.Arbitrary<Edit>;
  const batch = fc.array(single, { maxLength: 3 }).map((edits): Edit => ({ kind: 'batch', edits }));
  const step = fc.record({ edit: fc.oneof(single, single, batch, fc.constant('undo' as const)), thenRun: fc.nat(3) });

  /** Random edits often name what is not there. */
  function attempt(dataset: Dataset, edit: Edit | undefined) {
    try {
      return edit && applyEdit(dataset, edit);
    } catch {
      return undefined;
    }
  }

  it('checking again only what they can affect equals a full check', () => {
    const property = fc.property(fc.array(step, { minLength: 30, maxLength: 40 }), (steps) => {
      const dataset = datasetOf(
        view,
        '#1=NODE(1,#2); #2=LEADER(0,#3); #3=NODE(1,#7); #4=TEAM(2,(#1,#2)); #5=TEAM(1,(#3)); #6=ALIEN(#1);',
      );
      const validator = new Validator(dataset, { checks });
      const undoing: Edit[] = [];
      for (const { edit, thenRun } of steps) {
        const change = attempt(dataset, edit === 'undo' ? undoing.pop() : edit);
        if (change) validator.update(change);
        if (change && edit !== 'undo') undoing.push(change.inverse);
        if (!thenRun) continue;
        finish(validator.run());
        expect(validator.diagnostics()).toEqual(validate(dataset, { checks }));
      }
    });
    fc.assert(property, { seed: 10303, numRuns: 60 });
  });

  const pairs = (count: number) =>
    Array.from({ length: count }, (_, at) => `#${at + 1}0=NODE(1,#${at + 1}1); #${at + 1}1=NODE(2,$);`).join('\n');
  const plain = schemaOf('ENTITY node; n : INTEGER; next : OPTIONAL node; WHERE wr1 : next.n > n; END_ENTITY;');

  it('only the instances that read what changed are checked', () => {
    const checked: number[] = [];
    const spy: ModuleCheck = {
      code: 'advice',
      entities: plain.entities,
      check: (id) => (checked.push(id), []),
    };
    const dataset = datasetOf(plain, pairs(100));
    const validator = new Validator(dataset, { checks: [spy] });
    finish(validator.run());
    checked.length = 0;
    validator.update(applyEdit(dataset, { kind: 'set', id: 71, attribute: 'n', value: integer(0) }));
    expect(validator.isCurrent).toBe(false);
    finish(validator.run());
    expect(checked).toEqual([71, 70]);
    expect(validator.diagnosticsOf(70)).toMatchObject([{ rule: 'node.wr1' }]);
  });

  it('a check that is under way takes them in', () => {
    const dataset = datasetOf(plain, pairs(50_000));
    const validator = new Validator(dataset);
    const work = validator.run();
    while (work.next().value! <= 0.1);
    expect(validator.isCurrent).toBe(false);
    for (const id of [11, 500001])
      validator.update(applyEdit(dataset, { kind: 'set', id, attribute: 'n', value: integer(0) }));
    finish(validator.run());
    expect(validator.diagnostics().map(({ instance }) => instance)).toEqual([10, 500000]);
  });

  it('progress only rises', () => {
    const fractions: number[] = [];
    finish(validation(datasetOf(plain, pairs(50_000))), (fraction) => fractions.push(fraction));
    expect(fractions.length).toBeGreaterThan(1);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
  });
});
