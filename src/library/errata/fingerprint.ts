/**
 * A fingerprint of a rule's text, so that an erratum stops applying once the rule is corrected or edited. It covers the
 * clause, a global rule's variables and statements, and every function that these call, directly or not. Layout, remarks
 * and the letter case of names do not count.
 */
import { lex } from '../../express/lexer.ts';
import type { Declaration } from '../../express/model.ts';
import { forEachReference, walkExpression, type ReferenceTarget } from '../../express/references.ts';
import type { SchemaView } from '../../express/view.ts';
import type { Span } from '../../text/source.ts';

/** `rule` is in lower case, as in `styled_item.wr1`. Undefined if the schema has no such rule. */
export function fingerprintOf(view: SchemaView, rule: string): string | undefined {
  const [name, label] = rule.split('.');
  const owner = view.declarationNamed(name!);
  if (!owner || !('whereRules' in owner)) return undefined;
  const clause = owner.whereRules.find((clause) => clause.label?.toLowerCase() === label);
  if (!clause) return undefined;

  const called = new Set<Declaration>();
  const noteCall = ({ target }: { target: ReferenceTarget | undefined }): void => {
    if (target?.kind === 'function') called.add(target);
  };
  const hasBody = owner.kind === 'rule' && owner.locals.length + owner.body.length > 0;
  if (hasBody) forEachReference(owner, noteCall);
  else walkExpression(clause.expression, { reference: noteCall });
  for (const declaration of called) forEachReference(declaration, noteCall);

  const textOf = ({ schema }: Declaration, { start, end }: Span): string => schema.source.text.slice(start, end);
  const texts = [textOf(owner, hasBody ? owner : clause), ...[...called].map((it) => textOf(it, it))];
  return hashOf(
    lex(texts.join('\n'))
      .tokens.map(({ key, text }) => key || text)
      .join(' '),
  );
}

/** FNV-1a, in 32 bits. It guards against accidents, not against someone who wants a rule excused. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
