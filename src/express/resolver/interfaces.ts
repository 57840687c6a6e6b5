/** Fills each schema's scope from its declarations and its USE and REFERENCE specifications (clause 11). */
import { closestName } from '../../text/suggestion.ts';
import type { InterfacedItem, InterfaceSpecification, Schema, Visible } from '../model.ts';
import { append, remember } from '../../collections/maps.ts';
import { absenceFrom, subsetsImportedWholeBy } from '../subsets.ts';
import type { Resolution } from './resolution.ts';
import { nounOf } from './scope.ts';

interface Import {
  into: Schema;
  specification: InterfaceSpecification;
}

/** Returns the names of the schemas that are imported but declared nowhere. */
export function resolveInterfaces(resolution: Resolution, schemasByKey: ReadonlyMap<string, Schema>): string[] {
  const imports = [...resolution.pending].flatMap((into) =>
    into.interfaces.map((specification) => ({ into, specification })),
  );
  for (const { specification } of imports) specification.schema.target = schemasByKey.get(specification.schema.key);
  fillScopes(resolution, imports);
  reportMissingSchemas(resolution, imports);
  const missing = missingSchemasOf(resolution.schemas);
  for (const schema of resolution.schemas) if (resolution.damaged.has(schema)) resolution.open.add(schema);
  if (missing.length > 0 || resolution.open.size > 0) excuseMissingNames(resolution, imports);
  for (const { into, specification } of imports) {
    for (const item of specification.items ?? []) checkItem(resolution, into, specification, item);
  }
  // A name whose import has failed is reported once, and not again in the schemas that import it from there.
  if (resolution.excused.size > 0) excuseMissingNames(resolution, imports);
  return missing;
}

/**
 * A worklist algorithm. A schema offers its own declarations and those that it USEs, and each offer is handed on once
 * to each importer. So chains and circles of imports need no order.
 */
function fillScopes(resolution: Resolution, imports: readonly Import[]): void {
  const importsFrom = new Map<Schema | undefined, Import[]>();
  for (const entry of imports) append(importsFrom, entry.specification.schema.target, entry);

  const offers: { importers: Import[]; key: string; visible: Visible }[] = [];
  const offer = (from: Schema, key: string, visible: Visible): void => {
    const importers = importsFrom.get(from);
    if (importers && visible.by !== 'reference') offers.push({ importers, key, visible });
  };
  for (const schema of resolution.schemas) {
    if (resolution.pending.has(schema)) {
      for (const [key, declaration] of resolution.indexDistinct(schema, schema.declarations, schema.name)) {
        schema.scope.set(key, { declaration, name: declaration.name, by: 'declaration' });
      }
    }
    if (importsFrom.has(schema)) schema.scope.forEach((visible, key) => offer(schema, key, visible));
  }

  const bring = ({ into, specification }: Import, key: string, offered: Visible, item?: InterfacedItem): void => {
    const { declaration } = offered;
    const by = specification.kind;
    const name = item?.alias?.text ?? offered.name;
    const present = into.scope.get(key);
    if (present && present.declaration !== declaration) {
      const origins = `${present.declaration.schema.name} and from ${declaration.schema.name}`;
      const message = `${into.name} has two things named ${name}, from ${origins}. Rename one with AS`;
      resolution.report(into, item?.reference ?? specification.schema, 'duplicate', message);
    } else if (!present || (present.by === 'reference' && by === 'use')) {
      // Modules hand thousands of names down long chains of USE FROM, so an entry is shared wherever it is the same.
      const visible = offered.by === by && offered.name === name ? offered : { declaration, name, by };
      into.scope.set(key, visible);
      offer(into, key, visible);
    }
  };

  for (const { importers, key, visible } of offers) {
    for (const entry of importers) {
      const { kind, items } = entry.specification;
      if (!canInterface(kind, visible.declaration.kind)) continue;
      if (!items) {
        bring(entry, key, visible);
        continue;
      }
      for (const item of items) {
        if (item.reference.key !== key) continue;
        item.reference.target = visible.declaration;
        bring(entry, item.alias?.key ?? key, visible, item);
      }
    }
  }
}

function canInterface(by: InterfaceSpecification['kind'], kind: Visible['declaration']['kind']): boolean {
  return kind === 'entity' || kind === 'type' || (by === 'reference' && kind !== 'rule' && kind !== 'constraint');
}

function reportMissingSchemas(resolution: Resolution, imports: readonly Import[]): void {
  const known = resolution.schemas.map((schema) => schema.name);
  for (const { into, specification } of imports) {
    if (specification.schema.target) continue;
    const { text } = specification.schema;
    const meant = closestName(text, known);
    const message = `The schema ${text} is not loaded. Add the file that declares it${meant ? `. Did you mean ${meant}?` : ''}`;
    const fix = meant === undefined ? undefined : ({ kind: 'replace', text: meant } as const);
    resolution.report(into, specification.schema, 'missing-schema', message, 'error', fix);
  }
}

function missingSchemasOf(schemas: readonly Schema[]): string[] {
  const missing = new Map<string, string>();
  for (const { schema } of schemas.flatMap(({ interfaces }) => interfaces)) {
    if (!schema.target && !missing.has(schema.key)) missing.set(schema.key, schema.text);
  }
  return [...missing.values()].sort();
}

function excuseMissingNames(resolution: Resolution, imports: readonly Import[]): void {
  const { open, excused } = resolution;
  for (const schema of resolution.schemas) remember(excused, schema, () => new Set());
  const total = (): number => [...excused.values()].reduce((sum, keys) => sum + keys.size, open.size);
  for (let before = -1; before < total();) {
    before = total();
    for (const { into, specification } of imports) {
      const from = specification.schema.target;
      const keys = excused.get(into)!;
      for (const { reference, alias } of specification.items ?? []) {
        if (!reference.target && (!from || resolution.isExcused(from, reference.key)))
          keys.add((alias ?? reference).key);
      }
      if (specification.items) continue;
      if (!from || open.has(from)) open.add(into);
      else for (const key of excused.get(from)!) keys.add(key);
    }
  }
}

function checkItem(
  resolution: Resolution,
  into: Schema,
  specification: InterfaceSpecification,
  item: InterfacedItem,
): void {
  const from = specification.schema.target;
  const { reference } = item;
  if (reference.target || !from || resolution.isExcused(from, reference.key)) return;
  remember(resolution.excused, into, () => new Set()).add((item.alias ?? reference).key);

  const visible = from.scope.get(reference.key);
  if (!visible) {
    const subsets = subsetsImportedWholeBy(from);
    const message =
      subsets.length > 0 ? `${reference.text} ${absenceFrom(subsets)}` : `${from.name} declares no ${reference.text}`;
    const names = [...from.scope.values()].map(({ name }) => name);
    return resolution.reportUndefined(into, reference, message, names);
  }
  const { declaration } = visible;
  const message = canInterface(specification.kind, declaration.kind)
    ? `${from.name} only references ${reference.text}, and cannot pass it on. Import it from ${declaration.schema.name}`
    : `${reference.text} is ${nounOf(declaration)}, which ${specification.kind.toUpperCase()} FROM cannot import`;
  resolution.report(into, reference, 'type', message);
}
