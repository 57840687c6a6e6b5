import type { Binding, CaseAction, Expression, IncrementControl, Reference, Statement } from '../model.ts';
import type { Cursor } from './cursor.ts';
import { actualParameterList, expression, qualifiers, simpleExpression, variableId } from './expression.ts';

const CLOSERS: ReadonlySet<string> = new Set([
  'END',
  'END_ALIAS',
  'END_CASE',
  'END_IF',
  'END_REPEAT',
  'ELSE',
  'OTHERWISE',
  'WHERE',
]);

/** { stmt } */
export function statements(cursor: Cursor): Statement[] {
  const body: Statement[] = [];
  cursor.until(
    CLOSERS,
    () => body.push(stmt(cursor)),
    (skipped) => body.push({ kind: 'broken', ...skipped }),
  );
  return body;
}

/** stmt { stmt } */
function block(cursor: Cursor): Statement[] {
  const body = statements(cursor);
  if (body.length === 0) cursor.reportExpected('a statement');
  return body;
}

function stmt(cursor: Cursor): Statement {
  cursor.enter();
  const statement = (STATEMENTS.get(cursor.token.text) ?? assignmentOrCallStmt)(cursor, cursor.token.start);
  cursor.leave();
  return statement;
}

const STATEMENTS = new Map<string, (cursor: Cursor, start: number) => Statement>([
  ['ALIAS', aliasStmt],
  ['BEGIN', compoundStmt],
  ['CASE', caseStmt],
  ['ESCAPE', escapeOrSkipStmt],
  ['IF', ifStmt],
  ['INSERT', builtInProcedureCallStmt],
  ['REMOVE', builtInProcedureCallStmt],
  ['REPEAT', repeatStmt],
  ['RETURN', returnStmt],
  ['SKIP', escapeOrSkipStmt],
  [';', (cursor, start) => ({ kind: 'null', start, end: cursor.take().end })],
]);

/** alias_stmt = ALIAS variable_id FOR general_ref { qualifier } ';' stmt { stmt } END_ALIAS ';' */
function aliasStmt(cursor: Cursor, start: number): Statement {
  cursor.take();
  const head = cursor.attempt(() => {
    const variable = variableId(cursor, 'alias');
    cursor.expect('FOR');
    const aliased = qualifiedName(cursor, cursor.reference('a variable name'));
    cursor.semicolon();
    return { variable, for: aliased };
  });
  const body = block(cursor);
  cursor.close('END_ALIAS');
  return head ? { kind: 'alias', ...head, body, start, end: cursor.end } : { kind: 'broken', start, end: cursor.end };
}

/** general_ref { qualifier } */
function qualifiedName(cursor: Cursor, reference: Reference<Binding>): Expression {
  const { start, end } = reference;
  return qualifiers(cursor, start, { kind: 'name', reference, start, end });
}

/**
 * assignment_stmt = general_ref { qualifier } ':=' expression ';'
 * procedure_call_stmt = procedure_ref [ actual_parameter_list ] ';'
 */
function assignmentOrCallStmt(cursor: Cursor, start: number): Statement {
  if (!cursor.atName()) cursor.fail('a statement');
  const reference = cursor.reference<never>('a name');
  if (cursor.at('(') || cursor.at(';')) {
    const list = cursor.at('(') ? actualParameterList(cursor) : [];
    cursor.semicolon();
    return { kind: 'call', callee: reference, arguments: list, start, end: cursor.end };
  }
  const target = qualifiedName(cursor, reference);
  cursor.expect(':=');
  const value = expression(cursor);
  cursor.semicolon();
  return { kind: 'assignment', target, value, start, end: cursor.end };
}

/** procedure_call_stmt = built_in_procedure actual_parameter_list ';' */
function builtInProcedureCallStmt(cursor: Cursor, start: number): Statement {
  const name = cursor.take().text === 'INSERT' ? 'INSERT' : 'REMOVE';
  const list = actualParameterList(cursor);
  cursor.semicolon();
  return { kind: 'built-in-call', name, arguments: list, start, end: cursor.end };
}

/** case_stmt = CASE selector OF { case_action } [ OTHERWISE ':' stmt ] END_CASE ';' */
function caseStmt(cursor: Cursor, start: number): Statement {
  cursor.take();
  const selector = headUpTo(cursor, 'OF');
  const actions: CaseAction[] = [];
  cursor.until(
    CLOSERS,
    () => actions.push({ labels: cursor.list(() => expression(cursor)), statement: actionStmt(cursor) }),
    (skipped) => actions.push({ labels: [{ kind: 'broken', ...skipped }], statement: { kind: 'broken', ...skipped } }),
  );
  const otherwise = cursor.accept('OTHERWISE') ? actionStmt(cursor) : undefined;
  cursor.close('END_CASE');
  return { kind: 'case', selector, actions, otherwise, start, end: cursor.end };
}

function actionStmt(cursor: Cursor): Statement {
  cursor.expect(':');
  return stmt(cursor);
}

/** compound_stmt = BEGIN stmt { stmt } END ';' */
function compoundStmt(cursor: Cursor, start: number): Statement {
  cursor.take();
  const body = block(cursor);
  cursor.close('END');
  return { kind: 'compound', body, start, end: cursor.end };
}

/** escape_stmt = ESCAPE ';' and skip_stmt = SKIP ';' */
function escapeOrSkipStmt(cursor: Cursor, start: number): Statement {
  const kind = cursor.take().text === 'ESCAPE' ? 'escape' : 'skip';
  cursor.semicolon();
  return { kind, start, end: cursor.end };
}

/** if_stmt = IF logical_expression THEN stmt { stmt } [ ELSE stmt { stmt } ] END_IF ';' */
function ifStmt(cursor: Cursor, start: number): Statement {
  cursor.take();
  const condition = headUpTo(cursor, 'THEN');
  const then = block(cursor);
  const otherwise = cursor.accept('ELSE') ? block(cursor) : [];
  cursor.close('END_IF');
  return { kind: 'if', condition, then, else: otherwise, start, end: cursor.end };
}

/** An error in the head of a block leaves the block open, so that its END_… is not a second error. */
function headUpTo(cursor: Cursor, keyword: string): Expression {
  const { start } = cursor.token;
  const parse = (): Expression => {
    const parsed = expression(cursor);
    const bodyStarts = STATEMENTS.has(cursor.token.text) || (cursor.atName() && cursor.peek().text === ':=');
    if (bodyStarts) cursor.reportExpected(keyword);
    else cursor.expect(keyword);
    return parsed;
  };
  return cursor.attempt(parse, () => cursor.accept(keyword)) ?? { kind: 'broken', start, end: cursor.end };
}

/** repeat_stmt = REPEAT [ increment_control ] [ WHILE … ] [ UNTIL … ] ';' stmt { stmt } END_REPEAT ';' */
function repeatStmt(cursor: Cursor, start: number): Statement {
  cursor.take();
  const control = cursor.attempt(() => {
    const increment = cursor.atName() ? incrementControl(cursor) : undefined;
    const before = cursor.accept('WHILE') ? expression(cursor) : undefined;
    const after = cursor.accept('UNTIL') ? expression(cursor) : undefined;
    cursor.semicolon();
    return { increment, while: before, until: after };
  });
  const body = block(cursor);
  cursor.close('END_REPEAT');
  return control
    ? { kind: 'repeat', ...control, body, start, end: cursor.end }
    : { kind: 'broken', start, end: cursor.end };
}

/** increment_control = variable_id ':=' bound_1 TO bound_2 [ BY increment ] */
function incrementControl(cursor: Cursor): IncrementControl {
  const variable = variableId(cursor, 'repeat');
  cursor.expect(':=');
  const from = simpleExpression(cursor);
  cursor.expect('TO');
  const to = simpleExpression(cursor);
  return { variable, from, to, by: cursor.accept('BY') ? simpleExpression(cursor) : undefined };
}

/** return_stmt = RETURN [ '(' expression ')' ] ';' */
function returnStmt(cursor: Cursor, start: number): Statement {
  cursor.take();
  if (!cursor.at(';') && !cursor.at('(')) cursor.fail('"(" or ";"');
  const value = cursor.at('(') ? expression(cursor) : undefined;
  cursor.semicolon();
  return { kind: 'return', value, start, end: cursor.end };
}
