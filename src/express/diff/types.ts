import type { DefinedType } from '../model.ts';
import { printType } from '../print.ts';
import { admits, selectHolds } from './admission.ts';
import { changed, match, normalized, type Detail, type Editions } from './change.ts';

export function listedNamesOf({ underlying }: DefinedType): string[] {
  if (underlying.kind === 'select') return underlying.members.map(({ text }) => text);
  return underlying.kind === 'enumeration' ? underlying.items.map(({ name }) => name) : [];
}

export function diffTypes(oldType: DefinedType, currentType: DefinedType, editions: Editions): Detail[] {
  const [old, current] = [oldType.underlying, currentType.underlying];
  const isListed = (type: DefinedType['underlying']) => type.kind === 'select' || type.kind === 'enumeration';
  const heading = (type: DefinedType['underlying']): string =>
    printType(isListed(type) ? ({ ...type, members: [], items: [] } as typeof type) : type);
  const details: Detail[] = [];
  if (normalized(heading(old)) !== normalized(heading(current))) {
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
  const { removed, added } = match(listedNamesOf(oldType), listedNamesOf(currentType), (name) => name.toLowerCase());
  const stillFits = (name: string): boolean => {
    if (old.kind !== 'select') return editions.after.itemsOf(currentType).some(({ key }) => key === name.toLowerCase());
    const member = old.members.find(({ text }) => text === name)!.target;
    return member !== undefined && selectHolds(currentType, member, editions);
  };
  return [
    ...details,
    ...removed.map((name) => changed(`${noun} ${name} removed`, !stillFits(name))),
    ...added.map((name) => changed(`${noun} ${name} added`, false)),
  ];
}
