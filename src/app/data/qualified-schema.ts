/** A schema together with its set, as one string: `SET/Schema`. A bundled schema goes by its name alone. */
import { BUNDLED_SET } from '../storage/ids.ts';

export interface SchemaInSet {
  set: string;
  schema: string;
}

export function qualifiedName({ set, schema }: SchemaInSet): string {
  return set === BUNDLED_SET ? schema : `${set}/${schema}`;
}

export function parseQualifiedName(name: string): SchemaInSet {
  const slash = name.lastIndexOf('/');
  return { set: slash < 0 ? BUNDLED_SET : name.slice(0, slash), schema: name.slice(slash + 1) };
}
