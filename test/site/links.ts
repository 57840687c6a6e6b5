import { posix } from 'node:path';

/** The links of a site that lead to no file or no id, and the ids that a file has twice. */
export function faultsOfLinks(files: ReadonlyMap<string, string>): string[] {
  const pages = [...files].filter(([path]) => /\.(html|svg)$/.test(path));
  const faults: string[] = [];
  const ids = new Map(pages.map(([path]) => [path, new Set<string>()]));
  for (const [path, text] of pages)
    for (const [, id] of text.matchAll(/ id="([^"]*)"/g)) {
      if (ids.get(path)!.has(id!)) faults.push(`${path} has ${id} twice`);
      ids.get(path)!.add(id!);
    }
  const linksIn = (text: string, pattern: RegExp) => new Set(Array.from(text.matchAll(pattern), ([, href]) => href!));
  const links = pages.map(([path, text]) => [path, linksIn(text, / (?:href|src)="(?!data:)([^"]*)"/g)] as const);
  links.push(['index.html', linksIn(files.get('search-index.js')!, /^\["[^"]*","\w+","\w+","([^"]*)"/gm)]);
  for (const [path, hrefs] of links)
    for (const href of hrefs) {
      const [file, id] = href.split('#');
      const target = file ? posix.join(posix.dirname(path), file) : path;
      if (!files.has(target) || (id !== undefined && !ids.get(target)?.has(id)))
        faults.push(`${path} links to ${href}`);
    }
  return faults;
}
