import { RESERVED_WORDS } from '../keywords.ts';

/** Unwinds an operation that cannot be done. `plan` turns it into a value, so it never leaves this folder. */
export class RefusedOperation extends Error {}

export function refuse(reason: string): never {
  throw new RefusedOperation(reason);
}

/** Why a text cannot be an EXPRESS name (7.4), if it cannot. */
export function faultInName(name: string): string | undefined {
  if (name === '') return 'Give a name';
  if (!/^[a-z]\w*$/i.test(name)) return 'A name starts with a letter, and has only letters A to Z, digits and "_"';
  return RESERVED_WORDS.has(name.toUpperCase()) ? `${name} is a reserved word. Choose another name` : undefined;
}

export function requireName(name: string): void {
  const fault = faultInName(name);
  if (fault) refuse(fault);
}
