import type { Declaration, DomainRule, UniqueRule } from '../express/model.ts';
import { walkDeclaration, walkExpression, type Visitor } from '../express/references.ts';
import type { SchemaView } from '../express/view.ts';
import { positionAt, type Source, type Span } from '../text/source.ts';
import type { RuleText } from './file-report.ts';

/** Takes a diagnostic's `rule`. A global rule with variables or statements is given whole, since its clauses use them. */
export function ruleTextOf(view: SchemaView, rule: string, code: string): RuleText | undefined {
  const [name = '', label = ''] = rule.toLowerCase().split('.');
  const owner = view.declarations.find(({ key }) => key === name);
  if (!owner || !('whereRules' in owner)) return undefined;
  const uniqueRules = owner.kind === 'entity' ? owner.uniqueRules : [];
  const clauses: readonly (DomainRule | UniqueRule)[] = code === 'unique' ? uniqueRules : owner.whereRules;
  const clause = clauses.find((clause, position) => (clause.label?.toLowerCase() ?? `${position + 1}`) === label);
  if (!clause) return undefined;

  const isWhole = owner.kind === 'rule' && owner.locals.length + owner.body.length > 0;
  const called = new Set<Declaration>();
  const visitor: Visitor = { reference: ({ target }) => void (target?.kind === 'function' && called.add(target)) };
  if (isWhole) walkDeclaration(owner, visitor);
  else if ('expression' in clause) walkExpression(clause.expression, visitor);

  const { source } = owner.schema;
  const span = isWhole ? owner : clause;
  const functions = [...called].map((declaration) => excerptOf(declaration.schema.source, declaration));
  return { text: excerptOf(source, span), functions, file: source.name, line: positionAt(source, span.start).line };
}

/** The text without its blank lines, and without the indentation that all its lines share. */
function excerptOf(source: Source, { start, end }: Span): string {
  const firstIndent = source.text.slice(start - positionAt(source, start).column + 1, start).replace(/\S/g, ' ');
  const lines = (firstIndent + source.text.slice(start, end))
    .replaceAll('\t', '  ')
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== '');
  const indent = lines.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return lines
    .map((line) => line.slice(indent).trimEnd())
    .join('\n')
    .trimStart();
}
