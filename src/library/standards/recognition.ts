/** Tells which published edition a schema is. Its text rarely says so, so this goes by the entities that it declares. */
import type { Schema } from '../../express/model.ts';
import { sameName } from '../../text/names.ts';
import { standardOfIdentifier } from './declared.ts';
import { AP214, AP242, editionWithId, type PublishedEdition } from './editions.ts';

/** What a glance at an EXPRESS text shows of one schema in it. */
export interface SchemaSketch {
  readonly name: string;
  readonly entityCount: number;
  /** It has no USE FROM or REFERENCE FROM, so it compiles alone. */
  readonly isLongForm: boolean;
  readonly published: PublishedEdition | undefined;
}

interface Signature {
  readonly id: string;
  /** The range of the number of entities. It leaves room for corrigenda and for a user's corrections. */
  readonly entities: readonly [number, number];
  /** An entity that the edition before it lacks. */
  readonly introduces?: string;
}

/** For the editions that share a schema name, from the latest to the earliest. The first that matches counts. */
const SIGNATURES: Record<string, readonly Signature[]> = {
  [AP214]: [
    { id: 'ap214e3', entities: [880, 960], introduces: 'draughting_model_item_association' },
    { id: 'ap214e2', entities: [860, 920], introduces: 'manifold_subsurface_shape_representation' },
    { id: 'ap214e1', entities: [860, 920] },
  ],
  [AP242]: [
    { id: 'ap242e4', entities: [2270, 2500] },
    { id: 'ap242e3', entities: [2000, 2270], introduces: 'apll_point' },
    { id: 'ap242e2', entities: [2000, 2270] },
    { id: 'ap242e1', entities: [1650, 1850] },
  ],
};

export function editionOfSchema({ name, declarations }: Schema): PublishedEdition | undefined {
  return editionDeclaring(name, new Set(declarations.filter(({ kind }) => kind === 'entity').map(({ key }) => key)));
}

/**
 * Lists the schemas in an EXPRESS text without parsing it, which is many times faster. It looks only for the keywords
 * SCHEMA, ENTITY and FROM outside remarks and strings.
 */
export function sketchSchemas(text: string): SchemaSketch[] {
  const found: { name: string; entities: Set<string>; isLongForm: boolean }[] = [];
  const token = /\(\*|--.*|'[^'\n]*'|\b(?:SCHEMA|ENTITY|FROM)\b/gi;
  const name = /[a-z]\w*|\(\*|--.*/gi;
  for (let match; (match = token.exec(text));) {
    const keyword = match[0].toUpperCase();
    const schema = found.at(-1);
    if (keyword === '(*') token.lastIndex = endOfRemark(text, token.lastIndex);
    else if (keyword === 'FROM' && schema) schema.isLongForm = false;
    else if (keyword === 'SCHEMA' || keyword === 'ENTITY') {
      name.lastIndex = token.lastIndex;
      let next = name.exec(text);
      for (; next && /^\W/.test(next[0]); next = name.exec(text))
        if (next[0] === '(*') name.lastIndex = endOfRemark(text, name.lastIndex);
      if (!next) break;
      token.lastIndex = name.lastIndex;
      if (keyword === 'SCHEMA') found.push({ name: next[0], entities: new Set(), isLongForm: true });
      else schema?.entities.add(next[0].toLowerCase());
    }
  }
  return found.map(({ name, entities, isLongForm }) => ({
    name,
    entityCount: entities.size,
    isLongForm,
    published: editionDeclaring(name, entities),
  }));
}

/** `start` is just inside the remark. Remarks nest. */
function endOfRemark(text: string, start: number): number {
  const bracket = /\(\*|\*\)/g;
  bracket.lastIndex = start;
  for (let depth = 1; depth > 0;) {
    const match = bracket.exec(text);
    if (!match) return text.length;
    depth += match[0] === '(*' ? 1 : -1;
  }
  return bracket.lastIndex;
}

function editionDeclaring(name: string, entities: ReadonlySet<string>): PublishedEdition | undefined {
  const signatures = SIGNATURES[name.toUpperCase()];
  if (!signatures) {
    // A STEP schema of another name is a draft or a short form. IFC gives each corrigendum of a release a new name.
    const { published } = standardOfIdentifier(name);
    return published && (published.edition === null || sameName(name, published.schemaName)) ? published : undefined;
  }
  const signature = signatures.find(
    ({ entities: [least, most], introduces }) =>
      entities.size >= least && entities.size <= most && (!introduces || entities.has(introduces)),
  );
  return signature && editionWithId(signature.id);
}
