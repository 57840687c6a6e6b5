import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import type { Declaration, Schema, SupertypeExpression } from '../../src/express/model.ts';
import { printDeclaration, printSchema, printType } from '../../src/express/print.ts';
import { BUNDLED_SCHEMAS, MODULES } from '../../src/library/index.ts';
import { library } from '../library/bundled.ts';
import { moduleSources, resourceSources, transcribedSources } from './archive.ts';
import { hasCorpus, specPath } from './corpus.ts';

const schemasIn = (sources) => sources.flatMap((source) => compile([source]).schemas);

/** The text without remarks, case and layout. */
const bare = (text: string) =>
  text
    .replace(/\(\*.*?\*\)/gs, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();

/** Tells the names that one model of the library declares, since a subset can mention no others. */
function bundledNames(schema: string) {
  const isArm = (name: string) => name.endsWith('_arm');
  const peers = library.schemas.filter(({ name }) => isArm(name) === isArm(schema));
  return new Set(peers.flatMap(({ declarations }) => declarations.map(({ key }) => key)));
}

function pruned(expression: SupertypeExpression | undefined, names: Set<string>) {
  if (!expression) return undefined;
  if (expression.kind === 'subtype') return names.has(expression.reference.key) ? expression.reference.key : undefined;
  const operands = expression.operands.flatMap((operand) => pruned(operand, names) ?? []);
  return operands.length > 1 ? { [expression.kind]: operands } : operands[0];
}

/** All that a declaration says, apart from its expressions and statements, which are our own. */
function factsOf(declaration: Declaration, names: Set<string>) {
  const rules = 'whereRules' in declaration ? declaration.whereRules.map(({ label }) => label) : [];
  if (declaration.kind === 'function')
    return [...declaration.parameters.map(({ type }) => type!), declaration.returns].map((type) => printType(type));
  if (declaration.kind === 'entity') {
    const attributes = declaration.attributes.map((attribute) =>
      attribute.kind === 'derived' ? { ...attribute, value: { kind: 'built-in-constant', name: '?' } } : attribute,
    );
    const text = printDeclaration({
      ...declaration,
      attributes,
      whereRules: [],
      supertypeOf: undefined,
      abstract: undefined,
    } as Declaration);
    return [bare(text), declaration.abstract, pruned(declaration.supertypeOf, names), rules];
  }
  if (declaration.kind !== 'type') return bare(printDeclaration(declaration));
  const whole = declaration.underlying;
  const underlying =
    whole.kind === 'select' ? { ...whole, members: whole.members.filter(({ key }) => names.has(key)) } : whole;
  return [bare(printDeclaration({ ...declaration, underlying, whereRules: [] })), rules];
}

const importsOf = (schema: Schema) =>
  schema.interfaces.flatMap(({ kind, schema: from, items }) =>
    (items?.map(({ reference }) => reference.key) ?? ['*']).map((item) => `${kind} ${from.key}.${item}`),
  );

describe.skipIf(!hasCorpus)('the bundled schemas', () => {
  test.each(MODULES.flatMap(({ arm, mim }) => [arm, mim]))('%s equals its listing', (name) => {
    const listings = compile([{ name: 'listings.exp', text: readFileSync(specPath('listings.exp'), 'utf8') }]);
    const ours = { ...library.schemaNamed(name)!, version: undefined };
    expect(bare(printSchema(ours))).toBe(bare(printSchema(listings.schemaNamed(name)!)));
  });

  let published: Schema[] | undefined;
  function original(name: string): Schema {
    published ??= schemasIn([...transcribedSources(), ...resourceSources()]);
    const isIt = ({ key }: Schema) => key === name.toLowerCase();
    return published.find(isIt) ?? schemasIn(moduleSources(name)).find(isIt);
  }

  const subsets = BUNDLED_SCHEMAS.filter(({ subset }) => subset);

  test.each(subsets)('every declaration of $name matches the archive', ({ name }) => {
    const names = bundledNames(name);
    const theirs = new Map(original(name).declarations.map((declaration) => [declaration.key, declaration]));
    const ours = library.schemaNamed(name)!.declarations;
    expect(ours.map((declaration) => [declaration.name, factsOf(declaration, names)])).toEqual(
      ours.map(({ key }) => theirs.has(key) && [theirs.get(key)!.name, factsOf(theirs.get(key)!, names)]),
    );
  });

  test('the supporting modules import as the archive does, but for two names that their mappings need', () => {
    const declarationsOf = (key: string) => library.schemaNamed(key)?.declarations.map((found) => found.key);
    const isBundled = (line: string) => {
      const [, from, item] = line.split(/[ .]/);
      return item === '*' ? declarationsOf(from) !== undefined : declarationsOf(from)?.includes(item);
    };
    const differences = subsets
      .filter(({ kind }) => kind === 'supporting')
      .flatMap(({ name }) => {
        const ours = importsOf(library.schemaNamed(name)!);
        const theirs = importsOf(original(name)).filter(isBundled);
        return [
          ...ours.filter((line) => !theirs.includes(line)).map((line) => `${name} adds ${line}`),
          ...theirs.filter((line) => !ours.includes(line)).map((line) => `${name} lacks ${line}`),
        ];
      });
    expect(differences).toEqual([
      'Class_mim adds use basic_attribute_schema.id_attribute',
      'Value_with_unit_mim adds use basic_attribute_schema.name_attribute',
    ]);
  });
});
