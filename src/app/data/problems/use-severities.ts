import type { Severity } from '../../../text/diagnostic.ts';
import { useQuery } from '../../worker/use-query.ts';
import { CHANNELS } from '../channels.ts';
import { data } from '../client.ts';

/** The worst problem of each of the instances that has any. */
export function useSeverities(ids: number[]): ReadonlyMap<number, Severity> | undefined {
  return useQuery(data.severities, [ids], [CHANNELS.problems]).value;
}
