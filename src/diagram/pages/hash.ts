import type { Page } from '../model.ts';

/** A short name for a page's whole content: the length of its JSON, and a 45-bit polynomial hash of that. */
export function hashOfPage(page: Page): string {
  const text = JSON.stringify(page);
  // The modulus is just under 2 ** 45, so that the product stays an exact number.
  const MODULUS = 35_184_372_088_777;
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 251 + text.charCodeAt(index)) % MODULUS;
  return `${text.length.toString(36)}-${hash.toString(36)}`;
}
