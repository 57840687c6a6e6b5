/** What differs between two editions of a schema, whatever the order of declarations, letter case and remarks. */
import { importClosureOf } from '../implicit-interfaces.ts';
import type { Declaration, Schema } from '../model.ts';
import { printDeclaration } from '../print.ts';
import { baseOf } from '../types.ts';
import { viewOf, type SchemaView } from '../view.ts';
import { changed, match, normalized, type SchemaChange, type Detail, type ComparedEditions } from './change.ts';
import { diffEntities } from './entities.ts';
import { diffRules, usedByData } from './rules.ts';
import { diffConstraints } from './subtyping.ts';
import { diffTypes, listedNamesOf } from './types.ts';

export type { SchemaChange };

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
export function diffSchemaSets(before: readonly Schema[], after: readonly Schema[]): SchemaChange[] {
  if (before.length === 1 && after.length === 1) return diffSchemas(before[0]!, after[0]!);
  const { removed, kept, added } = match(before, after, ({ key }) => key);
  const whole = (change: SchemaChange['change'], { name }: Schema): SchemaChange => ({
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
export function diffSchemas(before: Schema, after: Schema): SchemaChange[] {
  const editions = { before: viewOf(before), after: viewOf(after) };
  const { removed, kept, added } = match(before.declarations, after.declarations, ({ kind, key }) => `${kind} ${key}`);
  const whole = (
    change: SchemaChange['change'],
    { kind, name }: Declaration,
    breaking: boolean,
    note = '',
  ): SchemaChange => ({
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
  const details = (old: Declaration, current: Declaration): SchemaChange[] =>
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
      // Where an entity replaces a type of the same name, the attributes of that name look unchanged but take other
      // values.
      const givesWay = old.kind === 'type' && editions.after.entityNamed(old.key) !== undefined;
      if (!now) return whole('removed', old, givesWay || removalBreaks(old, editions.before));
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

interface Import {
  name: string;
  text: string;
  from: Schema | undefined;
  /** The keys of the names that the import brings. */
  keys: string[];
}

function importsOf({ schema }: SchemaView): Import[] {
  return schema.interfaces.flatMap(({ kind, schema: { text: name, key, target: from }, items }) => {
    const head = `${kind.toUpperCase()} FROM ${name}`;
    if (!items) return { name, text: head, from, keys: from ? [...from.scope.keys()] : [key] };
    return items.map(({ reference, alias }) => ({
      name,
      text: `${head} (${reference.text}${alias ? ` AS ${alias.text}` : ''})`,
      from,
      keys: [(alias ?? reference).key],
    }));
  });
}

function diffInterfaces(editions: ComparedEditions): SchemaChange[] {
  const { before, after } = editions;
  const { removed, added } = match(importsOf(before), importsOf(after), ({ text }) => text.toLowerCase());
  const changeOf = (change: SchemaChange['change'], { name, text }: Import, breaking: boolean): SchemaChange => ({
    change,
    kind: 'interface',
    name,
    schema: after.name,
    breaking,
    message: `${text} ${change}`,
  });
  return [
    ...removed.map((gone) =>
      changeOf(
        'removed',
        gone,
        gone.keys.some((key) => isLost(key, editions)),
      ),
    ),
    ...added.map((fresh) =>
      changeOf('added', fresh, fresh.from !== undefined && bringsRestrictions(fresh.from, editions)),
    ),
  ].sort((a, b) => compareKeys(a.name, b.name));
}

/**
 * Whether an imported name is gone, names a declaration that old data does not fit, or has changed from USE to
 * REFERENCE.
 */
function isLost(key: string, editions: ComparedEditions): boolean {
  const { before, after } = editions;
  const [old, current] = [before.declarationNamed(key), after.declarationNamed(key)];
  // What a missing schema held is unknown, and so counts as lost.
  if (!old) return before.schema.interfaces.some(({ schema }) => !schema.target);
  if (current?.kind !== old.kind) return removalBreaks(old, before);
  const isUsed = ({ schema }: SchemaView): boolean => (schema.scope.get(key)?.by ?? 'reference') !== 'reference';
  if (old.kind === 'entity' && isUsed(before) && !isUsed(after)) return true;
  return diffDeclarations(old, current, editions).some(({ breaking }) => breaking);
}

/** Rules and subtype constraints come along with an import, and may be for entities that old data has. */
function bringsRestrictions(from: Schema, editions: ComparedEditions): boolean {
  const { before, after } = editions;
  const closure = importClosureOf(from);
  const isNew = ({ schema, key }: Declaration): boolean =>
    schema !== after.schema && closure.includes(schema) && !before.declarationNamed(key);
  return (
    after.rules.some((rule) => isNew(rule) && rule.for.some(({ key }) => before.entityNamed(key))) ||
    after.constraints.some((constraint) => isNew(constraint) && additionBreaks(constraint, editions))
  );
}

/**
 * An exchange file names only entities and select members. Other types matter only through attributes, which are
 * compared anyway.
 */
function removalBreaks(old: Declaration, before: SchemaView): boolean {
  if (old.kind !== 'type') return old.kind === 'entity';
  return (
    (baseOf(old) !== undefined && listedNamesOf(old).length > 0) ||
    before.types.some((type) => before.choicesOf(type).types.includes(old))
  );
}

function additionBreaks(current: Declaration, editions: ComparedEditions): boolean {
  if (current.kind !== 'rule' && current.kind !== 'constraint') return false;
  if (current.kind === 'rule') return true;
  const empty = { ...current, abstract: false, totalOver: [], expression: undefined };
  return diffConstraints(empty, current, editions).some(({ breaking }) => breaking);
}

function diffDeclarations(old: Declaration, current: Declaration, editions: ComparedEditions): Detail[] {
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
