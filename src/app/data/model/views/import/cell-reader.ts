/** Turns the text of a cell into a value of its attribute's type. */
import { remember } from '../../../../../collections/maps.ts';
import { enumeration, reference, typed, type Value } from '../../../../../dataset/value.ts';
import type { Entity } from '../../../../../express/model.ts';
import type { SchemaView } from '../../../../../express/view.ts';
import { notationFor } from '../../../../../library/data-entry.ts';
import type { EditBuilder, Notation } from '../../../../../library/edit-builder.ts';
import { attributesForName, takesTypedName } from '../../../../../library/labels/typed-name.ts';
import { displayOf } from '../../../../../library/labels/value-display.ts';
import { sameName } from '../../../../../text/names.ts';
import { initialAttributesOf } from '../../forms/actions.ts';
import { entitiesNamed } from '../../forms/entities.ts';
import type { AggregateFieldType, FieldType, ReferenceType, SelectFieldType } from '../../forms/field-type.ts';
import { valueOfText } from '../../forms/field-value.ts';
import { CellFault, type ConventionReader } from './conventions.ts';
import type { InstanceFinder } from './instance-finder.ts';

export interface CellContext {
  view: SchemaView;
  finder: InstanceFinder;
  builder: EditBuilder;
  conventions: ConventionReader;
  /** Whether a name that no instance has makes a new one. */
  createsMissing: boolean;
}

/** As spreadsheets write them in several languages, and as Part 21 does. */
const TRUTH_WORDS = {
  T: /^(true|t|yes|y|1|x|wahr|ja|vrai|oui|verdadero|sí|vero|waar)$/,
  F: /^(false|f|no|n|0|falsch|nein|faux|non|falso|onwaar)$/,
  U: /^(unknown|u)$/,
};
const MOST_LISTED = 6;

/** Its methods throw a CellFault for text that is no value of the type. */
export class CellReader {
  /** How each date or duration that was read is written in full, by its id. */
  readonly readings = new Map<number, string>();
  /** The names that no instance had, and for which one could be, or was, created. */
  readonly missingNames = new Set<string>();
  private readonly targets = new Map<ReferenceType, { accepted: Entity[]; notation: Notation | undefined }>();

  constructor(private readonly context: CellContext) {}

  read(type: FieldType, text: string): Value {
    if (type.kind === 'string') return text;
    const token = text.trim();
    if (token === '' || token === '$') return null;
    switch (type.kind) {
      case 'integer':
      case 'real':
      case 'number':
        return this.number(type.kind, token);
      case 'binary':
        return /^[01]+$/.test(token) ? { kind: 'binary', bits: token } : refuse('Write bits, such as 1011');
      case 'logical': {
        const items = type.unknown ? (['T', 'F', 'U'] as const) : (['T', 'F'] as const);
        const item = items.find((name) => TRUTH_WORDS[name].test(itemWordOf(token)));
        return item ? enumeration(item) : refuse(`Write true${type.unknown ? ', false or unknown' : ' or false'}`);
      }
      case 'enumeration': {
        const word = itemWordOf(token);
        const item = type.items.find((name) => sameName(name, word) || displayOf(enumeration(name)) === word);
        return item ? enumeration(item) : refuse(`Write one of ${listed(type.items).toLowerCase()}`);
      }
      case 'reference':
        return reference(this.target(type, token));
      case 'select':
        return this.select(type, token);
      case 'aggregate':
        return this.aggregate(type, token);
      case 'closed':
        return refuse(type.reason.replace(/\.$/, ''));
    }
  }

  /** A member of a list, where a string may stand in quotes and `$` is unset. */
  member(type: FieldType, text: string): Value {
    const quoted = /^'(.*)'$/s.exec(text)?.[1];
    return text === '$' ? null : this.read(type, quoted?.replaceAll("''", "'") ?? text);
  }

  private number(kind: 'integer' | 'real' | 'number', token: string): Value {
    const digits = this.context.conventions.number(token);
    if (digits === undefined || !Number.isFinite(Number(digits))) return refuse('Write a number');
    if (kind !== 'integer') return valueOfText(kind, digits);
    const whole = digits.replace(/\.0*$/, '');
    return /^[+-]?\d+$/.test(whole) ? valueOfText(kind, whole) : refuse('Write a whole number');
  }

  /** By `#id`, by a date or duration, or by a name. After an id may stand its label, as in an exported table. */
  private target(type: ReferenceType, token: string): number {
    const { view, finder } = this.context;
    const { accepted, notation } = remember(this.targets, type, () => {
      const accepted = entitiesNamed(view, type.entities);
      return { accepted, notation: notationFor(view, accepted) };
    });
    const [, digits, label] = /^#(\d+)(?:\s+(.+))?$/s.exec(token) ?? [];
    const withId = digits === undefined ? undefined : finder.withId(Number(digits));
    const fits = withId && accepted.some((entity) => withId.type?.has(entity));
    if (fits && (label === undefined || (withId.label ?? label).trim() === label)) return withId.id;
    if (digits !== undefined && label === undefined)
      refuse(withId ? `#${digits} does not fit here, which takes ${listed(type.entities)}` : `There is no #${digits}`);

    const name = label ?? token;
    const understood = notation?.understand(this.inStandardSpelling(name));
    if (understood && 'write' in understood) {
      const id = understood.write(this.context.builder);
      this.readings.set(id, understood.reading);
      return id;
    }
    const found = finder.named(accepted, name);
    if (found.length === 1) return found[0]!;
    if (found.length > 1)
      refuse(`Several instances have this name. Write one of ${listed(found.map((id) => `#${id}`))}`);
    if (understood) refuse(understood.fault);
    if (fits) refuse(`#${digits} is “${withId.label}”. Write its id alone, or another's name`);
    return this.missing(accepted, name) ?? refuse(`No ${listed(type.entities, ' or ')} has this name or id`);
  }

  /** Rewrites the day and month of a date, and the numbers of a duration, as forms take them. */
  private inStandardSpelling(text: string): string {
    const { conventions } = this.context;
    return conventions
      .date(text)
      .replace(
        /(?<![\d:.,/])\d+(?:[.,]\d+)+(?=\s*(?:[smhdw]|sec|min|hour|hr|day|week|wk)(?:ond|ute)?s?\b)/gi,
        (number) => conventions.number(number) ?? number,
      );
  }

  private missing([entity, ...others]: Entity[], name: string): number | undefined {
    const { view, builder, createsMissing } = this.context;
    if (!entity || others.length > 0 || view.isAbstract(entity)) return undefined;
    const type = view.typeOf(entity);
    if (!takesTypedName(type)) return undefined;
    this.missingNames.add(name);
    if (!createsMissing) return undefined;
    const id = builder.instance([entity], {
      ...initialAttributesOf(view, type),
      ...attributesForName(builder, type, name),
    });
    this.readings.set(id, `${name} (new)`);
    return id;
  }

  /** `length_measure(2.5)` names its type. Other text is a reference, or a value of the only type that can read it. */
  private select({ choices, reference }: SelectFieldType, token: string): Value {
    const [, name, inner = ''] = /^(\w+)\s*\((.*)\)$/s.exec(token) ?? [];
    const named = choices.find((choice) => sameName(choice.name, name));
    if (named) {
      const value =
        named.type.kind === 'aggregate' ? this.read(named.type, `(${inner})`) : this.member(named.type, inner.trim());
      return typed(named.name, value);
    }
    if (reference && token.startsWith('#')) return this.read(reference, token);
    const readings = [
      ...(reference ? [() => this.read(reference, token)] : []),
      ...choices.map((choice) => () => typed(choice.name, this.read(choice.type, token))),
    ].flatMap((read) => attempted(read) ?? []);
    if (readings.length === 1) return readings[0]!.value;
    return refuse(
      `Write the value with its type, as in ${choices[0]!.name}(…). The types are ${listed(choices.map(({ name }) => name))}`,
    );
  }

  /** `(a, b)` as in an exported table, or members with semicolons or line breaks between them. */
  private aggregate({ member }: AggregateFieldType, token: string): Value {
    const bracketed = membersOf(token);
    if (bracketed) return bracketed.map((text) => this.member(member, text));
    const texts = token.split(/^#\d+(\s*,\s*#\d+)+$/.test(token) ? ',' : /[;\n]/).map((text) => text.trim());
    return texts.filter(Boolean).map((text) => this.member(member, text));
  }
}

/** The members of `(a, 'b, c', (d))`. Undefined if the text is not one list in brackets. */
export function membersOf(text: string): string[] | undefined {
  if (!text.startsWith('(') || !text.endsWith(')')) return undefined;
  const members = [''];
  let depth = 0;
  for (const [token] of text.slice(1, -1).matchAll(/(?<=^|[\s,(])'(?:[^']|'')*'|[^]/g)) {
    depth += Number(token === '(') - Number(token === ')');
    if (depth < 0) return undefined;
    if (token === ',' && depth === 0) members.push('');
    else members[members.length - 1] += token;
  }
  return members.length === 1 && members[0]!.trim() === '' ? [] : members.map((member) => member.trim());
}

function itemWordOf(token: string): string {
  return token
    .toLowerCase()
    .replace(/^\.(.*)\.$/, '$1')
    .replace(/[\s-]+/g, '_');
}

function listed(names: readonly string[], last = ', '): string {
  if (names.length > MOST_LISTED) return `${names.slice(0, MOST_LISTED).join(', ')} and others`;
  return [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(last);
}

function refuse(message: string): never {
  throw new CellFault(message);
}

/** A question about conventions is passed on, because its answer may make the reading succeed. */
function attempted(read: () => Value): { value: Value } | undefined {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof CellFault && !error.question) return undefined;
    throw error;
  }
}
