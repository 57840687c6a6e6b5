/** A schema set is a group of EXPRESS files that compile together. What it imports and lacks comes from the library. */
import { compile, type Compilation } from '../../express/compile.ts';
import { LIBRARY_SOURCES } from '../../library/schemas.ts';
import type { PublishedEdition } from '../../library/standards/index.ts';
import { sameName } from '../../text/names.ts';

export interface SchemaSet {
  readonly id: string;
  readonly name: string;
  /** The schemas that its own files declare. They are known without compiling it. */
  readonly schemas: readonly { name: string; published: PublishedEdition | undefined }[];
  /** Whether it is compiled already, or small. */
  readonly compilesQuickly: boolean;
  /** Compiles the set on first use. The result is a new object after each change to the files. */
  compilation(): Compilation;
}

let bundled: Compilation | undefined;

export function bundledCompilation(): Compilation {
  return (bundled ??= compile([], LIBRARY_SOURCES));
}

export class SchemaSets {
  /** The user's sets from the newest to the oldest, then those that the server offers. */
  all: readonly SchemaSet[] = [];
  /** The id of the set that the Schemas workspace shows. */
  inView: string | undefined;

  withId(id: string | undefined): SchemaSet | undefined {
    return this.all.find((set) => set.id === id);
  }

  declaring(schema: string): SchemaSet | undefined {
    return this.all.find(({ schemas }) => schemas.some(({ name }) => sameName(name, schema)));
  }

  /** A set that does not exist counts as empty, which leaves the bundled library. */
  compilationOf(id: string | undefined): Compilation {
    return this.withId(id)?.compilation() ?? bundledCompilation();
  }
}
