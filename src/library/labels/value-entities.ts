/** The entities whose instances are mere values: dates, times, quantities and units. Views show them inside their users. */
import type { Dataset } from '../../dataset/dataset.ts';
import { isKind, numberIn, type Value } from '../../dataset/value.ts';
import { entityKeysOf, type EntityOrName } from './known-entities.ts';

/** Each with an attribute that it must have, so that an unrelated entity of the same name does not count. */
const VALUE_ENTITIES = new Map(
  Object.entries({
    date: 'year_component',
    calendar_date: 'year_component',
    local_time: 'hour_component',
    date_time: 'time_component',
    date_and_time: 'time_component',
    time_offset: 'hour_offset',
    coordinated_universal_time_offset: 'hour_offset',
    value_with_unit: 'value_component',
    measure_with_unit: 'value_component',
    unit: 'si_unit',
    named_unit: 'dimensions',
    derived_unit: 'elements',
    derived_unit_element: 'exponent',
    dimensional_exponents: 'time_exponent',
    ifccalendardate: 'yearcomponent',
    ifclocaltime: 'hourcomponent',
    ifcdateandtime: 'timecomponent',
    ifccoordinateduniversaltimeoffset: 'houroffset',
    ifcmeasurewithunit: 'valuecomponent',
    ifcnamedunit: 'unittype',
    ifcderivedunit: 'unittype',
    ifcderivedunitelement: 'exponent',
    ifcdimensionalexponents: 'timeexponent',
  }),
);

/** Without a schema nothing counts, because the values could not be put into words. */
export function isValueEntity(entity: EntityOrName): boolean {
  const { type } = entity;
  if (!type) return false;
  const keys = entityKeysOf(entity);
  // A measure that is also an item of a representation has a name and a role of its own.
  if (keys.includes('representation_item')) return false;
  return keys.some((key) => VALUE_ENTITIES.has(key) && type.slotNamed(VALUE_ENTITIES.get(key)!));
}

export function isValueInstance(dataset: Dataset, id: number): boolean {
  const index = dataset.indexOf(id);
  return index >= 0 && isValueEntity(dataset.bindingAt(index));
}

/** A unit by its name, such as `millimetre`, or a quantity as its number and unit. */
export function quantityLabelAt(dataset: Dataset, index: number): string | undefined {
  if (!isValueEntity(dataset.bindingAt(index))) return undefined;
  const id = dataset.idAt(index);
  const amount = numberIn(firstAttribute(dataset, id, 'value_component', 'valuecomponent'));
  if (amount === undefined) return unitName(dataset, id) ?? derivedUnitName(dataset, id);
  const unit = firstAttribute(dataset, id, 'unit', 'unit_component', 'unitcomponent');
  const name = isKind(unit, 'reference') && (unitName(dataset, unit.id) ?? derivedUnitName(dataset, unit.id));
  return name ? `${amount} ${name}` : `${amount}`;
}

function firstAttribute(dataset: Dataset, id: number, ...names: string[]): Value | undefined {
  return names.map((name) => dataset.attributeOf(id, name)).find((value) => value !== undefined);
}

function unitName(dataset: Dataset, id: number): string | undefined {
  const [prefix, name] = [dataset.attributeOf(id, 'prefix'), dataset.attributeOf(id, 'name')];
  if (!isKind(name, 'enumeration')) return typeof name === 'string' && name.trim() ? name : undefined;
  // The prefix belongs to the last word: IFC's MILLI and SQUARE_METRE make "square millimetre".
  const words = name.item.toLowerCase().split('_');
  return words.with(-1, (isKind(prefix, 'enumeration') ? prefix.item.toLowerCase() : '') + words.at(-1)).join(' ');
}

/** As in `kilogram·metre^-3`. */
function derivedUnitName(dataset: Dataset, id: number): string | undefined {
  const elements = dataset.attributeOf(id, 'elements');
  const factors = (Array.isArray(elements) ? (elements as Value[]) : []).map((element) => {
    if (!isKind(element, 'reference')) return undefined;
    const unit = dataset.attributeOf(element.id, 'unit');
    const name = isKind(unit, 'reference') ? unitName(dataset, unit.id) : undefined;
    const exponent = numberIn(dataset.attributeOf(element.id, 'exponent')) ?? 1;
    return name && (exponent === 1 ? name : `${name}^${exponent}`);
  });
  return factors.length > 0 && factors.every(Boolean) ? factors.join('·') : undefined;
}
