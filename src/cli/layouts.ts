/** The option --layout of `diagram` and `doc`, and the drawing that both do. */
import { Option } from 'commander';
import ELK from 'elkjs/lib/elk.bundled.js';
import { statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import {
  fitsPaper,
  parseLayoutFile,
  placePage,
  symbolIdOf,
  type ArrangedPage,
  type PlacedPage,
  type SchemaLayout,
} from '../diagram/index.ts';
import type { Schema } from '../express/model.ts';
import { viewOf } from '../express/view.ts';
import { formatDiagnostic, type Diagnostic } from '../text/diagnostic.ts';
import { sameName } from '../text/names.ts';
import { didYouMean } from '../text/suggestion.ts';
import { startProgress } from './progress.ts';
import { printDiagnostics } from './report.ts';
import { readSources } from './sources.ts';
import { CannotRun, explained } from './status.ts';

export function layoutOption(): Option {
  return new Option(
    '--layout <file>',
    'arrange the pages as in this file from the app (one for each schema)',
  ).argParser((path, earlier: string[] = []) => [...earlier, path]);
}

/** Reads the layout of each schema that has one. Ends the command if a file is wrong, or is for none of the schemas. */
export function readLayouts(paths: readonly string[] = [], schemas: readonly Schema[]): Map<Schema, SchemaLayout> {
  const layouts = new Map<Schema, SchemaLayout>();
  const { sources, diagnostics: encodingWarnings } = readSources(paths.map(requireFile));
  printDiagnostics(encodingWarnings);
  for (const source of sources) {
    const path = source.name;
    const { layout, diagnostics } = parseLayoutFile(source);
    if (!layout) throw new CannotRun(diagnostics.slice(0, 20).map(formatDiagnostic).join('\n'));
    const schema = schemas.find(({ name }) => sameName(name, layout.schema));
    if (!schema)
      throw new CannotRun(
        `${path} is a layout of ${layout.schema}, not of ${schemas.map(({ name }) => name).join(' or ')}`,
      );
    if (layouts.has(schema)) throw new CannotRun(`${path} is a second layout of ${schema.name}. Give only one`);
    printDiagnostics(unknownNamesIn(layout, schema, path));
    layouts.set(schema, layout);
  }
  return layouts;
}

function requireFile(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new CannotRun(`${path} is a folder. Name a layout file in it`);
  return path;
}

function unknownNamesIn({ pages }: SchemaLayout, schema: Schema, file: string): Diagnostic[] {
  const { declarations } = viewOf(schema);
  const known = new Set(declarations.map(symbolIdOf));
  const names = declarations.map(({ name }) => name);
  // An id that begins with ? is a name that did not resolve, and one with # is a continuation.
  const isUnknown = (id: string): boolean => !id.startsWith('?') && !known.has(id.split('#')[0]!);
  return pages.flatMap(({ defines }, index) =>
    defines.filter(isUnknown).map((id) => {
      const name = id.split('.').at(-1)!;
      const message = `Page ${index + 1} defines ${name}, which ${schema.name} does not have${didYouMean(name, names)}`;
      return { severity: 'warning', code: 'layout', message, file };
    }),
  );
}

/** Lays out the pages, with a progress bar. Warns of a page on which a layout file puts more than a sheet holds. */
export async function placeAll(pages: readonly ArrangedPage[]): Promise<PlacedPage[]> {
  const elk = new ELK();
  const progress = startProgress('Drawing');
  const placed: PlacedPage[] = [];
  for (const page of pages) {
    progress.show(placed.length / pages.length);
    placed.push(await placePage(page, (graph) => elk.layout(graph)));
  }
  progress.clear();
  const oversized = placed.filter(
    ({ bounds }, index) => pages[index]!.page.planIndex !== undefined && !fitsPaper(bounds),
  );
  printDiagnostics(
    oversized.map(({ schema, number }) => ({
      severity: 'warning',
      code: 'layout',
      message: `Page ${number} of ${schema} is too large to be legible on A4. Move some of its declarations to another page`,
    })),
  );
  return placed;
}

export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error: unknown) => {
    throw explained(error, `make the folder ${path}`);
  });
}
