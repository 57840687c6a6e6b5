import type { Dataset, Instance } from '../../../../dataset/dataset.ts';
import { isKind, type Value } from '../../../../dataset/value.ts';
import { formatInstance } from '../../../../exchange/part21/writer.ts';
import type { EffectiveAttribute, Slot } from '../../../../express/entity-type.ts';
import { printType } from '../../../../express/print.ts';
import { recommendedValues, type RecommendedValue } from '../../../../library/data-entry.ts';
import { referencesIn } from '../../../../library/labels/references.ts';
import { clipped } from '../../../../text/clipped.ts';
import { computedValueOf, writtenTypeOf, type Computed } from '../../../../validation/index.ts';
import { fieldTypeOf, type FieldType } from './field-type.ts';
import { namedInstance, type NamedInstance } from '../../../../library/labels/instance-label.ts';
import { explained, problemsOfInstance, type ExplainedProblem } from '../problems.ts';
import type { WorkingCopy } from '../workbench/working-copy.ts';

interface Attribute {
  name: string;
  /** The type as EXPRESS has it. */
  declared: string;
  description: string | undefined;
  problems: ExplainedProblem[];
}

export interface Field extends Attribute {
  optional: boolean;
  type: FieldType;
  value: Value;
  recommended: readonly RecommendedValue[];
}

/** A derived or inverse attribute. */
export interface ComputedField extends Attribute {
  kind: 'derived' | 'inverse';
  result: Computed;
  /** The record has a value here, where it must have `*`. */
  isWritten: boolean;
}

export interface InstanceForm extends NamedInstance {
  revision: number;
  /** Empty if the schema is not loaded or lacks the entity. `record` then has the instance's Part 21 text. */
  leaves: { name: string; schema: string; description: string | undefined }[];
  record: string | undefined;
  fields: Field[];
  computed: ComputedField[];
  /** Values of attributes that the entity does not have, or no longer has. */
  strays: { name: string; value: Value; problems: ExplainedProblem[] }[];
  /** The problems that belong to no attribute. */
  problems: ExplainedProblem[];
  /** The instances that the values refer to, up to a limit. */
  targets: Map<number, NamedInstance>;
}

export interface Referrers {
  count: number;
  first: (NamedInstance & { attribute: string | undefined })[];
}

const MOST_TARGETS = 500;
const LONGEST_RECORD = 10_000;

export function formOf(copy: WorkingCopy, id: number): InstanceForm | undefined {
  const { dataset, revision } = copy;
  const instance = dataset.get(id);
  if (!instance) return undefined;
  const { type, strays = new Map<string, Value>() } = instance;
  const problems = problemsOfInstance(copy, id)
    .map(explained)
    .map((problem) => ({ ...problem, message: problem.message.replace(`#${id} ${instance.name}: `, '') }));
  const attributeOf = (feature: EffectiveAttribute): Attribute => ({
    name: feature.name,
    declared: printType(feature.type),
    description: feature.declarations.findLast(({ description }) => description)?.description,
    problems: problems.filter(({ attribute }) => attribute && type?.featureNamed(attribute) === feature),
  });
  const slots = type?.slots ?? [];
  const fields = slots
    .filter((slot) => !slot.derivedBy)
    .map((slot) => ({ ...attributeOf(slot), ...editingOf(dataset, instance, slot) }));
  const computed = [...slots.filter((slot) => slot.derivedBy), ...(type?.derived ?? []), ...(type?.inverses ?? [])].map(
    (feature): ComputedField => ({
      ...attributeOf(feature),
      kind: feature.effective.kind === 'inverse' ? 'inverse' : 'derived',
      result: computedValueOf(dataset, id, feature),
      isWritten: slots.some((slot) => slot === feature && !isKind(instance.values[slot.index], 'derived')),
    }),
  );
  const shown = [instance.values, ...computed.map(({ result }) => (result.kind === 'value' ? result.value : null))];
  const targets = [...new Set(referencesIn(shown))].slice(0, MOST_TARGETS);
  return {
    ...namedInstance(dataset, id),
    revision,
    leaves: (type?.leaves ?? []).map((leaf) => ({
      name: dataset.view!.nameOf(leaf),
      schema: leaf.schema.name,
      description: leaf.description,
    })),
    record: type ? undefined : clipped(formatInstance(dataset, instance.index), LONGEST_RECORD),
    fields,
    computed,
    strays: [...strays].map(([name, value]) => ({
      name,
      value,
      problems: problems.filter(({ attribute }) => attribute === name),
    })),
    problems: problems.filter(
      ({ attribute }) => !attribute || !(type?.featureNamed(attribute) ?? strays.has(attribute)),
    ),
    targets: new Map(targets.map((target) => [target, namedInstance(dataset, target)])),
  };
}

function editingOf(dataset: Dataset, { values }: Instance, slot: Slot): Omit<Field, keyof Attribute> {
  return {
    optional: slot.optional,
    type: fieldTypeOf(dataset.view!, writtenTypeOf(slot)),
    value: values[slot.index]!,
    recommended: recommendedValues(slot),
  };
}

export function referrersOf(dataset: Dataset, id: number, most: number): Referrers {
  const all = dataset.referrersOf(id);
  const first = all.slice(0, most).map(({ id, slot }) => ({ ...namedInstance(dataset, id), attribute: slot?.name }));
  return { count: all.length, first };
}
