import type { PathItemSyntax, Literal, PathSyntax, TermSyntax } from './syntax.ts';

const OPENERS = { required: '{', forbidden: '!{', preferred: '?{' } as const;

/** The path as the standard lays it out: one step a line, with a sign at the end of the line that it leaves. */
export function printPath(path: PathSyntax): string {
  // Where one PATH ends at the name that the next starts with, that name is printed once.
  const items = path.filter((item, index) => !isRepetition(item, path[index - 1]));
  return items.map((item, index) => `${separatorBefore(item, items[index - 1])}${printItem(item)}`).join('');
}

export function printOperand(item: TermSyntax | Literal): string {
  if (item.kind === 'term')
    return `${item.name.text}${item.attribute ? `.${item.attribute.text}` : ''}${item.member ? `[${item.member}]` : ''}`;
  if (item.type === 'string') return `'${item.value.replaceAll("'", "''")}'`;
  return item.type === 'item' && !/^(?:TRUE|FALSE)$/.test(item.value) ? `.${item.value}.` : item.value;
}

function isRepetition(item: PathItemSyntax, previous: PathItemSyntax | undefined): boolean {
  if (item.kind !== 'term' || previous?.kind !== 'term') return false;
  return !item.attribute && !previous.attribute && item.name.key === previous.name.key;
}

function separatorBefore(item: PathItemSyntax, previous: PathItemSyntax | undefined): string {
  if (!previous) return '';
  if (item.kind === 'sign') return previous.kind === 'term' ? ' ' : '\n';
  return previous.kind === 'sign' && previous.sign === '=' ? ' ' : '\n';
}

function printItem(item: PathItemSyntax): string {
  switch (item.kind) {
    case 'term':
    case 'literal':
      return printOperand(item);
    case 'sign':
      return item.sign;
    case 'constraint':
      return bracketed(OPENERS[item.mode], item.path, '}');
    case 'alternatives':
    case 'all': {
      const [opener, closer] = item.kind === 'all' ? '[]' : '()';
      return item.sections.map((section) => bracketed(opener!, section, closer!)).join('\n') + (item.repeat ? '*' : '');
    }
    case 'call':
      return `@${item.name.text}${item.arguments.length > 0 ? `(${item.arguments.map(printOperand).join(', ')})` : ''}`;
  }
}

function bracketed(opener: string, path: PathSyntax, closer: string): string {
  return `${opener}${printPath(path).replaceAll('\n', `\n${' '.repeat(opener.length)}`)}${closer}`;
}
