import { startsLine, type Source } from '../../text/source.ts';
import type { Remark } from '../lexer.ts';
import type { Described, Schema } from '../model.ts';

/** A remark tag (7.1.6.3) names what the remark is about: `(*"schema.entity.attribute" … *)`. */
const TAG = /^\s*"([a-z]\w*(?:\.[a-z]\w*)*)"/i;

/**
 * A remark describes what its tag names. One without a tag describes what starts right below it, or, if it follows
 * other text on its line, the declaration that begins on that line.
 */
export function attachDescriptions(source: Source, schemas: readonly Schema[], remarks: readonly Remark[]): void {
  if (remarks.length === 0) return;
  const { text } = source;
  const subjects: Described[] = [];
  for (const schema of schemas) {
    subjects.push(schema);
    for (const declaration of schema.declarations) {
      subjects.push(declaration);
      if (declaration.kind === 'entity') for (const attribute of declaration.attributes) subjects.push(attribute);
    }
  }
  let next = 0;
  for (const { start, end, body } of blocksOf(text, remarks)) {
    while (next < subjects.length && subjects[next]!.start < start) next++;
    const [before, after] = [subjects[next - 1], subjects[next]];
    const tag = TAG.exec(body);
    if (tag) describe(tagged(tag[1]!, schemas, start), body.slice(tag[0].length));
    else if (after && precedes(text, start, end, after)) describe(after, body);
    else if (before && sameLine(text, before.start, start)) describe(before, body);
  }
}

interface Block {
  start: number;
  end: number;
  body: string;
}

/** Tail remarks that have consecutive lines to themselves read as one. */
function blocksOf(text: string, remarks: readonly Remark[]): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  for (const { kind, start, end } of remarks) {
    const body = text.slice(start + 2, kind === 'tail' ? end : end - 2);
    if (open && kind === 'tail' && !TAG.test(body) && adjacent(text, open.end, start)) {
      open.end = end;
      open.body += `\n${body}`;
      continue;
    }
    blocks.push({ start, end, body });
    open = kind === 'tail' && startsLine(text, start) ? blocks.at(-1) : undefined;
  }
  return blocks;
}

function precedes(text: string, start: number, end: number, subject: Described): boolean {
  return adjacent(text, end, subject.start) && (startsLine(text, start) || sameLine(text, end, subject.start));
}

/** Only blanks lie between, and no empty line. */
function adjacent(text: string, from: number, to: number): boolean {
  return /^[ \t]*(?:(?:\r\n?|\n)[ \t]*)?$/.test(text.slice(from, to));
}

function sameLine(text: string, from: number, to: number): boolean {
  return !/[\r\n]/.test(text.slice(from, to));
}

function tagged(tag: string, schemas: readonly Schema[], offset: number): Described | undefined {
  const path = tag.toLowerCase().split('.');
  const named = schemas.find((schema) => schema.key === path[0]);
  const schema = named ?? schemas.findLast(({ start }) => start < offset);
  const [first, second] = named ? path.slice(1) : path;
  if (first === undefined) return named;
  const declaration = schema?.declarations.find(({ key }) => key === first);
  const owner = declaration ?? schema?.declarations.find(({ start, end }) => start < offset && offset < end);
  const attributeKey = declaration ? second : first;
  if (attributeKey === undefined) return declaration;
  return owner?.kind === 'entity' ? owner.attributes.find(({ key }) => key === attributeKey) : undefined;
}

/** Line breaks become spaces, and empty lines stay as breaks between paragraphs. */
function describe(subject: Described | undefined, body: string): void {
  const paragraphs = body
    .replace(/\r\n?/g, '\n')
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.replace(/\s+/g, ' ').trim())
    .filter((paragraph) => /[\p{L}\p{N}]/u.test(paragraph));
  if (!subject || paragraphs.length === 0) return;
  subject.description = [subject.description ?? [], paragraphs].flat().join('\n\n');
}
