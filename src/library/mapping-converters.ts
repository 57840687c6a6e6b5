/** The conversions that the bundled mappings name after VIA. A user's mapping file may name them too. */
import type { Dataset } from '../dataset/dataset.ts';
import { enumeration, integer, isKind, type Value } from '../dataset/value.ts';
import type { Converter, DefaultConverter, ValueConverter } from '../mapping/converter.ts';
import { ModulePopulation } from './population.ts';
import { SI_PREFIXES } from './time/durations.ts';

/** The exponents of length, mass, time, current, temperature, amount of substance and luminous intensity. */
type Dimensions = readonly number[];

/** Exponents that are left off the end are zero. */
const SI_UNITS = new Map<string, Dimensions>(
  Object.entries({
    metre: [1],
    gram: [0, 1],
    second: [0, 0, 1],
    ampere: [0, 0, 0, 1],
    kelvin: [0, 0, 0, 0, 1],
    mole: [0, 0, 0, 0, 0, 1],
    candela: [0, 0, 0, 0, 0, 0, 1],
    radian: [],
    steradian: [],
    hertz: [0, 0, -1],
    newton: [1, 1, -2],
    pascal: [-1, 1, -2],
    joule: [2, 1, -2],
    watt: [2, 1, -3],
    coulomb: [0, 0, 1, 1],
    volt: [2, 1, -3, -1],
    farad: [-2, -1, 4, 2],
    ohm: [2, 1, -3, -2],
    siemens: [-2, -1, 3, 2],
    weber: [2, 1, -2, -1],
    tesla: [0, 1, -2, -1],
    henry: [2, 1, -2, -2],
    degree_celsius: [0, 0, 0, 0, 1],
    lumen: [0, 0, 0, 0, 0, 0, 1],
    lux: [-2, 0, 0, 0, 0, 0, 1],
    becquerel: [0, 0, -1],
    gray: [2, 0, -2],
    sievert: [2, 0, -2],
  }),
);

const SI_UNITS_BY_KIND = new Map([
  ['length_unit', 'metre'],
  ['mass_unit', 'gram'],
  ['time_unit', 'second'],
  ['electric_current_unit', 'ampere'],
  ['thermodynamic_temperature_unit', 'kelvin'],
  ['amount_of_substance_unit', 'mole'],
  ['luminous_intensity_unit', 'candela'],
  ['plane_angle_unit', 'radian'],
  ['solid_angle_unit', 'steradian'],
  ['ratio_unit', 'radian'],
]);

function splitSiName(text: string): { prefix: string; name: string } | undefined {
  const word = text.trim().toLowerCase().replaceAll(' ', '_');
  const prefix = ['', ...Object.keys(SI_PREFIXES)].find(
    (prefix) => word.startsWith(prefix) && SI_UNITS.has(word.slice(prefix.length)),
  );
  return prefix === undefined ? undefined : { prefix, name: word.slice(prefix.length) };
}

const siUnitName: ValueConverter = {
  kind: 'value',
  name: 'si_unit_name',
  description: "Splits a name into an SI prefix and unit: 'millisecond' is .MILLI. and .SECOND.",
  arm: 'STRING',
  mim: ['ENUMERATION', 'ENUMERATION'],
  toMim(value) {
    const parts = typeof value === 'string' && splitSiName(value);
    if (!parts) return { refusal: "it is not the name of an SI unit, such as 'second' or 'millimetre'" };
    return { value: [parts.prefix ? enumeration(parts.prefix) : null, enumeration(parts.name)] };
  },
  toArm(values) {
    const name = values.map((value) => (isKind(value, 'enumeration') ? value.item.toLowerCase() : '')).join('');
    return splitSiName(name) ? { value: name } : { refusal: 'it does not name an SI unit' };
  },
};

const decimalText: ValueConverter = {
  kind: 'value',
  name: 'decimal_text',
  description: "Writes an integer as its decimal digits: 3 is '3'.",
  arm: 'INTEGER',
  mim: ['STRING'],
  toMim: (value) =>
    isKind(value, 'integer') ? { value: [value.digits ?? `${value.value}`] } : { refusal: 'it is not an integer' },
  toArm([text]) {
    if (typeof text !== 'string' || !/^[+-]?\d+$/.test(text.trim()))
      return { refusal: 'it is not an integer in decimal digits' };
    const value: Value = Number.isSafeInteger(Number(text))
      ? integer(Number(text))
      : { ...integer(Number(text)), digits: text.trim() };
    return { value };
  },
};

const unitDimensions: DefaultConverter = {
  kind: 'default',
  name: 'unit_dimensions',
  description: 'The seven dimensional exponents of a unit, from its kind or from what it is converted from.',
  mim: Array.from({ length: 7 }, () => 'REAL'),
  over(arm) {
    const units = new UnitDimensions(arm);
    return ({ id }) => ({ value: units.of(id) });
  },
};

export const CONVERTERS: readonly Converter[] = [decimalText, siUnitName, unitDimensions];

class UnitDimensions {
  private readonly population: ModulePopulation;
  private readonly known = new Map<number, Dimensions>();

  constructor(private readonly arm: Dataset) {
    this.population = new ModulePopulation(arm);
  }

  /** Depth first with a stack of its own, since conversions can form a long chain. A cycle counts as no dimensions. */
  of(unit: number): Dimensions {
    const { known } = this;
    const opened = new Set<number>();
    const stack = known.has(unit) ? [] : [unit];
    while (stack.length > 0) {
      const current = stack.at(-1)!;
      const factors = this.factorsOf(current);
      if (!opened.has(current)) {
        opened.add(current);
        for (const { base } of factors)
          if (typeof base === 'number' && !known.has(base) && !opened.has(base)) stack.push(base);
        continue;
      }
      const exponentAt = (index: number): number =>
        factors.reduce(
          (sum, { base, power }) => sum + power * ((typeof base === 'number' ? known.get(base) : base)?.[index] ?? 0),
          0,
        );
      known.set(
        stack.pop()!,
        unitDimensions.mim.map((_, index) => exponentAt(index)),
      );
    }
    return known.get(unit)!;
  }

  /** The unit as a product of powers of other units, or of dimensions that are known outright. */
  private factorsOf(unit: number): { base: number | Dimensions | undefined; power: number }[] {
    const { population } = this;
    const kind = this.arm.typeOf(unit)?.entities.find(({ key }) => SI_UNITS_BY_KIND.has(key));
    const siName =
      population.item(unit, 'si_unit') === 't' ? splitSiName(population.text(unit, 'name') ?? '')?.name : undefined;
    const standard = kind ? SI_UNITS_BY_KIND.get(kind.key) : siName;
    if (standard) return [{ base: SI_UNITS.get(standard), power: 1 }];
    const factor = population.target(unit, 'conversion_factor');
    if (factor !== undefined) return [{ base: population.target(factor, 'unit'), power: 1 }];
    return population.targets(unit, 'elements').map((element) => ({
      base: population.target(element, 'base_unit'),
      power: population.number(element, 'exponent') ?? 0,
    }));
  }
}
