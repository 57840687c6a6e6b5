import type { Name } from '../../express/model.ts';
import type { Source } from '../../text/source.ts';
import { tokenize } from './lexer.ts';
import { parseOperand, parsePath } from './path-parser.ts';
import {
  ClauseFault,
  diagnosticAt,
  FORMAT_VERSION,
  type AttributeClause,
  type ElementSyntax,
  type EntityClause,
  type MappingFile,
  type MappingNote,
} from './syntax.ts';
import { Tokens, unquote } from './tokens.ts';

const STATEMENT_KEYWORDS = ['SHARED', 'PATH', 'ENTITY', 'SUBTYPE_CONSTRAINT', 'DEFAULT', 'FIX', 'CHOICE'];

/** Reads as much as it can: after a fault it goes on with the next statement. */
export function parseMappingFile(source: Source): MappingFile {
  return new FileParser(source).parse();
}

class FileParser {
  private readonly tokens: Tokens;
  private readonly file: MappingFile;
  private entity: EntityClause | undefined;
  /** A note belongs to the clause before it. */
  private notes: MappingNote[] | undefined;

  constructor(source: Source) {
    this.tokens = new Tokens(tokenize(source.text));
    this.file = { source, schemas: undefined, shared: [], paths: [], entities: [], constraints: [], diagnostics: [] };
  }

  parse(): MappingFile {
    this.recovering(() => this.head());
    while (this.file.schemas && this.tokens.peek().kind !== 'end') this.recovering(() => this.statement());
    return this.file;
  }

  private recovering(statement: () => void): void {
    const { tokens, file } = this;
    const first = tokens.peek();
    try {
      statement();
      tokens.expect(';', 'to end the statement');
    } catch (fault) {
      if (!(fault instanceof ClauseFault)) throw fault;
      file.diagnostics.push(diagnosticAt(file.source, fault.at, 'syntax', fault.message));
      if (tokens.peek() === first && tokens.take().text === ';') return;
      while (!this.atStatement() && tokens.take().text !== ';');
    }
  }

  private atStatement(): boolean {
    const { tokens } = this;
    return tokens.peek().kind === 'end' || tokens.at(...STATEMENT_KEYWORDS) || tokens.peek(1).text === ':';
  }

  // FORMAT 1 ; MAPPING arm TO mim
  private head(): void {
    const { tokens } = this;
    tokens.expect('FORMAT', `${FORMAT_VERSION}; at the start of a mapping file`);
    const version = tokens.peek();
    if (!/^[1-9]\d*$/.test(version.text)) tokens.fail('the number of the format');
    if (Number(tokens.take().text) > FORMAT_VERSION) {
      const message = `This file is in format ${version.text}, but this STEP Modeler reads up to ${FORMAT_VERSION}. Use a newer one`;
      throw new ClauseFault(version, message);
    }
    tokens.expect(';');
    tokens.expect('MAPPING', 'and the names of two schemas');
    const arm = tokens.name('the name of the ARM schema');
    tokens.expect('TO');
    this.file.schemas = { arm, mim: tokens.name('the name of the MIM schema') };
  }

  private statement(): void {
    const { tokens } = this;
    if (tokens.accept('SHARED')) this.file.shared.push(...tokens.separated(() => tokens.name('a MIM entity')));
    else if (tokens.accept('PATH')) this.pathDefinition();
    else if (tokens.accept('ENTITY')) this.entityClause();
    else if (tokens.accept('SUBTYPE_CONSTRAINT')) this.constraintClause();
    else if (tokens.accept('FIX')) this.note('Fix');
    else if (tokens.accept('CHOICE')) this.note('Choice');
    else if (this.acceptBeforeString('ASSUME')) this.assumption();
    else if (this.acceptBeforeString('REJECT')) this.rejection();
    else if (this.entity) this.entity.attributes.push(this.attributeClause());
    else tokens.fail('ENTITY, PATH or SHARED');
  }

  // PATH name [ ( parameter { , parameter } ) ] : path
  private pathDefinition(): void {
    const { tokens } = this;
    const name = tokens.name('a name for the path');
    const parameters = tokens.accept('(') ? tokens.separated(() => tokens.name('a parameter')) : [];
    if (parameters.length > 0) tokens.expect(')');
    tokens.expect(':');
    this.file.paths.push({ name, parameters, path: parsePath(tokens) });
  }

  // ENTITY name [ WHEN attribute = ( type | value ) ] [ : element ]
  private entityClause(): void {
    const { tokens } = this;
    // The attributes after a faulty line must not join the entity before it.
    const name: Name = { ...tokens.peek(), key: '' };
    const entity: EntityClause = { name, when: undefined, element: { kind: 'broken' }, attributes: [], notes: [] };
    this.entity = entity;
    this.notes = entity.notes;
    entity.name = tokens.name('an ARM entity');
    this.file.entities.push(entity);
    if (tokens.accept('WHEN')) {
      const attribute = tokens.name('an ARM attribute');
      tokens.expect('=');
      entity.when = { attribute, is: parseOperand(tokens) };
    }
    if (!entity.when && tokens.at(';')) entity.element = undefined;
    else entity.element = tokens.expect(':', 'and the MIM element') && this.element();
  }

  // SUBTYPE_CONSTRAINT name : name
  private constraintClause(): void {
    const arm = this.tokens.name('a subtype constraint of the ARM');
    this.tokens.expect(':');
    this.file.constraints.push({ arm, mim: this.tokens.name('a subtype constraint of the MIM') });
  }

  // path | { /SUPERTYPE(name)/ } | { /SUBTYPE(name)/ }
  private element(): ElementSyntax {
    const { tokens } = this;
    if (!tokens.at('/')) return { kind: 'path', path: parsePath(tokens) };
    const keyword = tokens.peek(1).text === 'SUPERTYPE' ? 'SUPERTYPE' : 'SUBTYPE';
    const names: Name[] = [];
    while (tokens.accept('/')) {
      tokens.expect(keyword);
      tokens.expect('(');
      names.push(tokens.name('an ARM entity'));
      tokens.expect(')');
      tokens.expect('/');
    }
    return { kind: keyword === 'SUPERTYPE' ? 'supertype' : 'subtype', names };
  }

  // ( attribute [ = type ] | DEFAULT ) : ( path [ VIA converter ] | IDENTICAL MAPPING )
  private attributeClause(): AttributeClause {
    const { tokens } = this;
    const { start } = tokens.peek();
    const notes = (this.notes = []);
    const name = tokens.accept('DEFAULT') ? undefined : tokens.name('an ARM attribute, or ENTITY');
    const choice = name && tokens.accept('=') && tokens.name('an ARM type');
    tokens.expect(':', 'and a reference path');
    const isIdentical = name && tokens.accept('IDENTICAL') && tokens.expect('MAPPING');
    const path = isIdentical ? [] : parsePath(tokens);
    const converter = (isIdentical ? undefined : tokens.accept('VIA')) && tokens.name('a converter');
    return { name, choice, path, converter, notes, start, end: tokens.end };
  }

  private note(kind: MappingNote['kind']): void {
    if (this.tokens.peek().kind !== 'string') this.tokens.fail('the text of the note, in quotes');
    if (!this.notes)
      throw new ClauseFault(this.tokens.peek(), 'A note must follow the entity or attribute that it is about');
    this.notes.push({ kind, text: this.sentence() });
  }

  /** ASSUME and REJECT are keywords only before a string, so a file may still use them as names. */
  private acceptBeforeString(word: string): boolean {
    return this.tokens.peek(1).kind === 'string' && this.tokens.accept(word) !== undefined;
  }

  // ASSUME text
  private assumption(): void {
    const clause = this.entity?.attributes.at(-1);
    if (clause?.name && clause.notes === this.notes) clause.assumption = this.sentence();
    else throw new ClauseFault(this.tokens.peek(), 'ASSUME must follow the path of an attribute');
  }

  // REJECT text
  private rejection(): void {
    const { entity } = this;
    if (entity?.element?.kind === 'path' && entity.notes === this.notes) entity.rejection = this.sentence();
    else throw new ClauseFault(this.tokens.peek(), 'REJECT must follow the MIM element of an entity');
  }

  private sentence(): string {
    return unquote(this.tokens.take()).replace(/\s+/g, ' ');
  }
}
