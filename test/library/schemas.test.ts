import { describe, expect, test } from 'vitest';
import {
  BUNDLED_SCHEMAS,
  bundledSchemaOf,
  COMBINED,
  LIBRARY_SOURCES,
  MODULES,
  moduleOf,
  SHORT_NAMES,
} from '../../src/library/index.ts';
import { compile } from '../../src/express/compile.ts';
import { namedTypeIn } from '../../src/express/types.ts';
import { bundledView, library } from './bundled.ts';

test('the library compiles without a diagnostic', () => {
  expect(library.diagnostics).toEqual([]);
});

test('each file holds the one schema that it is named after', () => {
  expect(library.schemas.map(({ name }) => name)).toEqual(BUNDLED_SCHEMAS.map(({ name }) => name));
});

test('only the combined pair is not ISO, and only what is imported is a subset', () => {
  const names = (schemas) => schemas.map(({ name }) => name).sort();
  expect(names(BUNDLED_SCHEMAS.filter(({ iso }) => !iso))).toEqual([COMBINED.arm, COMBINED.mim]);
  expect(names(BUNDLED_SCHEMAS.filter(({ subset }) => !subset))).toEqual(
    [...MODULES, COMBINED].flatMap(({ arm, mim }) => [arm, mim]).sort(),
  );
});

test("a user's copy of a schema replaces the subset", () => {
  const text = 'SCHEMA Contract_arm; ENTITY Contract; END_ENTITY; ENTITY Tender; END_ENTITY; END_SCHEMA;';
  const compilation = compile([{ name: 'mine.exp', text }], LIBRARY_SOURCES);
  expect(bundledSchemaOf(compilation.schemaNamed('Contract_arm')!.source)).toBeUndefined();
  expect(compilation.schemaNamed(COMBINED.arm)!.scope.has('tender')).toBe(true);
});

describe.each(MODULES)('$title', (module) => {
  test('its schemas carry their object identifiers', () => {
    const stem = `${module.identifier.slice(0, -2)} schema(1) ${module.title.toLowerCase().replaceAll(' ', '-')}`;
    expect(library.schemaNamed(module.arm)!.version).toBe(`${stem}-arm(1) }`);
    expect(library.schemaNamed(module.mim)!.version).toBe(`${stem}-mim(2) }`);
    expect(moduleOf(module.mim.toUpperCase())).toBe(module);
  });

  test('every declaration and attribute is described in one or two sentences', () => {
    const schemas = [module.arm, module.mim].map((name) => library.schemaNamed(name)!);
    const declarations = schemas.flatMap((schema) => schema.declarations);
    const attributes = declarations.flatMap((found) => (found.kind === 'entity' ? found.attributes : []));
    for (const { name, description } of [...schemas, ...declarations, ...attributes])
      expect(description, name).toMatch(/^([A-Z][^.]+\.\s*){1,2}$/);
  });
});

test('every bundled entity is described', () => {
  const declarations = library.schemas.flatMap((schema) => schema.declarations);
  expect(declarations.filter(({ kind, description }) => kind === 'entity' && !description)).toEqual([]);
});

test("the modules' short names stand for their MIM entities", () => {
  const names =
    `APAPAS OBSRVT OBSCNS OBSRLT ADTSST SMTSEL TSKINV TSKMTH TSMTRL TSMTVR TMVR TSKOBJ CNTSEL ENDTSK EXTLP LPNELM
    TSKELM TSELRL TSELSQ TSKSTP ADT0`.split(/\s+/);
  expect(names.filter((name) => !bundledView(COMBINED.mim).entityNamed(SHORT_NAMES.get(name) ?? ''))).toEqual([]);
});

describe('the combined schema', () => {
  const MIM_TWINS = {
    Activity: 'executed_action',
    Event: 'event_occurrence',
    Observation: 'observation',
    Product_as_realized: 'product_definition_formation',
    Product_concept: 'product_concept',
    Task_method: 'task_method',
    Task_method_version: 'task_method_version',
    Task_step: 'task_step',
    Work_order: 'action_directive',
    Work_request: 'versioned_action_request',
  };
  const SUBJECTS = ['Product_concept', 'Event', 'Task_step', 'Activity', 'Product_as_realized'];

  function admits(schema: string, select: string, entity: string) {
    const view = bundledView(schema);
    const { lineage } = view.entityNamed(entity)!;
    return view.choicesOf(view.typeNamed(select)!).entities.some((choice) => lineage.includes(choice));
  }

  test.each([
    [
      'approval_item',
      'approval_item',
      ['Event', 'Product_concept', 'Observation', 'Task_method', 'Task_method_version'],
    ],
    ['observation_item', 'action_items', SUBJECTS],
    ['observed_context', 'observed_context_item', SUBJECTS],
    ['observation_consequence_item', 'action_items', ['Activity', 'Work_order', 'Work_request']],
    ['task_item', 'action_method_items', SUBJECTS],
    ['state_of_item', 'state_observed_of_item', ['Product_as_realized']],
    ['state_definition_of_item', 'state_type_of_item', ['Product_as_realized']],
  ])('fills %s, and %s in the MIM', (arm, mim, members) => {
    expect(members.filter((member) => !admits(COMBINED.arm, arm, member))).toEqual([]);
    expect(members.filter((member) => !admits(COMBINED.mim, mim, MIM_TWINS[member]))).toEqual([]);
  });

  test.each([COMBINED.arm, COMBINED.mim])('%s leaves no attribute with an empty select', (name) => {
    const view = bundledView(name);
    const types = view.entities.flatMap((entity) => entity.attributes).map(({ type }) => namedTypeIn(type));
    const selects = types.filter((type) => type?.kind === 'type' && type.underlying.kind === 'select');
    expect(selects.filter((select) => view.membersOf(select).length === 0).map((select) => select.name)).toEqual([]);
  });
});
