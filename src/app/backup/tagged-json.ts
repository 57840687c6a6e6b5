/**
 * Turns stored values into JSON and back. What JSON lacks becomes an object with a tag in `$`: for example `-Infinity`
 * becomes `{ "$": "number", "value": "-Infinity" }`. Bytes are kept outside the JSON, which has only their index.
 */
interface Tagged {
  $: 'number' | 'undefined' | 'bytes' | 'map' | 'object';
  value?: unknown;
}

/** Appends each array of bytes to `attachments`. A property whose value is undefined is left out. */
export function toTaggedJson(value: unknown, attachments: Uint8Array[]): unknown {
  const tagged = ($: Tagged['$'], content?: unknown): Tagged => ({ $, value: content });
  const inner = (part: unknown): unknown => toTaggedJson(part, attachments);
  if (value === undefined) return tagged('undefined');
  if (Object.is(value, -0)) return tagged('number', '-0');
  if (typeof value === 'number' && !Number.isFinite(value)) return tagged('number', String(value));
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(inner);
  if (value instanceof Uint8Array) return tagged('bytes', attachments.push(value) - 1);
  if (value instanceof Map) return tagged('map', inner([...value]));
  const kind = Object.prototype.toString.call(value);
  if (kind !== '[object Object]') throw new TypeError(`A backup has no form for ${kind}.`);
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  if ('$' in value) return tagged('object', inner(entries));
  return Object.fromEntries(entries.map(([key, part]) => [key, inner(part)]));
}

/** @throws if a tag is unknown or has the wrong content. */
export function fromTaggedJson(json: unknown, attachmentAt: (index: number) => Uint8Array): unknown {
  const inner = (part: unknown): unknown => fromTaggedJson(part, attachmentAt);
  if (json === null || typeof json !== 'object') return json;
  if (Array.isArray(json)) return json.map(inner);
  if (!('$' in json)) return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, inner(part)]));
  const { $: tag, value } = json as Tagged;
  switch (tag) {
    case 'undefined':
      return undefined;
    case 'number':
      return Number(value);
    case 'bytes':
      return attachmentAt(Number(value));
    case 'map':
      return new Map(inner(value) as [unknown, unknown][]);
    case 'object':
      return Object.fromEntries(inner(value) as [string, unknown][]);
    default:
      throw new TypeError(`The tag ${String(tag)} is unknown.`);
  }
}
