/**
 * Suggests what can be typed next in a mapping file. Within a path, the start of the path is checked up to the cursor,
 * and each name of the MIM is tried as the next step. After `approval <-`, that leaves the attributes that can refer to
 * an approval.
 */
import type { Entity } from '../../express/model.ts';
import { printType } from '../../express/print.ts';
import type { SchemaView } from '../../express/view.ts';
import type { FileScope } from '../catalog.ts';
import { gapsOf } from '../checker/coverage.ts';
import { CURSOR } from '../checker/path-checker.ts';
import { entitiesIn, memberDomainOf } from '../domain.ts';
import { tokenize, type MappingToken } from '../notation/lexer.ts';
import { ClauseFault, type TermSyntax } from '../notation/syntax.ts';
import { checkerFor, parseUnfinished, statementAt, subjectOf, type TypedStatement } from './statement.ts';

export interface MappingSuggestion {
  label: string;
  detail?: string;
  /** Whether it is listed first, as an attribute is that has no mapping yet. */
  isLikely?: boolean;
}

export interface MappingCompletions {
  /** The offset from which a suggestion replaces the text. */
  start: number;
  suggestions: MappingSuggestion[];
}

const KEYWORDS = ['ENTITY', 'PATH', 'SHARED', 'SUBTYPE_CONSTRAINT', 'DEFAULT', 'FIX', 'CHOICE', 'ASSUME', 'REJECT'];

export function completionsAt(scope: FileScope, text: string, offset: number): MappingCompletions {
  const start = offset - /\w*$/.exec(text.slice(Math.max(0, offset - 200), offset))![0].length;
  const before = text.slice(0, start);
  const last = tokenize(before).at(-2);
  const isInText = last?.kind === 'unclosed-string' || /--.*$/.test(before.slice(last?.end ?? 0));
  return { start, suggestions: isInText ? [] : suggestionsIn(scope, statementAt(before, start)) };
}

function suggestionsIn(scope: FileScope, statement: TypedStatement): MappingSuggestion[] {
  const { head, path } = statement;
  if (!path) return headSuggestions(scope, statement);
  if (head[0]?.text === 'SUBTYPE_CONSTRAINT') return scope.mapping.mim.constraints.map(({ name }) => ({ label: name }));
  switch (path.at(-1)?.text) {
    case 'VIA':
      return scope.converters.map(({ name, description }) => ({ label: name, detail: description }));
    case '@':
      return [...scope.paths.values()].map(({ name, parameters }) => ({
        label: name.text,
        detail: parameters.length > 0 ? `(${parameters.map(({ text }) => text).join(', ')})` : undefined,
      }));
    default:
      return stepSuggestions(scope, statement, path);
  }
}

function headSuggestions(scope: FileScope, statement: TypedStatement): MappingSuggestion[] {
  const { mapping } = scope;
  const { arm, mim } = mapping;
  const { head } = statement;
  const { entity } = subjectOf(scope, statement);
  const type = entity && arm.typeOf(entity);
  const gaps = entity ? gapsOf(mapping, entity) : [];
  const attributes = (type?.slots ?? []).map(({ name, type }) => ({
    label: name,
    detail: printType(type),
    isLikely: gaps.includes(`${entity!.name}.${name}`),
  }));
  const last = head.at(-1)?.text;
  if (last === undefined) return [...attributes, ...KEYWORDS.map((label) => ({ label }))];
  if (last === 'WHEN') return attributes;
  if (last === 'ENTITY')
    return arm.entities.map((each) => ({
      label: arm.nameOf(each),
      isLikely: !mapping.entities.get(each)?.elements.length,
    }));
  if (last === 'SUBTYPE_CONSTRAINT') return arm.constraints.map(({ name }) => ({ label: name }));
  if (head[0]!.text === 'SHARED') return mim.entities.map((each) => ({ label: mim.nameOf(each) }));
  const slot = last === '=' ? type?.slotNamed(head.at(-2)?.text ?? '') : undefined;
  const domain = slot && memberDomainOf(slot.type);
  if (!domain) return [];
  const choices = [...entitiesIn(arm, domain), ...(domain.kind === 'select' ? arm.choicesOf(domain.type).types : [])];
  return choices.map((choice) => ({ label: arm.nameOf(choice) }));
}

function stepSuggestions(
  scope: FileScope,
  statement: TypedStatement,
  path: readonly MappingToken[],
): MappingSuggestion[] {
  const { mim } = scope.mapping;
  const owner = path.at(-1)?.text === '.' ? mim.entityNamed(path.at(-2)?.text ?? '') : undefined;
  const before = owner ? path.slice(0, -2) : path;
  const canFollow = nextStepTest(scope, statement, before);
  const attributesOf = (entity: Entity, prefix: string): MappingSuggestion[] =>
    mim
      .typeOf(entity)
      .slots.filter(({ name, origin }) => (owner || origin.owner === entity) && canFollow(mim.nameOf(entity), name))
      .map(({ name, type }) => ({ label: prefix + name, detail: printType(type), isLikely: true }));
  if (owner) return attributesOf(owner, '');

  const withOwner = (entity: Entity): MappingSuggestion[] => attributesOf(entity, `${mim.nameOf(entity)}.`);
  const sign = before.at(-1)?.text;
  if (sign === '<-') return mim.entities.flatMap(withOwner);
  const names = [...mim.entities, ...mim.types].filter((declaration) => canFollow(mim.nameOf(declaration)));
  const entities = names.filter((declaration) => declaration.kind === 'entity');
  // Where any entity may start the path, their attributes would only crowd the list.
  const isAtInstance = !/^(->|=>|<=|=|\*>|<\*)$/.test(sign ?? '') && entities.length < mim.entities.length;
  return [...(isAtInstance ? entities.flatMap(withOwner) : []), ...names.map((name) => suggestionOf(mim, name))];
}

function suggestionOf(view: SchemaView, declaration: SchemaView['entities' | 'types'][number]): MappingSuggestion {
  return { label: view.nameOf(declaration), detail: declaration.kind };
}

/** Returns a test of whether a name can come after these tokens. If they have a fault already, every name can. */
function nextStepTest(
  scope: FileScope,
  statement: TypedStatement,
  before: readonly MappingToken[],
): (name: string, attribute?: string) => boolean {
  const span = { start: 0, end: 0 };
  const named = (text: string): TermSyntax['name'] => ({ text, key: text.toLowerCase(), ...span });
  try {
    const path = parseUnfinished([...before, { kind: 'name', text: CURSOR, ...span }], scope);
    const accepts = checkerFor(scope, statement).testAtCursor(path);
    return (name, attribute) =>
      accepts({
        kind: 'term',
        name: named(name),
        attribute: attribute ? named(attribute) : undefined,
        member: undefined,
        ...span,
      });
  } catch (fault) {
    if (fault instanceof ClauseFault) return () => true;
    throw fault;
  }
}
