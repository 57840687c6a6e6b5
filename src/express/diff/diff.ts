/** What differs between two editions of a schema, whatever the order of declarations, letter case and remarks. */
import type { Declaration, Schema } from '../model.ts';
import { printDeclaration } from '../print.ts';
import { forEachReference, type ReferenceTarget } from '../references.ts';
import { baseOf } from '../types.ts';
import { viewOf, type SchemaView } from '../view.ts';
import { changed, match, normalized, type Change, type Detail, type Editions } from './change.ts';
import { diffEntities } from './entities.ts';
import { diffRules } from './rules.ts';
import { diffConstraints } from './subtyping.ts';
import { diffTypes, listedNamesOf } from './types.ts';

export type { Change };

const NOUNS: Record<Declaration['kind'], string> = {
  entity: 'entity',
  type: 'type',
  constraint: 'subtype constraint',
  constant: 'constant',
  function: 'function',
  procedure: 'procedure',
  rule: 'rule',
};

/** Pairs schemas by name. If each side has just one, they are a pair whatever their names. */
export function diffSchemaSets(before: readonly Schema[], after: readonly Schema[]): Change[] {
  if (before.length === 1 && after.length === 1) return diffSchemas(before[0]!, after[0]!);
  const { removed, kept, added } = match(before, after, ({ key }) => key);
  const whole = (change: Change['change'], { name }: Schema): Change => ({
    change,
    kind: 'schema',
    name,
    schema: name,
    breaking: change === 'removed',
    message: `${name}: schema ${change}`,
  });
  return [
    ...removed.map((schema) => whole('removed', schema)),
    ...added.map((schema) => whole('added', schema)),
    ...kept.flatMap(([old, current]) => diffSchemas(old, current)),
  ];
}

/** Compares the schemas' own declarations and imports. The changes are ordered by name. */
export function diffSchemas(before: Schema, after: Schema): Change[] {
  const editions = { before: viewOf(before), after: viewOf(after) };
  const { removed, kept, added } = match(before.declarations, after.declarations, ({ kind, key }) => `${kind} ${key}`);
  const whole = (change: Change['change'], { kind, name }: Declaration, breaking: boolean, note = ''): Change => ({
    change,
    kind,
    name,
    schema: after.name,
    breaking,
    message: `${name}: ${NOUNS[kind]} ${change}${note}`,
  });
  const moved = ({ key, kind }: Declaration): Declaration | undefined => {
    const imported = editions.after.declarationNamed(key);
    return imported?.kind === kind ? imported : undefined;
  };
  const details = (old: Declaration, current: Declaration): Change[] =>
    diffDeclarations(old, current, editions).map(({ change, message, ...rest }) => ({
      change,
      kind: current.kind,
      name: current.name,
      schema: after.name,
      ...rest,
      message: `${current.name}: ${message}`,
    }));

  const changes = [
    ...removed.flatMap((old) => {
      const now = moved(old);
      if (!now) return whole('removed', old, removalBreaks(old, editions.before));
      return [whole('removed', old, false, `; it is imported from ${now.schema.name} now`), ...details(old, now)];
    }),
    ...added.map((current) => whole('added', current, additionBreaks(current, editions))),
    ...kept.flatMap(([old, current]) => details(old, current)),
  ];
  return [...diffInterfaces(editions), ...changes.sort((a, b) => compareKeys(a.name, b.name))];
}

function compareKeys(a: string, b: string): number {
  const [first, second] = [a.toLowerCase(), b.toLowerCase()];
  return first < second ? -1 : first > second ? 1 : 0;
}

function diffInterfaces({ before, after }: Editions): Change[] {
  const importsOf = ({ schema }: SchemaView): { name: string; text: string; keys: string[] }[] =>
    schema.interfaces.flatMap(({ kind, schema: from, items }) => {
      const head = `${kind.toUpperCase()} FROM ${from.text}`;
      if (!items)
        return { name: from.text, text: head, keys: from.target ? [...from.target.scope.keys()] : [from.key] };
      return items.map(({ reference, alias }) => ({
        name: from.text,
        text: `${head} (${reference.text}${alias ? ` AS ${alias.text}` : ''})`,
        keys: [(alias ?? reference).key],
      }));
    });
  // What a missing schema held is unknown, and so counts as lost.
  const isLost = (key: string): boolean => {
    const old = before.declarationNamed(key);
    return old
      ? removalBreaks(old, before) && !after.declarationNamed(key)
      : before.schema.interfaces.some(({ schema }) => !schema.target);
  };
  const { removed, added } = match(importsOf(before), importsOf(after), ({ text }) => text.toLowerCase());
  return [
    ...removed.map(({ name, text, keys }): Change => ({
      change: 'removed',
      kind: 'interface',
      name,
      schema: after.name,
      breaking: keys.some(isLost),
      message: `${text} removed`,
    })),
    ...added.map(({ name, text }): Change => ({
      change: 'added',
      kind: 'interface',
      name,
      schema: after.name,
      breaking: false,
      message: `${text} added`,
    })),
  ].sort((a, b) => compareKeys(a.name, b.name));
}

/** Data names entities and the members of selects. Other types reach it only through attributes, which are compared. */
function removalBreaks(old: Declaration, before: SchemaView): boolean {
  if (old.kind !== 'type') return old.kind === 'entity';
  return (
    (baseOf(old) !== undefined && listedNamesOf(old).length > 0) ||
    before.types.some((type) => before.choicesOf(type).types.includes(old))
  );
}

function additionBreaks(current: Declaration, editions: Editions): boolean {
  if (current.kind !== 'rule' && current.kind !== 'constraint') return false;
  if (current.kind === 'rule') return true;
  const empty = { ...current, abstract: false, totalOver: [], expression: undefined };
  const existed = editions.before.entityNamed(current.for.key) !== undefined;
  return existed && diffConstraints(empty, current, editions).some(({ breaking }) => breaking);
}

function diffDeclarations(old: Declaration, current: Declaration, editions: Editions): Detail[] {
  if (old.kind === 'entity' && current.kind === 'entity') return diffEntities(old, current, editions);
  if (old.kind === 'type' && current.kind === 'type')
    return [...diffTypes(old, current, editions), ...diffRules(old, current)];
  if (old.kind === 'constraint' && current.kind === 'constraint') return diffConstraints(old, current, editions);

  const code = (declaration: Declaration): string =>
    normalized(printDeclaration(declaration.kind === 'rule' ? { ...declaration, whereRules: [] } : declaration));
  const rules = old.kind === 'rule' && current.kind === 'rule' ? diffRules(old, current) : [];
  if (code(old) === code(current)) return rules;
  const breaking = current.kind === 'rule' || usedByData(editions.after).has(current);
  return [changed(`the ${NOUNS[current.kind]}'s definition changed`, breaking), ...rules];
}

const usedByDataCache = new WeakMap<SchemaView, Set<ReferenceTarget | undefined>>();

/** All that entities, types and rules call or read, directly or not. */
function usedByData(view: SchemaView): Set<ReferenceTarget | undefined> {
  const known = usedByDataCache.get(view);
  if (known) return known;
  const used = new Set<ReferenceTarget | undefined>([...view.entities, ...view.types, ...view.rules]);
  for (const user of used) if (user && 'schema' in user) forEachReference(user, ({ target }) => used.add(target));
  usedByDataCache.set(view, used);
  return used;
}
