import type { Source } from '../../text/source.ts';
import type { CompilerFinding } from '../finding.ts';
import type { Remark } from '../lexer.ts';
import type { Declaration, InterfacedItem, InterfaceSpecification, Schema } from '../model.ts';
import { Cursor } from './cursor.ts';
import { atDeclaration, declarations, mendsKeyword } from './declaration.ts';
import { attachDescriptions } from './descriptions.ts';
import { stringLiteral } from './expression.ts';

export interface ParsedSource {
  source: Source;
  /** Not yet resolved. */
  schemas: Schema[];
  remarks: Remark[];
  findings: CompilerFinding[];
  /** The declarations that have a syntax error in them, and the schemas that are cut short or have lost an import. */
  damaged: ReadonlySet<Declaration | Schema>;
}

/** syntax = schema_decl { schema_decl }. Never throws: it reports each error and reads on. */
export function parse(source: Source): ParsedSource {
  const cursor = new Cursor(source);
  const schemas: Schema[] = [];
  do {
    if (cursor.at('SCHEMA')) {
      const schema = schemaDecl(cursor);
      if (schema) schemas.push(schema);
      continue;
    }
    cursor.reportExpected('SCHEMA');
    while (!cursor.at('SCHEMA') && cursor.token.kind !== 'end') cursor.take();
  } while (cursor.token.kind !== 'end');

  const { remarks, findings, damaged } = cursor;
  const last = remarks.at(-1);
  if (last && !last.closed) cursor.reportUnclosed(last);
  attachDescriptions(source, schemas, remarks);
  return { source, schemas, remarks, findings, damaged };
}

/** schema_decl = SCHEMA schema_id [ schema_version_id ] ';' schema_body END_SCHEMA ';' */
function schemaDecl(cursor: Cursor): Schema | undefined {
  const { start } = cursor.take();
  const named = cursor.attempt(() => cursor.named('a schema name'));
  if (!named) {
    while (!cursor.at('SCHEMA') && cursor.token.kind !== 'end') cursor.take();
    return undefined;
  }
  const schema: Schema = {
    kind: 'schema',
    ...named,
    start,
    description: undefined,
    source: cursor.source,
    version: undefined,
    interfaces: [],
    declarations: [],
    scope: new Map(),
  };
  cursor.attempt(() => {
    if (cursor.token.kind === 'string' || cursor.token.kind === 'encoded-string')
      schema.version = stringLiteral(cursor);
    cursor.semicolon();
  });
  schemaBody(cursor, schema);
  if (cursor.token.kind === 'end') cursor.damaged.add(schema);
  cursor.close('END_SCHEMA');
  schema.end = cursor.end;
  return schema;
}

/** schema_body = { interface_specification } [ constant_decl ] { declaration | rule_decl } */
function schemaBody(cursor: Cursor, schema: Schema): void {
  const atInterface = (): boolean => cursor.at('USE') || cursor.at('REFERENCE');
  const atEnd = (): boolean => cursor.at('END_SCHEMA') || cursor.at('SCHEMA') || cursor.token.kind === 'end';
  while (!atEnd()) {
    if (atDeclaration(cursor) || mendsKeyword(cursor)) {
      for (const declaration of declarations(cursor, schema)) schema.declarations.push(declaration);
    } else if (atInterface()) {
      if (schema.declarations.length > 0)
        cursor.report(cursor.token, `${cursor.token.text} FROM must come before the declarations`);
      const specification = cursor.attempt(() => interfaceSpecification(cursor), atInterface);
      if (specification) schema.interfaces.push(specification);
      else cursor.damaged.add(schema);
    } else {
      cursor.reportExpected('a declaration or END_SCHEMA');
      while (!atEnd() && !atDeclaration(cursor) && !atInterface()) cursor.take();
    }
  }
}

/** ( USE | REFERENCE ) FROM schema_ref [ '(' item { ',' item } ')' ] ';' */
function interfaceSpecification(cursor: Cursor): InterfaceSpecification {
  const { text, start } = cursor.take();
  cursor.expect('FROM');
  const schema = cursor.reference<Schema>('a schema name');
  const item = (): InterfacedItem => ({
    reference: cursor.reference('a name'),
    alias: cursor.accept('AS') ? cursor.name('a name') : undefined,
  });
  const items = cursor.at('(') ? cursor.bracketedList(item) : undefined;
  cursor.semicolon();
  return { kind: text === 'USE' ? 'use' : 'reference', schema, items, start, end: cursor.end };
}
