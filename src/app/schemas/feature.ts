import type { Feature } from '../shell/contributions.ts';
import { onDemand } from '../ui/on-demand.tsx';

export const feature: Feature = {
  Workspace: onDemand(() => import('./workspace.tsx')),
  commands: async () => (await import('./commands.ts')).commands(),
  search: async (text) => (await import('./commands.ts')).search(text),
};
