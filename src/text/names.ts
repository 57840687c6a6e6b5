/** Compares two names without regard to case, as EXPRESS and Part 21 do. */
export function sameName(a: string | undefined, b: string | undefined): boolean {
  return a?.toLowerCase() === b?.toLowerCase();
}
