/** The assemblies of a STEP file: product definitions, joined by the usages of ISO 10303-44. */
import { remember } from '../../collections/maps.ts';
import { isKind, numberIn } from '../../dataset/value.ts';
import type { KnownRecords } from './records.ts';
import { rootsOf } from './roots.ts';
import type { ProductName, ProductNode } from './tree.ts';

const PRODUCT = {
  id: { name: 'id', position: 0, owner: 'product' },
  name: { name: 'name', position: 1, owner: 'product' },
};
const VERSION = {
  id: { name: 'id', position: 0, owner: 'product_definition_formation' },
  product: { name: 'of_product', position: 2, owner: 'product_definition_formation' },
};
const DEFINITION_VERSION = { name: 'formation', position: 2, owner: 'product_definition' };
const USAGE = {
  whole: { name: 'relating_product_definition', position: 3, owner: 'product_definition_relationship' },
  part: { name: 'related_product_definition', position: 4, owner: 'product_definition_relationship' },
  quantity: { name: 'quantity', position: 6, owner: 'quantified_assembly_component_usage', ownPosition: 0 },
};
const MEASURE = {
  value: { name: 'value_component', position: 0, owner: 'measure_with_unit' },
  unit: { name: 'unit_component', position: 1, owner: 'measure_with_unit' },
};
const UNIT_NAMES = [
  { name: 'prefix', position: 1, owner: 'si_unit', ownPosition: 0 },
  { name: 'name', position: 2, owner: 'si_unit', ownPosition: 1 },
];
const CONVERTED_UNIT_NAME = { name: 'name', position: 1, owner: 'conversion_based_unit', ownPosition: 0 };

export function productsIn(records: KnownRecords): ProductName[] {
  const textOf = (id: number, attribute: (typeof PRODUCT)['id']): string => {
    const value = records.value(id, attribute);
    return typeof value === 'string' ? value : '';
  };
  return records.idsOf('product').map((id) => ({ id: textOf(id, PRODUCT.id), name: textOf(id, PRODUCT.name) }));
}

export function assembliesIn(records: KnownRecords): ProductNode[] {
  // For each assembly and each of its components, the amounts by unit. Pieces have the unit ''.
  const components = new Map<number, Map<number, Map<string, number>>>();
  for (const usage of records.idsOf('next_assembly_usage_occurrence', 'quantified_assembly_component_usage')) {
    const [whole, part] = [records.target(usage, USAGE.whole), records.target(usage, USAGE.part)];
    if (whole === undefined || part === undefined) continue;
    const parts = remember(components, whole, () => new Map<number, Map<string, number>>());
    const amounts = remember(parts, part, () => new Map<string, number>());
    const { amount, unit } = quantityOf(records, usage);
    amounts.set(unit, (amounts.get(unit) ?? 0) + amount);
  }

  const productOf = (definition: number): number | undefined =>
    records.target(records.target(definition, DEFINITION_VERSION), VERSION.product);

  function nodeOf(instance: number, product: number | undefined, amounts?: Map<string, number>): ProductNode {
    const version = instance === product ? undefined : records.target(instance, DEFINITION_VERSION);
    const [id, versionId] = [records.text(product, PRODUCT.id), records.text(version, VERSION.id)];
    const name = records.text(product, PRODUCT.name) ?? id ?? `#${instance}`;
    const quantity = [...(amounts ?? [])]
      .map(([unit, amount]) => `${Number(amount.toPrecision(12))} ${unit}`.trim())
      .join(' + ');
    const parts = components.get(instance);
    return {
      kind: parts ? 'assembly' : 'part',
      instance,
      name,
      detail: [id !== name && id, versionId && `version ${versionId}`].filter(Boolean).join(', '),
      quantity: quantity === '' || quantity === '1' ? undefined : quantity,
      hasChildren: parts !== undefined,
      children: () => [...(parts ?? [])].map(([part, used]) => nodeOf(part, productOf(part), used)),
    };
  }

  const definitions = records.idsOf('product_definition', 'product_definition_with_associated_documents');
  const partsOf = (whole: number): Iterable<number> => components.get(whole)?.keys() ?? [];
  const roots = rootsOf([...new Set([...components.keys(), ...definitions])], partsOf);
  const defined = new Set([...roots, ...[...components.keys()].flatMap((whole) => [...partsOf(whole)])].map(productOf));
  return [
    ...roots.map((root) => nodeOf(root, productOf(root))),
    ...records.idsOf('product').flatMap((product) => (defined.has(product) ? [] : nodeOf(product, product))),
  ];
}

/** A usage without a quantity is one piece. */
function quantityOf(records: KnownRecords, usage: number): { amount: number; unit: string } {
  const measure = records.target(usage, USAGE.quantity);
  const value = records.value(measure, MEASURE.value);
  const amount = numberIn(value);
  if (amount === undefined || (isKind(value, 'typed') && value.type === 'COUNT_MEASURE'))
    return { amount: amount ?? 1, unit: '' };
  const unit = records.target(measure, MEASURE.unit);
  const siName = UNIT_NAMES.map((attribute) => records.value(unit, attribute))
    .map((part) => (isKind(part, 'enumeration') ? part.item.toLowerCase() : ''))
    .join('');
  return { amount, unit: siName || (records.text(unit, CONVERTED_UNIT_NAME) ?? '') };
}
