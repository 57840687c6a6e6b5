/**
 * Turns an editing operation, such as adding an entity, into edits of the text. The result is compiled before it is
 * offered.
 */
import type { Schema } from '../model.ts';
import { findingsIn } from '../typing/check-types.ts';
import { addAttribute, addEntity, addMember, addRule, addSupertype, addType } from './additions.ts';
import { formatEdits } from './format.ts';
import { Imports } from './imports.ts';
import type { DeclarationPath, Spot } from './navigation.ts';
import { occurrencesOf, type Meaning } from './occurrences.ts';
import { placeIn, type SourceLocation } from './place.ts';
import { fixableOnLines, fixEditsOf } from './problems.ts';
import { errorsAdded, firstSyntaxFault, projectAfter, type Project } from './project.ts';
import { RefusedOperation, refuse, requireName } from './refusal.ts';
import { removeAttribute, removeDeclaration, removeFromLists, removeMember, removeSupertype } from './removal.ts';
import { keepsMeaning, rename } from './rename.ts';
import { asDeclaration, asEntity, editableAt, editableFile, find, renamableAt, requireSound } from './subjects.ts';
import type { SourceEdit } from './text-edit.ts';

export type NewType =
  | { kind: 'select'; members: string[]; extensible: boolean }
  | { kind: 'enumeration'; items: string[]; extensible: boolean }
  | { kind: 'defined'; type: string };

/** A type from another schema is named `schema.name`, or by its name alone if that is unique. It gets its USE FROM. */
export type Addition =
  | { kind: 'add-entity'; schema: string; name: string; supertype?: string }
  | { kind: 'add-type'; schema: string; name: string; underlying: NewType }
  | { kind: 'add-attribute'; entity: DeclarationPath; name: string; type: string }
  | { kind: 'add-supertype'; entity: DeclarationPath; supertype: string }
  | { kind: 'add-member'; select: DeclarationPath; member: string };

/** `body` is the expression of a WHERE rule, or the attributes of a UNIQUE rule. `label` may be empty. */
interface RuleAddition {
  kind: 'add-rule';
  owner: DeclarationPath;
  clause: 'WHERE' | 'UNIQUE';
  label: string;
  body: string;
}

export type Removal =
  | { kind: 'remove'; subject: DeclarationPath }
  | { kind: 'remove-supertype'; entity: DeclarationPath; supertype: DeclarationPath }
  | { kind: 'remove-member'; select: DeclarationPath; member: DeclarationPath };

export type Operation =
  | Addition
  | RuleAddition
  | Removal
  | { kind: 'rename'; subject: DeclarationPath | Spot; name: string }
  | { kind: 'format'; file: string }
  /** Applies the quick fix of the nearest finding on the spot's line. */
  | { kind: 'fix'; at: Spot };

export type OperationPlan =
  /** `cautions` are the places that the edits would break or leave behind, to be shown before they are made. */
  { kind: 'edits'; edits: SourceEdit[]; cautions: SourceLocation[] } | { kind: 'refused'; reason: string };

export function plan(project: Project, operation: Operation): OperationPlan {
  try {
    switch (operation.kind) {
      case 'format':
        return planFormat(project, operation.file);
      case 'fix':
        return planFix(project, operation.at);
      case 'rename':
        return planRename(project, operation);
      case 'add-rule':
        return planRule(project, operation);
      case 'remove':
      case 'remove-supertype':
      case 'remove-member':
        return planRemoval(project, operation);
      default:
        return planAddition(project, operation);
    }
  } catch (error) {
    if (error instanceof RefusedOperation) return { kind: 'refused', reason: error.message };
    throw error;
  }
}

function planFix(project: Project, { file, offset }: Spot): OperationPlan {
  const source = editableFile(project, file);
  const fixable = fixableOnLines(findingsIn(project.compilation, source), source, { start: offset, end: offset });
  const finding = fixable.findLast(({ span }) => span.start <= offset) ?? fixable[0];
  if (!finding) refuse('No problem on this line has a quick fix');
  return { kind: 'edits', edits: fixEditsOf(finding, project.compilation), cautions: [] };
}

function planFormat(project: Project, file: string): OperationPlan {
  const source = editableFile(project, file);
  requireSound(project, source);
  return { kind: 'edits', edits: formatEdits(source.text).map((edit) => ({ ...edit, file })), cautions: [] };
}

function planAddition(project: Project, addition: Addition): OperationPlan {
  const path =
    'schema' in addition ? { schema: addition.schema } : 'entity' in addition ? addition.entity : addition.select;
  const { meaning, schema } = editableAt(project, path);
  if ('name' in addition) requireName(addition.name);
  const imports = new Imports(schema, project.compilation);
  const edit = insertionFor(addition, meaning, schema, imports);
  const edits = [...imports.edits(), edit];
  const [error] = errorsAdded(project, edits, projectAfter(project, edits));
  return error ? refuse(error.note!) : { kind: 'edits', edits, cautions: [] };
}

/** The cautions are the warnings that the new rule would get, such as those of the type checker. */
function planRule(project: Project, { owner, clause, label, body }: RuleAddition): OperationPlan {
  const { meaning } = editableAt(project, owner);
  if (meaning.kind !== 'entity' && meaning.kind !== 'type') refuse(`${meaning.name} is neither an entity nor a type`);
  if (label !== '') requireName(label);
  const edit = addRule(meaning, clause, label, body);
  const after = projectAfter(project, [edit]);
  const [error] = errorsAdded(project, [edit], after);
  if (error) refuse(error.note!);
  const source = after.sources.find(({ name }) => name === edit.file)!;
  const cautions = findingsIn(after.compilation, source)
    .filter(({ span }) => edit.start <= span.start && span.start < edit.start + edit.text.length)
    .map(({ span, diagnostic }) => placeIn(source, span, diagnostic.message));
  return { kind: 'edits', edits: [edit], cautions };
}

function insertionFor(addition: Addition, owner: Meaning, schema: Schema, imports: Imports): SourceEdit {
  switch (addition.kind) {
    case 'add-entity':
      return addEntity(schema, addition.name, addition.supertype ? imports.spell(addition.supertype) : undefined);
    case 'add-type':
      return addType(schema, addition.name, underlyingText(addition.underlying, imports));
    case 'add-attribute':
      return addAttribute(asEntity(owner), addition.name, imports.spell(addition.type));
    case 'add-supertype':
      return addSupertype(asEntity(owner), imports.spell(addition.supertype));
    case 'add-member':
      return addMember(
        owner.kind === 'type' ? owner : refuse(`${owner.name} is no select`),
        imports.spell(addition.member),
      );
  }
}

function underlyingText(type: NewType, imports: Imports): string {
  if (type.kind === 'defined') return imports.spell(type.type);
  if (type.kind === 'enumeration') type.items.forEach(requireName);
  const names = type.kind === 'select' ? type.members.map((member) => imports.spell(member)) : type.items;
  if (names.length === 0 && !type.extensible) {
    refuse(`Give at least one ${type.kind === 'select' ? 'member' : 'item'}, or make the type extensible`);
  }
  const list = names.length === 0 ? '' : `${type.kind === 'select' ? '' : ' OF'} (${names.join(', ')})`;
  return `${type.extensible ? 'EXTENSIBLE ' : ''}${type.kind.toUpperCase()}${list}`;
}

function planRename(project: Project, { subject, name }: Extract<Operation, { kind: 'rename' }>): OperationPlan {
  const meaning = renamableAt(project, subject);
  requireName(name);
  const renaming = rename(project, meaning, name);
  const after = projectAfter(project, renaming.edits);
  const isLeft = (place: SourceLocation): boolean =>
    !project.sources.some((source) => source.name === place.file) ||
    renaming.left.some(({ file, start }) => file === place.file && start === place.start);
  const error = errorsAdded(project, renaming.edits, after).find((place) => !isLeft(place));
  if (error) refuse(error.note!);
  if (!keepsMeaning(renaming, after))
    refuse(`${name} means something else where ${meaning.name} is used. Choose another name`);
  return { kind: 'edits', edits: renaming.edits, cautions: renaming.left };
}

function planRemoval(project: Project, removal: Removal): OperationPlan {
  const isEditable = ({ file }: SourceEdit): boolean => project.sources.some(({ name }) => name === file);
  const edits = cutsFor(project, removal).filter(isEditable);
  if (edits.length === 0) refuse('A select that is not extensible needs at least one member');
  const errors = errorsAdded(project, edits, projectAfter(project, edits));
  const unchecked = removal.kind === 'remove' ? usesBeyondChecks(project, removal.subject, edits) : [];
  const isNew = (use: SourceLocation): boolean =>
    !errors.some(({ file, start }) => file === use.file && start === use.start);
  return { kind: 'edits', edits, cautions: [...errors, ...unchecked.filter(isNew)] };
}

function cutsFor(project: Project, removal: Removal): SourceEdit[] {
  switch (removal.kind) {
    case 'remove-supertype':
      return removeSupertype(
        asEntity(editableAt(project, removal.entity).meaning),
        asEntity(find(project, removal.supertype)),
      );
    case 'remove-member':
      return removeMember(
        asDeclaration(editableAt(project, removal.select).meaning),
        asDeclaration(find(project, removal.member)),
      );
    case 'remove': {
      const { meaning } = editableAt(project, removal.subject);
      if ('redeclares' in meaning) return removeAttribute(meaning);
      const declaration = asDeclaration(meaning);
      const sound = project.compilation.schemas.filter(({ source }) => !firstSyntaxFault(project.compilation, source));
      return [removeDeclaration(declaration), ...sound.flatMap((schema) => removeFromLists(schema, declaration))];
    }
  }
}

/** The uses that compiling would not reveal as errors: names in strings, and uses in bundled schemas. */
function usesBeyondChecks(project: Project, subject: DeclarationPath, cuts: readonly SourceEdit[]): SourceLocation[] {
  const meaning = find(project, subject);
  return occurrencesOf(project.compilation, meaning).flatMap((use) => {
    const { source, name } = use.schema;
    if (use.meanings.length > 1) return [];
    if (!project.sources.includes(source)) return placeIn(source, use, `The bundled ${name} uses ${meaning.name}`);
    const isCut = cuts.some(({ file, start, end }) => file === source.name && start <= use.start && use.end <= end);
    return use.role === 'string' && !isCut
      ? placeIn(source, use, `${use.within!.name} names ${meaning.name} in a string`)
      : [];
  });
}
