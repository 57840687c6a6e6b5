import { describe, expect, test } from 'vitest';
import { faultsOfLinks } from '../site/links.ts';
import { siteNamed } from '../site/site.ts';
import { corpusSource, hasCorpus } from './corpus.ts';

describe.skipIf(!hasCorpus)('sites of published schemas', () => {
  test('IFC4 has an entry and a figure for each entity and type, and no broken link', async () => {
    const files = await siteNamed('IFC4', [corpusSource('long-forms', 'IFC4.exp')]);
    expect(faultsOfLinks(files)).toEqual([]);
    const entries = [...files]
      .flatMap(([path, text]) => (/^declarations-(entity|type)-/.test(path) ? text : []))
      .join('');
    expect(entries.match(/<section class="declaration">/g)).toHaveLength(776 + 397);
    expect(entries.match(/<dt>Diagram</g)).toHaveLength(776 + 397);
    expect(files.has('short-names.html')).toBe(false);
  });
});
