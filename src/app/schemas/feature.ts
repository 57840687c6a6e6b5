import { lazy } from 'react';
import type { Feature } from '../shell/contributions.ts';

export const feature: Feature = {
  Workspace: lazy(() => import('./workspace.tsx')),
  commands: async () => (await import('./commands.ts')).commands(),
  search: async (text) => (await import('./commands.ts')).search(text),
};
