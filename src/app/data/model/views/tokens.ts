export interface RecordToken {
  kind: string;
  text: string;
}

const TOKEN =
  /(?<string>'(?:[^']|'')*'?)|(?<id>#\d+)|(?<item>\.[A-Z_]\w*\.)|(?<keyword>[A-Z_][\w-]*)|(?<number>[+-]?\d[\d.]*(?:E[+-]?\d+)?)|(?<other>[(),$*;=\s]+|[^])/gi;

/** Splits Part 21 text for colouring. What looks like an id inside a string is none. */
export function tokensOf(text: string): RecordToken[] {
  return Array.from(text.matchAll(TOKEN), (match) => ({
    kind: Object.keys(match.groups!).find((kind) => match.groups![kind] !== undefined)!,
    text: match[0],
  }));
}
