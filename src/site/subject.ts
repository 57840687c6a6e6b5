import { outlineOf, originOf } from '../documentation/schema/outline.ts';
import type { Compilation } from '../express/compile.ts';
import type { Schema } from '../express/model.ts';
import { moduleOf, type Module } from '../library/modules.ts';
import type { MappingCatalog } from '../mapping/catalog.ts';
import type { Mapping } from '../mapping/model.ts';
import type { Source } from '../text/source.ts';

/** What a site documents: one schema, or the ARM and MIM of a module. */
export interface SiteSubject {
  compilation: Compilation;
  catalog: MappingCatalog;
  title: string;
  /** One schema, or an ARM and then its MIM. */
  schemas: readonly Schema[];
  /** Set for one of the five bundled modules, but not for a user's copy of one. */
  module: Module | undefined;
  mapping: { checked: Mapping; source: Source } | undefined;
}

/** A schema is half of a module if a mapping pairs it with another, or if the two are named X_arm and X_mim. */
export function siteSubjectOf(compilation: Compilation, schema: Schema, catalog: MappingCatalog): SiteSubject {
  const file = catalog.files.findLast((file) => {
    const keys = file.schemas ? [file.schemas.arm.key, file.schemas.mim.key] : [];
    return keys.includes(schema.key) && keys.every((key) => compilation.schemaNamed(key));
  });
  const checked = file && catalog.mappingOf(file);
  const pair = checked ? { arm: checked.arm.name, mim: checked.mim.name } : outlineOf(compilation, schema.name)?.pair;
  const schemas = pair ? [pair.arm, pair.mim].map((name) => compilation.schemaNamed(name)!) : [schema];
  const stem = pair?.arm.replace(/_arm(_lf)?$/i, '').replaceAll('_', ' ');
  return {
    compilation,
    catalog,
    title: stem ? stem[0]!.toUpperCase() + stem.slice(1) : schema.name,
    schemas,
    module: schemas.every((half) => originOf(half) === 'module') ? moduleOf(schema.name) : undefined,
    mapping: checked && { checked, source: file.source },
  };
}
