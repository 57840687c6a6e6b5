import { compile } from '../compile.ts';
import { applyEdits, type TextEdit } from '../editing/text-edit.ts';
import type { Expression, Name } from '../model.ts';
import { printExpression } from '../print-expression.ts';
import { walkDeclaration } from '../references.ts';

/**
 * A rule may ask for an attribute of a subtype or select member that the long form leaves out. No instance has that
 * attribute, so the expression is replaced by its value, `?`. Each replacement gets a remark and a warning. Any other
 * error in the long form gets a warning too.
 *
 * @param warn Takes the key of the declaration in the long form that the warning is about.
 */
export function withoutAbsentAttributes(
  text: string,
  warn: (key: string | undefined, message: string) => void,
): string {
  const { schemas, findings } = compile([{ name: '', text }]);
  const { declarations } = schemas[0]!;
  const errors = findings.filter(({ diagnostic }) => diagnostic.severity === 'error');
  const undefinedAt = new Set(
    errors.flatMap(({ diagnostic, span }) => (diagnostic.code === 'undefined-name' ? span.start : [])),
  );
  const edits: TextEdit[] = [];

  // The innermost attribute in a chain such as `a.b[1].c` that no entity has.
  const absentIn = (node: Expression): Name | undefined => {
    if (!('base' in node)) return undefined;
    const isAbsent = node.kind === 'attribute' && undefinedAt.has(node.reference.start);
    return absentIn(node.base) ?? (isAbsent ? node.reference : undefined);
  };
  for (const declaration of declarations) {
    walkDeclaration(declaration, {
      expression(node) {
        const absent = node.end > (edits.at(-1)?.end ?? 0) && absentIn(node);
        if (!absent) return;
        edits.push({ start: node.start, end: node.end, text: `? (* the attribute ${absent.text} is left out *)` });
        const cause = `since no entity with the attribute ${absent.text} is imported`;
        warn(declaration.key, `${declaration.name}: ${printExpression(node)} is written as ?, ${cause}`);
      },
    });
  }
  if (edits.length > 0) return withoutAbsentAttributes(applyEdits(text, edits), warn);

  for (const { diagnostic, span } of errors) {
    const within = declarations.find(({ start, end }) => start <= span.start && span.start < end);
    warn(within?.key, `The long form has an error that the short form has not. ${diagnostic.message}`);
  }
  return text;
}
