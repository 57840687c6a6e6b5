/** What the editor of mapping files asks of the worker. */
import { drawingOfPaths, type PathDrawing } from '../../../documentation/mapping/drawing.ts';
import { viewOf } from '../../../express/view.ts';
import { mappingCatalogOf } from '../../../library/mappings.ts';
import type { FileScope, MappingCatalog } from '../../../mapping/catalog.ts';
import { completionsAt, type MappingCompletions } from '../../../mapping/editing/completion.ts';
import { mappingFaultsOf, type MappingFault } from '../../../mapping/editing/faults.ts';
import { skeletonOf } from '../../../mapping/editing/skeleton.ts';
import { typedPathAt } from '../../../mapping/editing/typed-path.ts';
import type { MappingFile } from '../../../mapping/notation/syntax.ts';
import { bundledCompilation, compilationDeclaring, schemaSets } from '../../worker/compilation.ts';
import { catalogOf, ownFiles } from './catalogs.ts';

export interface FileEntry {
  name: string;
  /** Both are empty while the head of the file does not parse. */
  arm: string;
  mim: string;
  isOwn: boolean;
}

export interface FileContents extends FileEntry {
  text: string;
  /** Changes when the text is replaced by opening a file of this name, but not by editing. */
  opening: number;
  faults: MappingFault[];
}

export function files(): FileEntry[] {
  return catalogOf(bundledCompilation()).files.map(entryOf);
}

export function file(name: string): FileContents | undefined {
  const found = find(name);
  if (!found) return undefined;
  const { catalog, file } = found;
  return {
    ...entryOf(file),
    text: file.source.text,
    opening: ownFiles.openingOf(name),
    faults: mappingFaultsOf(catalog, file),
  };
}

export function completions(name: string, text: string, offset: number): MappingCompletions | undefined {
  const scope = scopeOf(name);
  return scope && completionsAt(scope, text, offset);
}

/** The path at the cursor, as far as it is right. */
export function pathAt(
  name: string,
  text: string,
  offset: number,
): { label: string; drawing: PathDrawing } | undefined {
  const scope = scopeOf(name);
  const path = scope && typedPathAt(scope, text, offset);
  if (!path?.footprint.declarations.size) return undefined;
  return { label: path.label, drawing: drawingOfPaths(scope!.mapping, path.entity, [path], path.attribute) };
}

/** The schemas that a new mapping can name: the user's, newest first, and then the bundled ARMs and MIMs. */
export function schemaNames(): string[] {
  const own = schemaSets.all.toReversed().flatMap(({ schemas }) => schemas.map(({ name }) => name));
  const bundled = bundledCompilation().schemas.flatMap(({ name }) => (/_(arm|mim)$/i.test(name) ? [name] : []));
  return [...new Set([...own, ...bundled.sort()])];
}

export function skeleton(armName: string, mimName: string): string {
  const compilation = compilationDeclaring(armName);
  const lookup = {
    schemaNamed: (name: string) => compilation.schemaNamed(name) ?? compilationDeclaring(name).schemaNamed(name),
  };
  const [arm, mim] = [armName, mimName].map((name) => viewOf(lookup.schemaNamed(name)!));
  return skeletonOf(arm!, mim!, (text) => {
    const catalog = mappingCatalogOf(lookup, [...ownFiles.sources, { name: '', text }]);
    return catalog.faultsOf(catalog.files.at(-1)!);
  });
}

function entryOf({ source, schemas }: MappingFile): FileEntry {
  return {
    name: source.name,
    arm: schemas?.arm.text ?? '',
    mim: schemas?.mim.text ?? '',
    isOwn: ownFiles.sources.includes(source),
  };
}

/** A user's file is checked against the newest set that has its ARM, and a bundled one against the bundled schemas. */
function find(name: string): { catalog: MappingCatalog; file: MappingFile } | undefined {
  const entry = files().find((each) => each.name === name);
  if (!entry) return undefined;
  const catalog = catalogOf(entry.isOwn ? compilationDeclaring(entry.arm) : bundledCompilation());
  return { catalog, file: catalog.files.find(({ source }) => source.name === name)! };
}

function scopeOf(name: string): FileScope | undefined {
  const found = find(name);
  return found?.catalog.scopeOf(found.file);
}
