/** The text, cut off with an ellipsis if it is longer than `longest`. */
export function clipped(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}
