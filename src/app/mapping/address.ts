/**
 * The Mapping workspace's address, `#/mapping/SCHEMA?select=…&path=…&arm=…&mim=…&file=…&line=…`: see docs/mapping.md.
 */
import type { Address } from '../shell/address.ts';
import { navigate, useAddress } from '../shell/navigation.ts';
import type { InstanceRef, InstanceRow } from './model/comparison.ts';

export function mappingAddress(schema: string, query: Address['query'] = {}): Address {
  return { workspace: 'mapping', path: schema ? [schema] : [], query };
}

/** Another entity or attribute, with the same instance selected. */
export function selectionAddress(schema: string, select: string): Address {
  const { arm, mim } = useAddress.getState().query;
  return mappingAddress(schema, { select, arm, mim });
}

export function instanceIn(query: Address['query']): InstanceRef | undefined {
  const side = (['arm', 'mim'] as const).find((name) => /^\d+$/.test(query[name] ?? ''));
  return side && { side, id: Number(query[side]) };
}

/** Selects an instance and shows its entity's mapping, unless a part of that is in view already. */
export function showInstance(
  schema: string,
  { side, id, entity }: InstanceRef & Partial<Pick<InstanceRow, 'entity'>>,
): void {
  const { select, path } = useAddress.getState().query;
  const stays = entity === undefined || select?.split('.')[0] === entity;
  navigate(mappingAddress(schema, { ...(stays ? { select, path } : { select: entity }), [side]: `${id}` }), {
    replace: true,
  });
}
