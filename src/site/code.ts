/** Shows EXPRESS text in colour, with each name a link to its declaration. */
import type { Subject } from '../diagram/model.ts';
import { runsOf, type Run } from '../documentation/schema/code.ts';
import { entryOf } from '../documentation/schema/entry.ts';
import type { Declaration, Schema } from '../express/model.ts';
import { forEachReference, type ReferenceTarget } from '../express/references.ts';
import { remember } from '../collections/maps.ts';
import type { Span } from '../text/source.ts';
import type { Addresses } from './addresses.ts';
import { link, markup, type HtmlContent, type Markup } from './markup.ts';

const targetsBySchema = new WeakMap<Schema, Map<number, Subject | undefined>>();

/** The runs of a part of a schema's text. */
export function runsAt(schema: Schema, { start, end }: Span): Run[] {
  const targets = remember(targetsBySchema, schema, () => targetsIn(schema));
  const runs = runsOf(schema.source.text.slice(start, end), (_, offset) => targets.get(start + offset));
  return runs.map((run) => (run.style === 'string' ? { ...run, target: namedInString(schema, run.text) } : run));
}

export function code(runs: readonly Run[], addresses: Addresses): HtmlContent {
  return runs.map(({ text, style, target }) =>
    link(addresses.hrefOf(target), style ? markup`<span class="${style}">${text}</span>` : text),
  );
}

export function codeBlock(content: HtmlContent): Markup {
  return markup`<pre><code>${content}</code></pre>\n`;
}

/** What each name in a schema's text stands for, by its offset. */
function targetsIn(schema: Schema): Map<number, Subject | undefined> {
  const targets = new Map<number, Subject | undefined>();
  for (const { schema: source, items = [] } of schema.interfaces) {
    targets.set(source.start, source.target && entryOf(source.target));
    for (const { reference } of items) targets.set(reference.start, subjectOf(reference.target));
  }
  for (const declaration of schema.declarations) {
    targets.set(declaration.nameSpan.start, entryOf(declaration));
    forEachReference(declaration, ({ start, target }) => targets.set(start, subjectOf(target)));
  }
  return targets;
}

/** Variables, and declarations that are nested in a function, have no place of their own in the site. */
function subjectOf(target: ReferenceTarget | undefined): Subject | undefined {
  if (!target || target.kind === 'variable') return undefined;
  const declaration: Declaration = 'owner' in target ? target.owner : target;
  if (declaration.schema.scope.get(declaration.key)?.declaration !== declaration) return undefined;
  return entryOf(target.kind === 'item' ? declaration : target);
}

/** Rules name types in strings, such as 'SCHEMA.ENTITY' for TYPEOF and 'SCHEMA.ENTITY.ATTRIBUTE' for USEDIN. */
function namedInString(schema: Schema, literal: string): Subject | undefined {
  const name = /^'\w+\.(\w+)(?:\.\w+)?'$/.exec(literal)?.[1];
  return subjectOf(name === undefined ? undefined : schema.scope.get(name.toLowerCase())?.declaration);
}
