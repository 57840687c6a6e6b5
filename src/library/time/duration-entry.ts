import { enumeration, reference, typed, type Value } from '../../dataset/value.ts';
import type { Entity } from '../../express/model.ts';
import type { Vocabulary } from '../terms.ts';
import type { EditBuilder, Notation } from '../edit-builder.ts';
import { parseDuration, type Amount } from './duration-text.ts';
import { formatAmount, secondsIn, standardUnitName, TIME_UNITS, unitNameOf, type TimeUnit } from './durations.ts';

/** How the ARM or the MIM holds a duration. Each function gives an instance's id. */
interface DurationForm {
  entity: Entity;
  duration: (draft: EditBuilder, amount: number, unit: Value) => number;
  second: (draft: EditBuilder) => number;
  convertedUnit: (draft: EditBuilder, name: string, factor: Value) => number;
}

export function durationNotation(vocabulary: Vocabulary, accepted: readonly Entity[]): Notation | undefined {
  const form = armForm(vocabulary) ?? mimForm(vocabulary);
  if (!form || !accepted.includes(form.entity)) return undefined;
  return {
    placeholder: 'e.g. 48 hours or -3 days',
    understand: (text) => {
      const parsed = parseDuration(text);
      if ('fault' in parsed) return parsed;
      return { reading: formatAmount(parsed.amount, parsed.unit), write: (draft) => write(draft, form, parsed) };
    },
  };
}

function write(draft: EditBuilder, form: DurationForm, { amount, unit }: Amount): number {
  return form.duration(draft, amount, reference(existingUnit(draft, unit) ?? newUnit(draft, form, unit)));
}

/** A unit of the dataset with that name and that length, however it is defined. A working day of 8 hours is not the day that was typed. */
function existingUnit({ population }: EditBuilder, unit: TimeUnit): number | undefined {
  const isNamed = (id: number): boolean => standardUnitName(unitNameOf(population, id) ?? '') === unit;
  return population.all('Time_unit').find((id) => isNamed(id) && secondsIn(population, id) === TIME_UNITS[unit]);
}

function newUnit(draft: EditBuilder, form: DurationForm, unit: TimeUnit): number {
  if (unit === 'second') return form.second(draft);
  return form.convertedUnit(draft, unit, reference(write(draft, form, { amount: TIME_UNITS[unit], unit: 'second' })));
}

function armForm({
  Duration,
  Value_with_unit,
  Time_unit,
  Conversion_based_unit,
}: Vocabulary): DurationForm | undefined {
  if (!Value_with_unit || !Duration?.lineage.includes(Value_with_unit) || !Time_unit || !Conversion_based_unit)
    return undefined;
  return {
    entity: Duration,
    duration: (draft, amount, unit) =>
      draft.instance([Duration], { unit, value_component: typed('any_number_value', amount) }),
    second: (draft) => draft.instance([Time_unit], { name: 'second', si_unit: enumeration('T') }),
    convertedUnit: (draft, name, factor) =>
      draft.instance([Conversion_based_unit, Time_unit], {
        name,
        si_unit: enumeration('F'),
        conversion_factor: factor,
      }),
  };
}

const DIMENSIONS_OF_TIME = {
  length_exponent: 0,
  mass_exponent: 0,
  time_exponent: 1,
  electric_current_exponent: 0,
  thermodynamic_temperature_exponent: 0,
  amount_of_substance_exponent: 0,
  luminous_intensity_exponent: 0,
};

function mimForm(vocabulary: Vocabulary): DurationForm | undefined {
  const { time_measure_with_unit, si_unit, dimensional_exponents, Time_unit, Conversion_based_unit } = vocabulary;
  if (!time_measure_with_unit || !si_unit || !dimensional_exponents || !Time_unit || !Conversion_based_unit)
    return undefined;
  return {
    entity: time_measure_with_unit,
    duration: (draft, amount, unit) =>
      draft.instance([time_measure_with_unit], {
        value_component: typed('time_measure', amount),
        unit_component: unit,
      }),
    second: (draft) => draft.instance([si_unit, Time_unit], { prefix: null, name: enumeration('second') }),
    convertedUnit: (draft, name, factor) =>
      draft.instance([Conversion_based_unit, Time_unit], {
        name,
        conversion_factor: factor,
        dimensions: reference(draft.instance([dimensional_exponents], DIMENSIONS_OF_TIME)),
      }),
  };
}
