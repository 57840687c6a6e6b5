import type { Compilation } from '../../express/compile.ts';
import { meaningAtPath, pathAt, type DeclarationPath, type Spot } from '../../express/editing/navigation.ts';
import { firstSyntaxFault, projectOf, projectOfFirstEditions, type Project } from '../../express/editing/project.ts';
import { importClosureOf } from '../../express/implicit-interfaces.ts';
import type { Source } from '../../text/source.ts';

export interface FileUpdate {
  name: string;
  /** The text is left out if it has not changed. */
  text?: string;
  /** Whether the text was edited, rather than replaced by that of another file of the same name. */
  isEdit?: boolean;
}

export interface FileSurvey {
  name: string;
  /** The schemas that are taken from it. */
  schemas: string[];
  errors: number;
  /** The line of its first syntax error. */
  brokenAt: number | undefined;
  /** Whether diagrams and datasets use an earlier text of the file, the last one that parsed. */
  heldBack: boolean;
}

export interface Survey {
  files: FileSurvey[];
  /** The schemas that are imported but not open. */
  missing: string[];
}

/** The files of one set, in two compilations: as they are being typed, and as they last parsed. */
export class SchemaWorkbench {
  /** The texts as they stand, for the editor and for modelling. */
  draft: Project;
  /** The compilation that diagrams and datasets use. It stays the same object while only a broken text changes. */
  shown: Project;
  private lastSound = new Map<string, Source>();

  constructor(library: readonly Source[], compilation: Compilation) {
    this.draft = this.shown = { sources: [], library, compilation };
  }

  /**
   * If two files declare one schema, the earlier is used. That is an error if typing caused it, but not if the files
   * were opened so.
   */
  update(files: readonly FileUpdate[]): void {
    for (const { name, text, isEdit } of files) if (text !== undefined && !isEdit) this.lastSound.delete(name);
    const { library } = this.draft;
    const sources = files.map(({ name, text }) => (text === undefined ? this.sourceNamed(name)! : { name, text }));
    if (!isSameList(sources, this.draft.sources)) {
      this.draft = files.some(({ isEdit }) => isEdit)
        ? projectOf(sources, library, this.draft.editions)
        : projectOfFirstEditions(sources, library);
    }
    const sound = sources.flatMap((source) =>
      firstSyntaxFault(this.draft.compilation, source) ? (this.lastSound.get(source.name) ?? []) : source,
    );
    this.lastSound = new Map(sound.map((source) => [source.name, source]));

    const shown = sources.map((source) => this.lastSound.get(source.name) ?? source);
    if (isSameList(shown, sources)) this.shown = this.draft;
    else if (!isSameList(shown, this.shown.sources)) this.shown = projectOf(shown, library, this.draft.editions);
  }

  sourceNamed(name: string): Source | undefined {
    return [...this.draft.sources, ...this.draft.library].find((source) => source.name === name);
  }

  survey(): Survey {
    const { draft, shown } = this;
    const files = draft.sources.map((source, index): FileSurvey => {
      const findings = draft.compilation.findings.filter((finding) => finding.source === source);
      return {
        name: source.name,
        schemas: shown.compilation.schemas.flatMap((schema) =>
          schema.source === shown.sources[index] ? schema.name : [],
        ),
        errors: findings.filter(({ diagnostic }) => diagnostic.severity === 'error').length,
        brokenAt: firstSyntaxFault(draft.compilation, source)?.diagnostic.line,
        heldBack: shown.sources[index] !== source,
      };
    });
    return { files, missing: shown.compilation.missing };
  }

  /** The declaration or attribute at a spot in the draft, as far as the diagram has it. */
  selectionAt({ file, offset }: Spot): DeclarationPath | undefined {
    const source = this.sourceNamed(file);
    const path = source && pathAt(this.draft.compilation, source, offset);
    if (path?.declaration === undefined) return undefined;
    return [path, { ...path, attribute: undefined }].find((shown) => meaningAtPath(this.shown.compilation, shown));
  }

  /** The names of the schemas that one imports, directly or not, and that are not open. */
  missingFrom(name: string): string[] {
    const schema = this.shown.compilation.schemaNamed(name);
    const imported = (schema ? importClosureOf(schema) : []).flatMap(({ interfaces }) => interfaces);
    return this.shown.compilation.missing.filter((missing) =>
      imported.some((specification) => specification.schema.key === missing.toLowerCase()),
    );
  }

  /** Of the schemas in some files, or else in all, the one that reaches the most others. */
  principalSchemaIn(files = this.shown.sources.map(({ name }) => name)): string | undefined {
    const ranked = this.shown.compilation.schemas
      .filter(({ source }) => files.includes(source.name))
      .map((schema) => ({ name: schema.name, reach: importClosureOf(schema).length }));
    return ranked.sort((a, b) => b.reach - a.reach)[0]?.name;
  }
}

function isSameList(a: readonly Source[], b: readonly Source[]): boolean {
  return a.length === b.length && a.every((source, index) => source === b[index]);
}
