import { lex } from '../lexer.ts';
import { occurrenceAt, occurrencesOf, type Meaning, type Occurrence } from './occurrences.ts';
import { placeIn, type SourceLocation } from './place.ts';
import type { Project } from './project.ts';
import { offsetAfter, replacement, type SourceEdit } from './text-edit.ts';

export interface Renaming {
  edits: SourceEdit[];
  /** The uses that keep the old name. */
  left: SourceLocation[];
  /** The occurrences that get the new name. */
  renamed: Occurrence[];
}

/** Uses under an alias stay as they are: only the name before AS changes. */
export function rename({ compilation, sources }: Project, meaning: Meaning, name: string): Renaming {
  const renaming: Renaming = { edits: [], left: [], renamed: [] };
  for (const occurrence of occurrencesOf(compilation, meaning)) {
    const { source } = occurrence.schema;
    const pieces = occurrence.pieces ?? [occurrence];
    const written = pieces.map(({ start, end }) => source.text.slice(start, end)).join('');
    if (written.toLowerCase() !== meaning.key) continue;
    if (!sources.includes(source)) {
      renaming.left.push(placeIn(source, occurrence, `${occurrence.schema.name} is bundled, and keeps the old name`));
    } else if (occurrence.meanings.length > 1) {
      renaming.left.push(placeIn(source, occurrence, `This may be the ${meaning.name} of another entity`));
    } else {
      const spelled = occurrence.role === 'string' ? inCaseOf(written, name) : name;
      renaming.edits.push(...pieces.map((piece, index) => replacement(source, piece, index === 0 ? spelled : '')));
      renaming.renamed.push(occurrence);
    }
  }
  renaming.edits.push(...renameInRemarkTags(renaming.renamed, meaning, name));
  return renaming;
}

/**
 * Whether exactly the renamed uses still refer to the declaration. The new name could hide another name, or be hidden
 * by one.
 */
export function keepsMeaning({ edits, renamed }: Renaming, after: Project): boolean {
  const declared = renamed.find(({ role }) => role === 'declaration')!;
  const file = declared.schema.source.name;
  const own = edits.filter((edit) => edit.file === file);
  const source = after.sources.find(({ name }) => name === file)!;
  const meaning = occurrenceAt(after.compilation, source, offsetAfter(own, declared.start))?.meanings[0];
  if (!meaning) return false;
  // An attribute that the new name makes uncertain still means what it did.
  const bound = occurrencesOf(after.compilation, meaning).filter(
    ({ role, schema, start, end }) =>
      role === 'reference' && schema.source.text.slice(start, end).toLowerCase() === meaning.key,
  );
  const expected = renamed.filter(({ role }) => role === 'reference').length;
  return bound.length >= expected && bound.filter(({ meanings }) => meanings.length === 1).length <= expected;
}

/** Keeps a string in upper case, as TYPEOF needs it. A string in any other case gets the name as it was typed. */
function inCaseOf(written: string, name: string): string {
  return written === written.toUpperCase() ? name.toUpperCase() : name;
}

/** A remark tag (7.1.6.3) such as `(*"schema.entity.attribute"` names what the remark describes. */
function renameInRemarkTags(renamed: readonly Occurrence[], meaning: Meaning, name: string): SourceEdit[] {
  const { schema } = renamed.find(({ role }) => role === 'declaration') ?? {};
  if (!schema || meaning.kind === 'variable') return [];
  const path = meaning.kind === 'schema' ? [] : 'owner' in meaning ? [meaning.owner.key, meaning.key] : [meaning.key];
  const wanted = path.length === 0 ? schema.key : `(?:${schema.key}\\.)?${path.join('\\.')}`;
  const tag = new RegExp(`^..\\s*"${wanted}(?=[."])`, 'i');
  const { source } = schema;
  return lex(source.text).remarks.flatMap(({ start, end }) => {
    const length = tag.exec(source.text.slice(start, end))?.[0].length;
    if (length === undefined) return [];
    return replacement(source, { start: start + length - meaning.key.length, end: start + length }, name);
  });
}
