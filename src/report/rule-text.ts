import type { SchemaView } from '../express/view.ts';
import { positionAt, type Span } from '../text/source.ts';
import type { RuleText } from './file-report.ts';

/** Takes a diagnostic's `rule`. A global rule with variables or statements is given whole, since its clauses use them. */
export function ruleTextOf(view: SchemaView, rule: string, code: string): RuleText | undefined {
  const [name = '', label = ''] = rule.toLowerCase().split('.');
  const owner = view.declarations.find(({ key }) => key === name);
  if (!owner || !('whereRules' in owner)) return undefined;
  const uniqueRules = owner.kind === 'entity' ? owner.uniqueRules : [];
  const clauses: readonly (Span & { label: string | undefined })[] = code === 'unique' ? uniqueRules : owner.whereRules;
  const clause = clauses.find((clause, position) => (clause.label?.toLowerCase() ?? `${position + 1}`) === label);
  if (!clause) return undefined;

  const { source } = owner.schema;
  const { start, end } = owner.kind === 'rule' && owner.locals.length + owner.body.length > 0 ? owner : clause;
  const { line, column } = positionAt(source, start);
  const indent = source.text.slice(start - column + 1, start).replace(/\S/g, ' ');
  const text = withoutCommonIndent(indent + source.text.slice(start, end));
  return { text, declaration: owner.name, schema: owner.schema.name, file: source.name, line };
}

function withoutCommonIndent(text: string): string {
  const lines = text
    .replaceAll('\t', '  ')
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== '');
  const indent = Math.min(...lines.map((line) => line.length - line.trimStart().length));
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}
