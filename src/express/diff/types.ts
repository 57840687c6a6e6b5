import type { DefinedType, EnumerationType, SelectType } from '../model.ts';
import { printType } from '../print.ts';
import { admits, selectHolds } from './admission.ts';
import { changed, match, normalizedType, type Detail, type ComparedEditions } from './change.ts';

export function listedNamesOf({ underlying }: DefinedType): string[] {
  if (underlying.kind === 'select') return underlying.members.map(({ text }) => text);
  return underlying.kind === 'enumeration' ? underlying.items.map(({ name }) => name) : [];
}

export function diffTypes(oldType: DefinedType, currentType: DefinedType, editions: ComparedEditions): Detail[] {
  const [old, current] = [oldType.underlying, currentType.underlying];
  const details: Detail[] = [];
  if (normalizedType(heading(old)) !== normalizedType(heading(current))) {
    const keepsBase =
      isListed(old) &&
      isListed(current) &&
      old.kind === current.kind &&
      (!old.basedOn || old.basedOn.key === current.basedOn?.key);
    const harmless = keepsBase || (!isListed(old) && !isListed(current) && admits(current, old, editions));
    details.push(changed(`was ${heading(old)}, is ${heading(current)}`, !harmless));
  }
  if (old.kind !== current.kind) return details;

  const noun = current.kind === 'select' ? 'member' : 'item';
  const { removed, kept, added } = match(listedNamesOf(oldType), listedNamesOf(currentType), (name) =>
    name.toLowerCase(),
  );
  const stillFits = (name: string): boolean => {
    if (old.kind !== 'select') return editions.after.itemsOf(currentType).some(({ key }) => key === name.toLowerCase());
    const member = old.members.find(({ text }) => text === name)!.target;
    return member !== undefined && selectHolds(currentType, member, editions);
  };
  return [
    ...details,
    ...removed.map((name) => changed(`${noun} ${name} removed`, !stillFits(name))),
    ...added.map((name) => changed(`${noun} ${name} added`, false)),
    ...(current.kind === 'enumeration' ? diffOrder(kept, listedNamesOf(currentType), current) : []),
  ];
}

/**
 * Exchange files name an item, so its position does not matter to them. But `<` and `>` compare items by position
 * (12.2.1.5), so a rule can give another verdict. The items of an extensible enumeration have no order.
 */
function diffOrder(kept: readonly [string, string][], names: readonly string[], type: EnumerationType): Detail[] {
  const before = kept.map(([, name]) => name);
  const after = [...new Set(names)].filter((name) => before.includes(name));
  if (before.join() === after.join()) return [];
  const message = `items were in the order (${before.join(', ')}), are in the order (${after.join(', ')})`;
  return [changed(message, !type.extensible && !type.basedOn)];
}

function isListed(type: DefinedType['underlying']): type is SelectType | EnumerationType {
  return type.kind === 'select' || type.kind === 'enumeration';
}

/** The type without its list of members or items. */
function heading(type: DefinedType['underlying']): string {
  if (type.kind === 'select') return printType({ ...type, members: [] });
  return printType(type.kind === 'enumeration' ? { ...type, items: [] } : type);
}
