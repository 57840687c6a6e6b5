import type { Dataset } from '../../dataset/dataset.ts';
import type { EffectiveAttribute } from '../../express/entity-type.ts';
import { clipped } from '../../text/clipped.ts';
import { Aggregate } from './values/aggregate.ts';
import {
  Bits,
  CONSTRUCTED,
  EntityValue,
  ItemValue,
  Real,
  SelectValue,
  UNKNOWN,
  plain,
  type Datum,
} from './values/datum.ts';
import type { Role } from './population/qualified-names.ts';

export interface ValueRead {
  /** `month_component`, or for another instance `#7.unit`. */
  readonly name: string;
  readonly value: string;
}

const MOST_VALUES = 8;
const MOST_MEMBERS = 6;
const MOST_LEVELS = 4;
const LONGEST_STRING = 60;
const LONGEST_VALUE = 160;

/** The values that one evaluation reads: its first few, and its last few, which most often decide it. */
export class Trace {
  /** The names of the explicit attributes of SELF that were read. */
  readonly ownAttributes = new Set<string>();
  private readonly data = new Map<string, Datum>();

  constructor(
    private readonly dataset: Dataset,
    private readonly self: Datum,
  ) {}

  get values(): ValueRead[] {
    return Array.from(this.data, ([name, datum]) => ({ name, value: describeWithType(datum, this.dataset) }));
  }

  forgetValues(): void {
    this.data.clear();
  }

  add(name: string, datum: Datum): void {
    this.data.set(name, datum);
    if (this.data.size > MOST_VALUES) this.data.delete([...this.data.keys()][MOST_VALUES / 2]!);
  }

  addAttribute({ index }: EntityValue, { name, effective }: EffectiveAttribute, datum: Datum): void {
    if (index === CONSTRUCTED) return;
    const isSelf = this.self instanceof EntityValue && this.self.index === index;
    if (isSelf && effective.kind === 'explicit') this.ownAttributes.add(name);
    this.add(isSelf ? name : `#${this.dataset.idAt(index)}.${name}`, datum);
  }

  addUsers({ index }: EntityValue, role: Role | undefined, users: Aggregate): void {
    if (index === CONSTRUCTED) return;
    this.add(`USEDIN(#${this.dataset.idAt(index)}, ${role ? `${role.entity.name}.${role.origin.name}` : "''"})`, users);
  }
}

/** A datum as EXPRESS would write it, cut short if it is long. */
export function describe(datum: Datum, dataset: Dataset, level = 0): string {
  if (level > MOST_LEVELS) return '…';
  const value = plain(datum);
  if (value === undefined) return '?';
  if (value === UNKNOWN) return 'UNKNOWN';
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object') return String(value).toUpperCase();
  if (value instanceof Real) return Number.isInteger(value.value) ? value.value.toFixed(1) : String(value.value);
  if (value instanceof Bits) return `%${shortened(value.bits)}`;
  if (value instanceof ItemValue) return value.name;
  const part = (inner: Datum): string => describe(inner, dataset, level + 1);
  if (value instanceof Aggregate) return `[${listed(value.members, part)}]`;
  if (value.index !== CONSTRUCTED) return `#${dataset.idAt(value.index)} ${value.type.name}`;
  return `${value.type.name}(${value.type.slots.map((slot) => part(value.data![slot.index])).join(', ')})`;
}

/** Like `describe`, but a select's value has its type around it as in a file, since the type may be the fault. */
export function describeWithType(datum: Datum, dataset: Dataset): string {
  const text = clipped(describe(datum, dataset), LONGEST_VALUE);
  return datum instanceof SelectValue ? `${datum.type.name.toUpperCase()}(${text})` : text;
}

export function quoted(text: string): string {
  return `'${shortened(text)
    .replaceAll("'", "''")
    .replace(/\p{Cc}/gu, ' ')}'`;
}

function shortened(text: string): string {
  return clipped(text, LONGEST_STRING);
}

/** Lists the first few members, and says how many more there are. */
export function listed<Member>(members: readonly Member[], show: (member: Member) => string): string {
  const shown = members.slice(0, MOST_MEMBERS).map(show).join(', ');
  return members.length > MOST_MEMBERS ? `${shown} and ${members.length - MOST_MEMBERS} more` : shown;
}
