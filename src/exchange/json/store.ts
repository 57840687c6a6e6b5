import type { RecordStore, ReferenceVisitor } from '../../dataset/record-store.ts';
import { BROKEN_SHAPE, recordOf, type InstanceRecord } from '../../dataset/shape.ts';
import { blankValueOf } from '../../dataset/binding.ts';
import { forEachReference, type Value } from '../../dataset/value.ts';
import type { EntityType } from '../../express/entity-type.ts';
import type { SchemaView } from '../../express/view.ts';
import { Byte } from '../ascii.ts';
import { attempt, ReadFault, type FaultLog } from '../faults.ts';
import { IndexedRecords } from '../indexed-records.ts';
import { Parser } from '../part21/parser.ts';
import { formatRecord } from '../part21/writer.ts';
import { asKind, JsonParser, memberOf, requiredMemberOf, type JsonNode, type JsonOf } from './syntax.ts';
import { idOf, tokenOf, valueFromJson } from './values.ts';

const INSTANCE_KEYS = ['id', 'types', 'attributes', 'record'];

interface ReadInstance {
  id: number;
  record: InstanceRecord;
  /** What is wrong with the Part 21 text in "record". */
  fault?: ReadFault;
}

/** The instances of a JSON dataset. Indexing checks their form, so that parsing one later cannot fail. */
export class JsonStore extends IndexedRecords implements RecordStore {
  /** See `Sections.fragments`. */
  readonly fragments: string[] = [];

  private readonly parser: JsonParser;

  constructor(
    bytes: Uint8Array,
    log: FaultLog,
    private readonly view: SchemaView | undefined,
  ) {
    super(log);
    this.parser = new JsonParser(bytes);
  }

  /** Throws a `ReadFault` if the node is no instance. */
  index(node: JsonNode): void {
    const { id, record, fault } = this.instance(node);
    if (fault) this.log.addFault(fault, id);
    if (!this.add(id, this.codeOf(record.shape), node.offset)) this.fragments.push(formatRecord(id, record));
  }

  valuesAt(index: number): readonly Value[] {
    return this.recordAt(index).values;
  }

  textAt(index: number): string | undefined {
    return this.recordAt(index).text;
  }

  forEachReference(index: number, visit: ReferenceVisitor): void {
    this.valuesAt(index).forEach((value, position) => forEachReference(value, (id) => visit(id, position)));
  }

  private recordAt(index: number): InstanceRecord {
    this.parser.at = this.offsetAt(index);
    return this.instance(this.parser.value()).record;
  }

  private instance(node: JsonNode): ReadInstance {
    const object = asKind(node, 'object', 'an instance');
    for (const [key, { offset }] of object.members) {
      if (!INSTANCE_KEYS.includes(key))
        throw new ReadFault(offset, `an instance has "id", "types" and "attributes", but no ${JSON.stringify(key)}`);
    }
    const id = idOf(requiredMemberOf(object, 'id', 'number'));
    const attributes = memberOf(object, 'attributes', 'object')?.members ?? new Map<string, JsonNode>();
    const text = memberOf(object, 'record', 'string');
    if (text && attributes.size > 0)
      throw new ReadFault(text.offset, 'an instance cannot have both attributes and a "record"');
    if (text) return fromPart21(id, text);

    const types = requiredMemberOf(object, 'types', 'array');
    if (types.items.length === 0) throw new ReadFault(types.offset, '"types" must name at least one entity');
    const names = types.items.map((item) => tokenOf(asKind(item, 'string', 'each of "types"'), 'name'));
    const entities = names.flatMap((name) => this.view?.entityNamed(name) ?? []);
    if (entities.length < names.length) return { id, record: untypedRecord(names, attributes) };
    return { id, record: typedRecord(this.view!, this.view!.typeOf(entities), attributes) };
  }
}

function typedRecord(view: SchemaView, type: EntityType, attributes: ReadonlyMap<string, JsonNode>): InstanceRecord {
  const given = new Array<Value | undefined>(type.slots.length);
  const strays = new Map<string, Value>();
  for (const [name, node] of attributes) {
    const slot = type.slotNamed(name);
    if (!slot) strays.set(name, valueFromJson(node));
    else if (given[slot.index] === undefined) given[slot.index] = valueFromJson(node, slot.type, view);
    else throw new ReadFault(node.offset, `the attribute ${slot.name} is given twice`);
  }
  const values = type.slots.map((slot) => (given[slot.index] === undefined ? blankValueOf(slot) : given[slot.index]!));
  return recordOf(view, type, values, strays);
}

/** Without the schema it is unknown which part of a complex instance a value belongs to, so the first part gets them all. */
function untypedRecord(names: readonly string[], attributes: ReadonlyMap<string, JsonNode>): InstanceRecord {
  const parts = names.map((name, at) => ({ name: name.toUpperCase(), count: at === 0 ? attributes.size : 0 }));
  return {
    shape: { parts, complex: parts.length > 1, attributes: [...attributes.keys()] },
    values: [...attributes.values()].map((node) => valueFromJson(node)),
  };
}

function fromPart21(id: number, { value: text, offset }: JsonOf<'string'>): ReadInstance {
  const parser = new Parser(new TextEncoder().encode(text));
  if (attempt(() => parser.instanceName()) !== id) throw new ReadFault(offset, `"record" must start with #${id}=`);
  const parsed = attempt(() => {
    const record = parser.record();
    if (parser.peek() !== Byte.end) throw parser.unexpected('nothing more');
    return record;
  });
  if (parsed instanceof ReadFault) {
    const fault = new ReadFault(offset, `in the Part 21 record, ${parsed.message}`, parsed.code);
    return { id, record: { shape: BROKEN_SHAPE, values: [], text }, fault };
  }
  return { id, record: { shape: { parts: parsed.parts, complex: parsed.complex }, values: parsed.values, text } };
}
