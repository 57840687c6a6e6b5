/** Finds the subject of an operation, and refuses the operation if the subject does not exist or may not be edited. */
import type { Source } from '../../text/source.ts';
import { importClosureOf } from '../implicit-interfaces.ts';
import type { Declaration, Entity, Schema } from '../model.ts';
import { meaningAtPath, type DeclarationPath, type Spot } from './navigation.ts';
import { homeOf, namerOf, occurrenceAt, type Meaning } from './occurrences.ts';
import { firstSyntaxFault, type Project } from './project.ts';
import { refuse } from './refusal.ts';

export function find(project: Project, path: DeclarationPath): Meaning {
  const meaning = meaningAtPath(project.compilation, path);
  if (meaning) return meaning;
  const schema = project.compilation.schemaNamed(path.schema);
  for (const source of schema ? [schema.source] : project.sources) requireSound(project, source);
  return refuse(`${[path.schema, path.declaration, path.attribute].filter(Boolean).join('.')} is not declared`);
}

export function editableFile({ sources }: Project, file: string): Source {
  return sources.find(({ name }) => name === file) ?? refuse(`${file} cannot be edited`);
}

export function editableAt(project: Project, path: DeclarationPath): { meaning: Meaning; schema: Schema } {
  const meaning = find(project, path);
  return { meaning, schema: requireEditable(project, meaning, project.compilation.schemaNamed(path.schema)!) };
}

/** A syntax error may hide uses of the name. So renaming is refused while a file that could use the name has one. */
export function renamableAt(project: Project, subject: DeclarationPath | Spot): Meaning {
  const { meaning, schema } = 'file' in subject ? meaningAtSpot(project, subject) : editableAt(project, subject);
  const namer = 'redeclares' in meaning ? namerOf(meaning) : meaning;
  const home = requireEditable(project, namer, schema);
  const mentions = ({ text }: Source, key: string): boolean => new RegExp(`\\b${key}\\b`, 'i').test(text);
  for (const { source, schemas, findings, damaged } of project.compilation.parsed) {
    if (findings.length === 0 || !mentions(source, namer.key)) continue;
    const mayReachHome = (other: Schema): boolean => damaged.has(other) || importClosureOf(other).includes(home);
    if (mentions(source, home.key) || schemas.some(mayReachHome)) requireSound(project, source);
  }
  return namer;
}

export function requireSound({ compilation }: Project, source: Source): void {
  const fault = firstSyntaxFault(compilation, source);
  if (fault) refuse(`Mend the syntax error on line ${fault.diagnostic.line} of ${source.name} first`);
}

export function asEntity(meaning: Meaning): Entity {
  return meaning.kind === 'entity' ? meaning : refuse(`${meaning.name} is no entity`);
}

export function asDeclaration(meaning: Meaning): Declaration {
  return 'schema' in meaning ? meaning : refuse(`${meaning.name} is no declaration of a schema`);
}

function meaningAtSpot(project: Project, { file, offset }: Spot): { meaning: Meaning; schema: Schema } {
  const source = editableFile(project, file);
  requireSound(project, source);
  const { meanings, schema } =
    occurrenceAt(project.compilation, source, offset) ?? refuse('There is no declared name here');
  if (meanings.length > 1) refuse('This attribute may be that of several entities. Rename it where it is declared');
  return { meaning: meanings[0]!, schema };
}

function requireEditable(project: Project, meaning: Meaning, usedIn: Schema): Schema {
  const home = homeOf(meaning, usedIn);
  if (!project.sources.includes(home.source)) {
    const subject = meaning === home ? home.name : `${meaning.name} is declared in ${home.name}, which`;
    refuse(`${subject} is bundled. Copy that schema to edit it`);
  }
  requireSound(project, home.source);
  return home;
}
