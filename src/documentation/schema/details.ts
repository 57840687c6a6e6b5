/** What the inspector shows. */
import type { Compilation } from '../../express/compile.ts';
import { countsOf } from '../../express/counts.ts';
import type { Declaration, Schema } from '../../express/model.ts';
import { forEachReference } from '../../express/references.ts';
import { baseOf } from '../../express/types.ts';
import { viewOf, type SchemaView } from '../../express/view.ts';
import { runsOf, type Run } from './code.ts';
import { entryOf, itemSelected, type Entry, type SchemaItem } from './entry.ts';
import { attributeGroupsOf, rulesOf, type AttributeGroup, type RuleDetails } from './members.ts';
import { originOf, type Origin } from './outline.ts';
import { usersOf } from './uses.ts';

export interface EntryList {
  title: string;
  entries: Entry[];
}

interface CommonDetails {
  /** With `attribute` set if one of an entity's is selected. */
  entry: Entry;
  description: string | undefined;
  origin: Origin;
  lists: EntryList[];
}

export interface SchemaDetails extends CommonDetails {
  kind: 'schema';
  version: string | undefined;
  counts: { entities: number; types: number; functions: number; rules: number };
  /** Imported schemas that nobody declares. */
  missing: string[];
}

export interface DeclarationDetails extends CommonDetails {
  kind: Declaration['kind'];
  traits: string[];
  attributeGroups: AttributeGroup[];
  /** An enumeration's. */
  items: string[];
  rules: RuleDetails[];
  source: Run[];
}

export type EntryDetails = SchemaDetails | DeclarationDetails;

/** The selected item as the schema in view sees it, or that schema itself. */
export function detailsOf(
  compilation: Compilation,
  name: string,
  select: string | undefined,
): EntryDetails | undefined {
  const schema = compilation.schemaNamed(name);
  if (!schema) return undefined;
  const item = itemSelected(compilation, schema, select) ?? schema;
  if (item.kind === 'schema') return schemaDetails(compilation, item);
  const declaration = 'owner' in item ? item.owner : item;
  const view = viewOf(viewOf(schema).has(declaration) ? schema : declaration.schema);
  return {
    kind: declaration.kind,
    entry: { ...entryOf(item), kind: entryOf(declaration).kind },
    description: declaration.description,
    origin: originOf(declaration.schema),
    traits: traitsOf(view, declaration),
    attributeGroups: declaration.kind === 'entity' ? attributeGroupsOf(view, declaration) : [],
    items: declaration.kind === 'type' ? view.itemsOf(declaration).map(({ name }) => name) : [],
    rules: rulesOf(declaration),
    lists: relativesOf(compilation, view, declaration),
    source: sourceOf(declaration),
  };
}

function listsOf(items: Record<string, readonly SchemaItem[]>): EntryList[] {
  return Object.entries(items)
    .filter(([, members]) => members.length > 0)
    .map(([title, members]) => ({ title, entries: [...new Set(members)].map(entryOf) }));
}

function schemaDetails({ schemas }: Compilation, schema: Schema): SchemaDetails {
  const { entities, types, functions, rules } = countsOf(schema);
  const imported = (kind: 'use' | 'reference'): Schema[] =>
    schema.interfaces.flatMap((other) => (other.kind === kind && other.schema.target) || []);
  return {
    kind: 'schema',
    entry: entryOf(schema),
    description: schema.description,
    origin: originOf(schema),
    version: schema.version,
    counts: { entities, types, functions, rules },
    missing: [...new Set(schema.interfaces.flatMap(({ schema: { target, text } }) => (target ? [] : text)))],
    lists: listsOf({
      Uses: imported('use'),
      References: imported('reference'),
      'Imported by': schemas.filter(({ interfaces }) => interfaces.some((other) => other.schema.target === schema)),
    }),
  };
}

function traitsOf(view: SchemaView, declaration: Declaration): string[] {
  if (declaration.kind === 'entity') return view.isAbstract(declaration) ? ['abstract'] : [];
  if (declaration.kind !== 'type') return [];
  return 'extensible' in declaration.underlying && declaration.underlying.extensible ? ['extensible'] : [];
}

/** The declaration's supertypes, subtypes, members, base, extensions and users, as the view's schema sees them. */
export function relativesOf(compilation: Compilation, view: SchemaView, declaration: Declaration): EntryList[] {
  const family: Record<string, readonly SchemaItem[]> = {};
  if (declaration.kind === 'entity') {
    family.Supertypes = declaration.lineage.slice(0, -1).reverse();
    family.Subtypes = bySchema(view.subtypesOf(declaration), declaration.schema);
  } else if (declaration.kind === 'type') {
    family.Members = bySchema(view.membersOf(declaration), declaration.schema);
    family['Based on'] = [baseOf(declaration) ?? []].flat();
    family['Extended by'] = view.extensionsOf(declaration);
  }
  const listed = new Set(Object.values(family).flat());
  const users = usersOf(compilation, declaration)
    .filter((user) => !listed.has(user))
    .sort((a, b) => Number('owner' in b) - Number('owner' in a));
  return listsOf({ ...family, 'Used by': bySchema(users, declaration.schema) });
}

/** Those of `home` first. Within a schema they keep their order. */
function bySchema(items: readonly SchemaItem[], home: Schema): SchemaItem[] {
  const keyOf = (item: SchemaItem): string => (entryOf(item).schema === home.name ? '' : entryOf(item).schema);
  return items.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b), 'en'));
}

function sourceOf(declaration: Declaration): Run[] {
  const { schema, start, end } = declaration;
  const targets = new Map<number, Declaration>();
  forEachReference(declaration, ({ target, start: offset }) => {
    if (target && 'schema' in target && target.schema.scope.get(target.key)?.declaration === target) {
      targets.set(offset - start, target);
    }
  });
  return runsOf(schema.source.text.slice(start, end), (_, offset) => targets.get(offset));
}
