import { closestName } from '../../text/suggestion.ts';
import type {
  Algorithm,
  Constant,
  Declaration,
  DefinedType,
  FunctionDeclaration,
  ProcedureDeclaration,
  Rule,
  Schema,
  Type,
  Variable,
} from '../model.ts';
import type { Cursor } from './cursor.ts';
import { entityDecl, entityRefs, subtypeConstraintDecl, terminatedExpression, whereClause } from './entity.ts';
import { expression, variableId } from './expression.ts';
import { statements } from './statement.ts';
import { parameterType, underlyingType } from './type.ts';

const END_LOCAL: ReadonlySet<string> = new Set(['END_LOCAL', 'RETURN', 'IF', 'REPEAT', 'CASE', 'BEGIN', 'WHERE']);
const NOTHING: ReadonlySet<string> = new Set();

const DECLARATIONS = new Map<string, (cursor: Cursor, schema: Schema) => Declaration>([
  ['ENTITY', entityDecl],
  ['TYPE', typeDecl],
  ['SUBTYPE_CONSTRAINT', subtypeConstraintDecl],
  ['FUNCTION', functionDecl],
  ['PROCEDURE', procedureDecl],
  ['RULE', ruleDecl],
]);

export function atDeclaration(cursor: Cursor): boolean {
  return DECLARATIONS.has(cursor.token.text) || cursor.at('CONSTANT');
}

/** Reports a word such as `ENTTY` and reads it as the keyword, so that the declaration is not lost. */
export function mendsKeyword(cursor: Cursor): boolean {
  const { token } = cursor;
  const keyword =
    token.kind === 'name' && cursor.peek().kind === 'name' && closestName(token.text, DECLARATIONS.keys());
  if (!keyword) return false;
  cursor.reportExpected(keyword);
  cursor.token = { ...token, kind: 'keyword', text: keyword };
  return true;
}

/** declaration | rule_decl | constant_decl. Returns no declaration if not even the name could be read. */
export function declarations(cursor: Cursor, schema: Schema): Declaration[] {
  const { text: keyword, start } = cursor.take();
  const parse = DECLARATIONS.get(keyword);
  if (!parse) return constantDecl(cursor, schema);
  const { errorCount } = cursor;
  const declaration = cursor.attempt(() => {
    cursor.enter();
    const parsed = parse(cursor, schema);
    cursor.leave();
    return parsed;
  });
  if (!declaration) {
    while (!cursor.atBoundary()) cursor.take();
    if (cursor.accept(`END_${keyword}`)) cursor.accept(';');
    return [];
  }
  declaration.start = start;
  declaration.end = cursor.end;
  if (cursor.errorCount > errorCount) cursor.damaged.add(declaration);
  return [declaration];
}

/** Stands in for a type that did not parse. */
function unknownType(cursor: Cursor): Type {
  return { kind: 'generic', entityOnly: false, label: undefined, start: cursor.end, end: cursor.end };
}

/** type_decl = TYPE type_id '=' underlying_type ';' [ where_clause ] END_TYPE ';' */
function typeDecl(cursor: Cursor, schema: Schema): DefinedType {
  const named = cursor.named('a type name');
  const type: DefinedType = {
    kind: 'type',
    ...named,
    schema,
    description: undefined,
    underlying: unknownType(cursor),
    whereRules: [],
  };
  cursor.attempt(() => {
    cursor.expect('=');
    type.underlying = underlyingType(cursor, type);
    cursor.semicolon();
  });
  type.whereRules = whereClause(cursor);
  cursor.close('END_TYPE');
  return type;
}

/** constant_decl = CONSTANT { constant_id ':' instantiable_type ':=' expression ';' } END_CONSTANT ';' */
function constantDecl(cursor: Cursor, schema: Schema): Constant[] {
  const constants: Constant[] = [];
  cursor.until(NOTHING, () => {
    const named = cursor.named('a constant name');
    const constant: Constant = {
      kind: 'constant',
      ...named,
      schema,
      description: undefined,
      type: unknownType(cursor),
      value: { kind: 'broken', start: cursor.end, end: cursor.end },
    };
    const parsed = cursor.attempt(() => {
      cursor.expect(':');
      constant.type = parameterType(cursor);
      cursor.expect(':=');
      return (constant.value = terminatedExpression(cursor));
    });
    if (!parsed) cursor.damaged.add(constant);
    constant.end = cursor.end;
    constants.push(constant);
  });
  cursor.close('END_CONSTANT');
  return constants;
}

function algorithm(cursor: Cursor, schema: Schema, what: string): Omit<ProcedureDeclaration, 'kind' | 'parameters'> {
  const { name, key, nameSpan, start, end } = cursor.named(what);
  return { name, key, nameSpan, start, end, schema, description: undefined, declarations: [], locals: [], body: [] };
}

/** function_decl = FUNCTION id [ '(' formal_parameter { ';' … } ')' ] ':' parameter_type ';' … END_FUNCTION ';' */
function functionDecl(cursor: Cursor, schema: Schema): FunctionDeclaration {
  const declaration: FunctionDeclaration = {
    kind: 'function',
    ...algorithm(cursor, schema, 'a function name'),
    parameters: [],
    returns: unknownType(cursor),
  };
  headAndBody(cursor, declaration, () => {
    declaration.parameters = formalParameters(cursor, false);
    cursor.expect(':');
    declaration.returns = parameterType(cursor);
  });
  if (declaration.body.length === 0) cursor.reportExpected('a statement');
  cursor.close('END_FUNCTION');
  return declaration;
}

/** procedure_decl = PROCEDURE id [ '(' [ VAR ] formal_parameter { ';' … } ')' ] ';' … END_PROCEDURE ';' */
function procedureDecl(cursor: Cursor, schema: Schema): ProcedureDeclaration {
  const declaration: ProcedureDeclaration = {
    kind: 'procedure',
    ...algorithm(cursor, schema, 'a procedure name'),
    parameters: [],
  };
  headAndBody(cursor, declaration, () => (declaration.parameters = formalParameters(cursor, true)));
  cursor.close('END_PROCEDURE');
  return declaration;
}

/** rule_decl = RULE rule_id FOR '(' entity_ref { ',' entity_ref } ')' ';' … where_clause END_RULE ';' */
function ruleDecl(cursor: Cursor, schema: Schema): Rule {
  const rule: Rule = { kind: 'rule', ...algorithm(cursor, schema, 'a rule name'), for: [], whereRules: [] };
  headAndBody(cursor, rule, () => {
    cursor.expect('FOR');
    rule.for = entityRefs(cursor);
  });
  if (!cursor.at('WHERE')) cursor.reportExpected('WHERE');
  rule.whereRules = whereClause(cursor);
  cursor.close('END_RULE');
  return rule;
}

/** head ';' { declaration } [ constant_decl ] [ local_decl ] { stmt } */
function headAndBody(cursor: Cursor, declaration: Algorithm, head: () => void): void {
  const { errorCount } = cursor;
  const headParsed = cursor.attempt(() => (head(), cursor.semicolon(), true));
  // Semicolons also separate parameters, so the end of a broken head cannot be found, and the whole body is skipped.
  while (!headParsed && !cursor.atBoundary() && !cursor.at('WHERE')) cursor.take();
  while (atDeclaration(cursor)) {
    if (cursor.at('RULE')) cursor.report(cursor.token, `A rule cannot be declared inside ${declaration.name}`);
    declaration.declarations.push(...declarations(cursor, declaration.schema));
  }
  if (cursor.accept('LOCAL')) {
    cursor.until(END_LOCAL, () => declaration.locals.push(...localVariable(cursor)));
    cursor.close('END_LOCAL');
  }
  if (cursor.errorCount > errorCount) declaration.body.push({ kind: 'broken', start: cursor.end, end: cursor.end });
  for (;;) {
    for (const statement of statements(cursor)) declaration.body.push(statement);
    if (cursor.atBoundary() || (declaration.kind === 'rule' && cursor.at('WHERE'))) return;
    cursor.reportExpected('a statement');
    const { start, end } = cursor.take();
    declaration.body.push({ kind: 'broken', start, end });
  }
}

/** formal_parameter = parameter_id { ',' parameter_id } ':' parameter_type */
function formalParameters(cursor: Cursor, allowsVar: boolean): Variable[] {
  const parameters: Variable[] = [];
  if (!cursor.accept('(')) return parameters;
  do parameters.push(...typedVariables(cursor, allowsVar && cursor.accept('VAR') ? 'var-parameter' : 'parameter'));
  while (cursor.accept(';'));
  cursor.expect(')');
  return parameters;
}

/** local_variable = variable_id { ',' variable_id } ':' parameter_type [ ':=' expression ] ';' */
function localVariable(cursor: Cursor): Variable[] {
  const variables = typedVariables(cursor, 'local');
  const initial = cursor.accept(':=') ? expression(cursor) : undefined;
  cursor.semicolon();
  for (const variable of variables) variable.initial = initial;
  return variables;
}

function typedVariables(cursor: Cursor, role: Variable['role']): Variable[] {
  const variables = cursor.list(() => variableId(cursor, role));
  cursor.expect(':');
  const type = parameterType(cursor);
  for (const variable of variables) {
    variable.type = type;
    variable.end = cursor.end;
  }
  return variables;
}
