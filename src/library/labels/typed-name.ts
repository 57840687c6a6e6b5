/** Where a name goes that the user typed for a new instance. It never goes into an attribute that means something else. */
import { reference, type Value } from '../../dataset/value.ts';
import type { EntityType, Slot } from '../../express/entity-type.ts';
import type { EditBuilder } from '../edit-builder.ts';
import { stringSlotsOf } from './instance-label.ts';
import { entityKeysOf } from './known-entities.ts';

/** The ARM's and the MIM's entity for a member of an organization, each with the attributes for the two. */
const MEMBERSHIPS = new Map([
  ['person_in_organization', ['concerned_person', 'containing_organization']],
  ['person_and_organization', ['the_person', 'the_organization']],
]);

/** The attribute that names an instance: a name or title, or else an id, or else its only attribute. */
export function nameSlotOf(type: EntityType): Slot | undefined {
  const slots = stringSlotsOf(type);
  const only = (pattern: RegExp): Slot | undefined => {
    const found = slots.filter(({ name }) => pattern.test(name));
    return found.length === 1 ? found[0] : undefined;
  };
  const sole = type.slots.length === 1 ? slots[0] : undefined;
  return only(/^name$/i) ?? only(/^(title|label)$/i) ?? only(/_name$/i) ?? only(/^(id|identifier)$/i) ?? sole;
}

export function takesTypedName(type: EntityType): boolean {
  return isPerson(type) || membershipOf(type) !== undefined || nameSlotOf(type) !== undefined;
}

/**
 * The attributes that give a new instance the name; none if it has no place for one. "Ada Lovelace, Acme" for a member
 * of an organization adds the person and the organization to `builder`, unless the dataset has them.
 */
export function attributesForName(builder: EditBuilder, type: EntityType, name: string): Record<string, Value> {
  if (isPerson(type)) return personAttributes(name);
  const membership = membershipOf(type);
  if (!membership) {
    const slot = nameSlotOf(type);
    return slot ? { [slot.name]: name } : {};
  }
  const [, person = '', organization] = /^([^,]*)(?:,\s*(.+))?/s.exec(name)!;
  const attributes: Record<string, Value> = {};
  const refer = (attribute: string, values: Record<string, Value>): void => {
    const declared = type.slotNamed(attribute)!.type;
    const entity = declared.kind === 'named' ? declared.reference.target : undefined;
    if (entity?.kind === 'entity') attributes[attribute] = reference(builder.instance([entity], values));
  };
  if (person.trim()) refer(membership[0]!, personAttributes(person));
  if (organization) refer(membership[1]!, { name: organization });
  return attributes;
}

function isPerson(type: EntityType): boolean {
  return Boolean(type.slotNamed('first_name') && type.slotNamed('last_name'));
}

function membershipOf(type: EntityType): string[] | undefined {
  return entityKeysOf({ name: type.name, type })
    .map((key) => MEMBERSHIPS.get(key))
    .find((attributes) => attributes?.every((attribute) => type.slotNamed(attribute)));
}

/** The last word is the last name, with any particles before it, as in "Ludwig van Beethoven". So is all before a comma. */
function personAttributes(name: string): Record<string, Value> {
  const [before = '', ...after] = name.split(',').map((part) => part.trim());
  if (after.length > 0) return { last_name: before, first_name: after.join(', ') || null };
  const words = before.split(/\s+/);
  const particle = words.findIndex((word, at) => at > 0 && /^\p{Ll}/u.test(word));
  const last = particle < 0 ? words.length - 1 : particle;
  return { last_name: words.slice(last).join(' '), first_name: words.slice(0, last).join(' ') || null };
}
