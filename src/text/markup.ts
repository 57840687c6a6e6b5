const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\n': '\n' };

/**
 * Makes a text safe as the content of an HTML or XML element, or of an attribute in double quotes. Control characters
 * other than the line feed, lone surrogates and non-characters become U+FFFD, since XML has no way to write them.
 */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"\p{Cc}\p{Cs}\p{NChar}]/gu, (character) => ENTITIES[character] ?? '\uFFFD');
}
