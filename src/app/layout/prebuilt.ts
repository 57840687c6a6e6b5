import { hashOfPage } from '../../diagram/pages/hash.ts';
import type { Page, PlacedPage } from '../../diagram/model.ts';
import { PREBUILT_FILES } from './prebuilt-files.ts';

/** The page as it was laid out when the app was built, so that it need not wait for ELK. Undefined for any other page. */
export async function prebuiltLayoutOf(page: Page): Promise<PlacedPage | undefined> {
  const path = PREBUILT_FILES[hashOfPage(page)];
  if (path === undefined) return undefined;
  // If the file cannot be fetched, ELK gives the same result.
  return fetch(path)
    .then((response) => (response.ok ? (response.json() as Promise<PlacedPage>) : undefined))
    .catch(() => undefined);
}
