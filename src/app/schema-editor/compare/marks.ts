import type { SchemaChange } from '../../../express/diff/diff.ts';
import type { ChangeMark } from '../../schemas/index.ts';

/** Whether a change is to a declaration as a whole, rather than to an attribute, rule or trait of it. */
export function isWhole({ change, attribute, rule }: SchemaChange): boolean {
  return change !== 'changed' && attribute === undefined && rule === undefined;
}

/**
 * Marks each declaration with its most serious change. `absent` is the kind of change whose subjects are not in the
 * drawn edition.
 */
export function marksOf(changes: readonly SchemaChange[], absent: 'added' | 'removed'): Record<string, ChangeMark> {
  const marks = new Map<string, ChangeMark>();
  const mark = (key: string, { breaking }: SchemaChange, otherwise: ChangeMark): void => {
    const isGrave = breaking || marks.get(key.toLowerCase()) === 'breaking';
    marks.set(key.toLowerCase(), isGrave && otherwise !== 'removed' ? 'breaking' : otherwise);
  };
  for (const change of changes) {
    if (change.kind === 'interface' || change.kind === 'schema' || (isWhole(change) && change.change === absent))
      continue;
    mark(change.name, change, isWhole(change) ? change.change : 'changed');
    if (change.attribute !== undefined) mark(`${change.name}.${change.attribute}`, change, change.change);
  }
  return Object.fromEntries(marks);
}
