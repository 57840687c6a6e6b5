/** The groups of problems that the user has muted. They are kept by schema, so they stay muted in the next file. */
import { create } from 'zustand';
import type { ProblemGroup } from '../../../report/file-report.ts';
import { isMutedBy } from '../../../report/grouping.ts';
import { preference } from '../../shell/preference.ts';
import { useWorkbench } from '../client.ts';

/** Group names, by the schema's name in lower case. */
type MutedGroups = Record<string, readonly string[]>;

const isMutedGroups = (value: unknown): value is MutedGroups =>
  typeof value === 'object' &&
  value !== null &&
  Object.values(value).every((names) => Array.isArray(names) && names.every((name) => typeof name === 'string'));

const stored = preference('muted-problems', 1, isMutedGroups);
const useMutedGroups = create<MutedGroups>(() => stored.read() ?? {});
const NONE: readonly string[] = [];

const namesIn = (groups: MutedGroups, schema: string): readonly string[] =>
  Object.hasOwn(groups, schema) ? groups[schema]! : NONE;
const openSchema = ({ summary } = useWorkbench.getState()): string => summary?.schema.toLowerCase() ?? '';

export function useMuted(): readonly string[] {
  const schema = useWorkbench(openSchema);
  return useMutedGroups((groups) => namesIn(groups, schema));
}

export function mutedNow(): readonly string[] {
  return namesIn(useMutedGroups.getState(), openSchema());
}

export function setMuted(group: Pick<ProblemGroup, 'name' | 'code' | 'rule'>, isMuted: boolean): void {
  const others = mutedNow().filter((name) => !isMutedBy(name, group));
  // Another tab may have muted groups of other schemas meanwhile.
  useMutedGroups.setState({ ...stored.read(), [openSchema()]: isMuted ? [...others, group.name] : others });
  stored.write(useMutedGroups.getState());
}
