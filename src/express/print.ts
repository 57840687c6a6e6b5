/** A tree as EXPRESS text that parses back to the same tree. Of the remarks, only descriptions are kept. */
import type {
  Algorithm,
  Attribute,
  AttributeReference,
  Constant,
  Declaration,
  Described,
  DomainRule,
  Entity,
  Expression,
  InterfaceSpecification,
  Reference,
  Schema,
  Statement,
  SubtypeConstraint,
  UniqueRule,
  Variable,
} from './model.ts';
import {
  AS_WRITTEN,
  printExpression,
  printSimpleExpression,
  printString,
  printSupertypeExpression,
  printType,
  words,
  type Spelling,
} from './print-expression.ts';

export { printExpression, printSupertypeExpression, printType, type Spelling };

const WIDTH = 110;

type Lines = string[];

const indent = (lines: Lines): Lines => lines.map((line) => line && `  ${line}`);
const clause = (keyword: string, lines: Lines): Lines => (lines.length > 0 ? [keyword, ...indent(lines)] : []);
const text = (lines: Lines): string => lines.map(wrap).join('\n');

export type PrintableSchema = Pick<Schema, 'name' | 'version' | 'description' | 'interfaces' | 'declarations'>;

export function printSchema(schema: PrintableSchema, spelling: Spelling = AS_WRITTEN): string {
  const head = words('SCHEMA', schema.name, schema.version !== undefined && printString(schema.version));
  const blocks = [
    [...description(schema), `${head};`],
    schema.interfaces.map(interfaceSpecification),
    constantBlock(schema.declarations, spelling),
    ...schema.declarations.map((declaration) =>
      declaration.kind === 'constant' ? [] : [...description(declaration), ...declarationLines(declaration, spelling)],
    ),
    ['END_SCHEMA;'],
  ];
  return `${blocks
    .filter((block) => block.length > 0)
    .map(text)
    .join('\n\n')}\n`;
}

export function printDeclaration(declaration: Declaration, spelling: Spelling = AS_WRITTEN): string {
  return text(declarationLines(declaration, spelling));
}

function interfaceSpecification({ kind, schema, items }: InterfaceSpecification): string {
  const names = items?.map(({ reference, alias }) => words(reference.text, alias && `AS ${alias.text}`));
  return `${words(kind.toUpperCase(), 'FROM', schema.text, names && `(${names.join(', ')})`)};`;
}

function description({ description }: Pick<Described, 'description'>): Lines {
  return description === undefined
    ? []
    : `(* ${description.replaceAll('(*', '( *').replaceAll('*)', '* )')} *)`.split('\n');
}

function constantBlock(declarations: readonly Declaration[], spelling: Spelling): Lines {
  const line = (constant: Constant): string =>
    `${constant.name} : ${printType(constant.type, spelling)} := ${printExpression(constant.value, spelling)};`;
  const lines = declarations.flatMap((declaration) =>
    declaration.kind === 'constant' ? [...description(declaration), line(declaration)] : [],
  );
  return lines.length > 0 ? [...clause('CONSTANT', lines), 'END_CONSTANT;'] : [];
}

function declarationLines(declaration: Declaration, spelling: Spelling): Lines {
  switch (declaration.kind) {
    case 'entity':
      return entityLines(declaration, spelling);
    case 'type':
      return [
        `TYPE ${declaration.name} = ${printType(declaration.underlying, spelling)};`,
        ...whereClause(declaration.whereRules, spelling),
        'END_TYPE;',
      ];
    case 'constraint':
      return constraintLines(declaration, spelling);
    case 'constant':
      return constantBlock([declaration], spelling);
    case 'function':
    case 'procedure':
    case 'rule':
      return algorithmLines(declaration, spelling);
  }
}

function entityList(references: readonly Reference<Entity>[], spelling: Spelling): string {
  return `(${references.map((reference) => spelling.name(reference)).join(', ')})`;
}

function entityLines(entity: Entity, spelling: Spelling): Lines {
  const { abstract, supertypeOf, subtypeOf } = entity;
  const supertype = words(
    abstract && 'ABSTRACT',
    (abstract === 'supertype' || supertypeOf !== undefined) && 'SUPERTYPE',
    supertypeOf && `OF (${printSupertypeExpression(supertypeOf, spelling)})`,
  );
  const subtype = subtypeOf.length > 0 ? `SUBTYPE OF ${entityList(subtypeOf, spelling)}` : '';
  const head = [`ENTITY ${entity.name}`, ...indent([supertype, subtype].filter(Boolean))];
  const attributes = (kind: Attribute['kind']): Lines =>
    entity.attributes
      .filter((attribute) => attribute.kind === kind)
      .flatMap((attribute) => [...description(attribute), `${printAttribute(attribute, spelling)};`]);
  return [
    ...head.with(-1, `${head.at(-1)};`),
    ...indent(attributes('explicit')),
    ...clause('DERIVE', attributes('derived')),
    ...clause('INVERSE', attributes('inverse')),
    ...clause(
      'UNIQUE',
      entity.uniqueRules.map((rule) => labelled(rule, printUniqueRule(rule, spelling))),
    ),
    ...whereClause(entity.whereRules, spelling),
    'END_ENTITY;',
  ];
}

function qualified({ entity, attribute }: AttributeReference, prefix: string, spelling: Spelling): string {
  return (entity ? `${prefix}${spelling.name(entity)}.` : '') + spelling.name(attribute);
}

/** Prints the attribute's declaration, without the closing semicolon. */
export function printAttribute(attribute: Attribute, spelling: Spelling = AS_WRITTEN): string {
  const { redeclares, name } = attribute;
  return words(
    redeclares ? words(qualified(redeclares, 'SELF\\', spelling), redeclares.renamed && `RENAMED ${name}`) : name,
    ':',
    attribute.kind === 'explicit' && attribute.optional && 'OPTIONAL',
    printType(attribute.type, spelling),
    attribute.kind === 'derived' && `:= ${printExpression(attribute.value, spelling)}`,
    attribute.kind === 'inverse' && `FOR ${qualified(attribute.for, '', spelling)}`,
  );
}

/** The attributes of the rule, without its label. */
export function printUniqueRule(rule: UniqueRule, spelling: Spelling = AS_WRITTEN): string {
  return rule.attributes.map((reference) => qualified(reference, 'SELF\\', spelling)).join(', ');
}

function labelled({ label }: DomainRule | UniqueRule, body: string): string {
  return `${words(label && `${label} :`, body)};`;
}

function whereClause(rules: readonly DomainRule[], spelling: Spelling): Lines {
  return clause(
    'WHERE',
    rules.map((rule) => labelled(rule, printExpression(rule.expression, spelling))),
  );
}

function constraintLines(constraint: SubtypeConstraint, spelling: Spelling): Lines {
  const parts = [
    constraint.abstract && 'ABSTRACT SUPERTYPE',
    constraint.totalOver.length > 0 && `TOTAL_OVER ${entityList(constraint.totalOver, spelling)}`,
    constraint.expression && printSupertypeExpression(constraint.expression, spelling),
  ];
  return [
    `SUBTYPE_CONSTRAINT ${constraint.name} FOR ${spelling.name(constraint.for)};`,
    ...indent(parts.filter(Boolean).map((part) => `${part};`)),
    'END_SUBTYPE_CONSTRAINT;',
  ];
}

function algorithmLines(algorithm: Algorithm, spelling: Spelling): Lines {
  const variable = ({ role, name, type, initial }: Variable): string =>
    words(
      role === 'var-parameter' && 'VAR',
      name,
      ':',
      printType(type!, spelling),
      initial && `:= ${printExpression(initial, spelling)}`,
    );
  const keyword = algorithm.kind.toUpperCase();
  const head = words(
    keyword,
    algorithm.name,
    algorithm.kind === 'rule'
      ? `FOR ${entityList(algorithm.for, spelling)}`
      : algorithm.parameters.length > 0 && `(${algorithm.parameters.map(variable).join('; ')})`,
    algorithm.kind === 'function' && `: ${printType(algorithm.returns, spelling)}`,
  );
  const locals = algorithm.locals.map((local) => `${variable(local)};`);
  return [
    `${head};`,
    ...indent([
      ...algorithm.declarations.flatMap((nested) =>
        nested.kind === 'constant' ? [] : declarationLines(nested, spelling),
      ),
      ...constantBlock(algorithm.declarations, spelling),
      ...(locals.length > 0 ? [...clause('LOCAL', locals), 'END_LOCAL;'] : []),
      ...algorithm.body.flatMap((statement) => statementLines(statement, spelling)),
    ]),
    ...(algorithm.kind === 'rule' ? whereClause(algorithm.whereRules, spelling) : []),
    `END_${keyword};`,
  ];
}

function statementLines(statement: Statement, spelling: Spelling): Lines {
  const print = (expression: Expression): string => printExpression(expression, spelling);
  const simple = (expression: Expression): string => printSimpleExpression(expression, spelling);
  const block = (body: readonly Statement[]): Lines => indent(body.flatMap((inner) => statementLines(inner, spelling)));
  const call = (name: string, list: readonly Expression[]): Lines => [
    list.length > 0 ? `${name}(${list.map(print).join(', ')});` : `${name};`,
  ];
  switch (statement.kind) {
    case 'alias':
      return [`ALIAS ${statement.variable.name} FOR ${simple(statement.for)};`, ...block(statement.body), 'END_ALIAS;'];
    case 'assignment':
      return [`${print(statement.target)} := ${print(statement.value)};`];
    case 'case': {
      const actions = statement.actions.flatMap((action) => [
        `${action.labels.map(print).join(', ')} :`,
        ...block([action.statement]),
      ]);
      const otherwise = clause('OTHERWISE :', statement.otherwise ? statementLines(statement.otherwise, spelling) : []);
      return [`CASE ${print(statement.selector)} OF`, ...indent([...actions, ...otherwise]), 'END_CASE;'];
    }
    case 'compound':
      return ['BEGIN', ...block(statement.body), 'END;'];
    case 'if': {
      const otherwise = statement.else.length > 0 ? ['ELSE', ...block(statement.else)] : [];
      return [`IF ${print(statement.condition)} THEN`, ...block(statement.then), ...otherwise, 'END_IF;'];
    }
    case 'call':
      return call(spelling.name(statement.callee), statement.arguments);
    case 'built-in-call':
      return call(statement.name, statement.arguments);
    case 'repeat': {
      const { increment } = statement;
      const head = words(
        'REPEAT',
        increment && `${increment.variable.name} := ${simple(increment.from)} TO ${simple(increment.to)}`,
        increment?.by && `BY ${simple(increment.by)}`,
        statement.while && `WHILE ${print(statement.while)}`,
        statement.until && `UNTIL ${print(statement.until)}`,
      );
      return [`${head};`, ...block(statement.body), 'END_REPEAT;'];
    }
    case 'return':
      return [statement.value ? `RETURN (${print(statement.value)});` : 'RETURN;'];
    case 'escape':
    case 'skip':
      return [`${statement.kind.toUpperCase()};`];
    case 'null':
      return [';'];
    case 'broken':
      return ['(* syntax error *)'];
  }
}

/** Breaks a long line at spaces outside strings. */
function wrap(line: string): string {
  if (line.length <= WIDTH) return line;
  const margin = /^ */.exec(line)![0];
  const [first, ...rest] = line.match(/(?:'[^']*'|\S)+/g)!;
  const lines = [margin + first];
  for (const piece of rest) {
    if (lines.at(-1)!.length + piece.length < WIDTH) lines[lines.length - 1] += ` ${piece}`;
    else lines.push(`${margin}    ${piece}`);
  }
  return lines.join('\n');
}
