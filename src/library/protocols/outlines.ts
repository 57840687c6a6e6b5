import { compile, type Compilation } from '../../express/compile.ts';
import { viewOf, type SchemaView } from '../../express/view.ts';
import { BUNDLED_SCHEMAS } from '../schemas.ts';

const texts = import.meta.glob<string>('./outlines/*.exp', { query: '?raw', import: 'default', eager: true });

let compilation: Compilation | undefined;

/** The outlines, compiled against the bundled resources, which no schema of the user's can replace here. */
export function compiledOutlines(): Compilation {
  return (compilation ??= compile(
    Object.entries(texts).map(([path, text]) => ({ name: path.replace('.', 'library/protocols'), text })),
    BUNDLED_SCHEMAS.filter(({ kind }) => kind === 'resource').map(({ source }) => source),
  ));
}

/** A schema of the folder outlines/, which holds the part of each application protocol that bears on the modules. */
export function outlineNamed(name: string): SchemaView {
  return viewOf(compiledOutlines().schemaNamed(name)!);
}
