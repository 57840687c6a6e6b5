import { NumberColumn } from '../../dataset/column.ts';
import { Dataset } from '../../dataset/dataset.ts';
import { partOf, type Work } from '../../dataset/work.ts';
import { Byte } from '../ascii.ts';
import { attempt, ReadFault, FatalReadFault, type FaultLog } from '../faults.ts';
import { checkHeader, withEmptyListsFilled } from '../header-check.ts';
import type { ReaderInput } from '../reader-input.ts';
import { FORMAT, HEADER_KEYS, headerFromJson, sectionsFromJson, VERSION } from './envelope.ts';
import { JsonStore } from './store.ts';
import { JsonParser, memberOf, requiredMemberOf, type JsonNode, type JsonOf } from './syntax.ts';

const KEYS = ['format', 'version', 'schema', 'header', 'sections', 'instances'];
const INSTANCES_PER_SLICE = 2000;

/** The outermost object. Its "instances" is left empty, and where each of them starts is noted in its place. */
interface Outline {
  root: JsonOf<'object'>;
  offsets: Uint32Array;
}

/**
 * JSON has no way to keep a malformed instance as it came, so a file with one is refused whole and nothing is lost.
 * It is read in two passes, since the schema may be named after the instances.
 */
export function* readJson(reading: ReaderInput): Work<Dataset | undefined> {
  try {
    const parser = new JsonParser(reading.bytes);
    const outline = yield* partOf(outlineOf(parser), 0, 0.4);
    return yield* partOf(datasetOf(outline, parser, reading), 0.4, 1);
  } catch (thrown) {
    throw thrown instanceof ReadFault ? new FatalReadFault(thrown) : thrown;
  }
}

function* outlineOf(parser: JsonParser): Work<Outline> {
  const members = new Map<string, JsonNode>();
  const offsets = new NumberColumn(Uint32Array);
  if (parser.peek() !== Byte.openBrace) throw notADataset(parser.at);
  const root = { offset: parser.at, kind: 'object', members } as const;
  for (let more = parser.enter(Byte.openBrace, Byte.closeBrace); more; more = parser.hasNext(Byte.closeBrace)) {
    const key = parser.key(members);
    if (key !== 'instances' || parser.peek() !== Byte.openBracket) {
      parser.at = parser.skip();
      members.set(key, parser.value());
      continue;
    }
    members.set(key, { offset: parser.at, kind: 'array', items: [] });
    for (let item = parser.enter(Byte.openBracket, Byte.closeBracket); item; item = parser.hasNext(Byte.closeBracket)) {
      offsets.push(parser.skip());
      if (offsets.length % INSTANCES_PER_SLICE === 0) yield parser.at / parser.bytes.length;
    }
  }
  if (parser.peek() !== Byte.end) throw parser.unexpected('the end of the file');
  return { root, offsets: offsets.toArray() };
}

function* datasetOf({ root, offsets }: Outline, parser: JsonParser, reading: ReaderInput): Work<Dataset | undefined> {
  const { bytes, file, log } = reading;
  checkFormat(root);
  warnOfUnknownKeys(root, KEYS, log);
  requiredMemberOf(root, 'instances', 'array');
  const schemaName = requiredMemberOf(root, 'schema', 'string').value;
  const headerNode = memberOf(root, 'header', 'object');
  const header = headerFromJson(headerNode, schemaName);
  if (headerNode) warnOfUnknownKeys(headerNode, HEADER_KEYS, log);
  for (const { severity, message } of checkHeader(header))
    log.add(severity, 'header', (headerNode ?? root).offset, message);

  const { view } = reading.chooseSchema([schemaName], header);
  const store = new JsonStore(bytes, log, view);
  let malformed = false;
  for (let at = 0; at < offsets.length; at++) {
    parser.at = offsets[at]!;
    const fault = attempt(() => store.index(parser.value()));
    if (fault) log.addFault(fault);
    malformed ||= fault !== undefined;
    if (at % INSTANCES_PER_SLICE === INSTANCES_PER_SLICE - 1) yield at / offsets.length;
  }
  if (malformed) return undefined;

  const sectionsNode = memberOf(root, 'sections', 'object');
  const sections = sectionsFromJson(sectionsNode, store.ids.length);
  for (const { offset } of (sectionsNode && memberOf(sectionsNode, 'fragments', 'array')?.items) ?? [])
    log.add('error', 'syntax', offset, 'this Part 21 text is no instance of its own, and is only kept');
  const fragments = [...sections.fragments, ...store.fragments];
  return new Dataset(view, {
    header: withEmptyListsFilled(header),
    sections: { ...sections, fragments },
    store,
    file,
    schemaName,
  });
}

function checkFormat(root: JsonOf<'object'>): void {
  const format = root.members.get('format');
  if (format?.kind !== 'string' || format.value !== FORMAT) throw notADataset((format ?? root).offset);
  const { text, offset } = requiredMemberOf(root, 'version', 'number');
  if (Number(text) === VERSION) return;
  const advice = Number(text) > VERSION ? '. Open it with a newer STEP Modeler' : '';
  throw new ReadFault(offset, `the dataset is of version ${text}, and this program reads version ${VERSION}${advice}`);
}

function notADataset(offset: number): ReadFault {
  return new ReadFault(offset, `this JSON is no dataset, which is an object with "format": "${FORMAT}"`);
}

function warnOfUnknownKeys(object: JsonOf<'object'>, known: readonly string[], log: FaultLog): void {
  for (const [key, { offset }] of object.members) {
    if (!known.includes(key))
      log.add('warning', 'syntax', offset, `${JSON.stringify(key)} is not read. Known here are: ${known.join(', ')}`);
  }
}
