import { importClosureOf } from '../express/implicit-interfaces.ts';
import type { Schema } from '../express/model.ts';
import { viewOf, type SchemaView } from '../express/view.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { Source } from '../text/source.ts';
import { checkMapping } from './checker/checker.ts';
import { gapsOf } from './checker/coverage.ts';
import { LongFormNames } from './checker/long-form.ts';
import type { Converter } from './converter.ts';
import type { Mapping } from './model.ts';
import { parseMappingFile } from './notation/parser.ts';
import { diagnosticAt, type MappingFile, type PathDefinition } from './notation/syntax.ts';
import type { Side } from './side.ts';

/** What the names in one mapping file can refer to. */
export interface FileScope {
  mapping: Mapping;
  paths: ReadonlyMap<string, PathDefinition>;
  converters: readonly Converter[];
  longForm: LongFormNames | undefined;
}

/** Mapping files, and the mapping that each gives together with the files of the modules that its ARM imports. */
export class MappingCatalog {
  readonly files: readonly MappingFile[];
  private readonly checked = new Map<MappingFile, Mapping | undefined>();

  /** Of two files for one ARM schema, the later one replaces the earlier. */
  constructor(
    sources: readonly Source[],
    private readonly schemaNamed: (name: string) => Schema | undefined,
    private readonly converters: readonly Converter[],
  ) {
    this.files = sources.map(parseMappingFile);
  }

  /** The mapping that has this schema on that side. */
  mappingFrom(side: Side, schemaName: string): Mapping | undefined {
    const file = this.fileFor(side, schemaName);
    return file && this.mappingOf(file);
  }

  /** Undefined if no file names the schema. */
  sideOf(schemaName: string): Side | undefined {
    return (['arm', 'mim'] as const).find((side) => this.fileFor(side, schemaName));
  }

  /** Undefined if the file has no head, or names a schema that is not loaded. */
  mappingOf(file: MappingFile): Mapping | undefined {
    if (!this.checked.has(file)) this.checked.set(file, this.check(file));
    return this.checked.get(file);
  }

  /** Undefined if the file has no mapping. */
  scopeOf(file: MappingFile): FileScope | undefined {
    const mapping = this.mappingOf(file);
    if (!mapping) return undefined;
    const { imported, modules } = this.importsOf(mapping.arm.schema, mapping.mim.schema);
    const paths = new Map([...imported, file].flatMap(({ paths }) => paths.map((path) => [path.name.key, path])));
    return {
      mapping,
      paths,
      converters: this.converters,
      longForm: modules && new LongFormNames(mapping.mim, modules, false),
    };
  }

  /** The file's own faults, and a warning for each entity or attribute of its ARM schema that has no mapping. */
  faultsOf(file: MappingFile): Diagnostic[] {
    const { source, schemas } = file;
    const mapping = this.mappingOf(file);
    if (!mapping) {
      const missing = Object.values(schemas ?? {}).filter(({ key }) => !this.schemaNamed(key));
      const faults = missing.map((name) =>
        diagnosticAt(source, name, 'schema', `The schema ${name.text} is not loaded`),
      );
      return [...faults, ...file.diagnostics];
    }
    const faults = mapping.diagnostics.filter((diagnostic) => diagnostic.file === source.name);
    const own = mapping.arm.entities.filter((entity) => entity.schema === mapping.arm.schema);
    const gaps = own.flatMap((entity) => {
      const at = file.entities.find(({ name }) => name.key === entity.key)?.name ?? schemas!.arm;
      return gapsOf(mapping, entity).map((gap) =>
        diagnosticAt(source, at, 'unmapped', `${gap} has no mapping`, 'warning'),
      );
    });
    return [...faults, ...gaps];
  }

  private fileFor(side: Side, schemaName: string): MappingFile | undefined {
    return this.files.findLast(({ schemas }) => schemas?.[side].key === schemaName.toLowerCase());
  }

  private check(file: MappingFile): Mapping | undefined {
    const arm = file.schemas && this.schemaNamed(file.schemas.arm.key);
    const mim = file.schemas && this.schemaNamed(file.schemas.mim.key);
    if (!arm || !mim) return undefined;
    const { imported, modules } = this.importsOf(arm, mim);
    return checkMapping([...imported, file], viewOf(arm), viewOf(mim), this.converters, modules);
  }

  /**
   * The files of the modules that the ARM imports and, if the MIM is a long form, the MIMs that they were written for.
   */
  private importsOf(arm: Schema, mim: Schema): { imported: MappingFile[]; modules: SchemaView[] | undefined } {
    // A schema imports more than any schema that it imports, so this puts each after those that it builds on.
    const imported = importClosureOf(arm)
      .filter((schema) => schema !== arm && this.fileFor('arm', schema.key))
      .sort((a, b) => importClosureOf(a).length - importClosureOf(b).length)
      .map((schema) => this.fileFor('arm', schema.key)!);
    if (mim.interfaces.length > 0) return { imported, modules: undefined };
    return {
      imported,
      modules: imported.flatMap(({ schemas }) => this.schemaNamed(schemas!.mim.key) ?? []).map(viewOf),
    };
  }
}
