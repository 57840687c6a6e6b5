import type { Feature } from '../shell/contributions.ts';
import Workspace from './workspace.tsx';

export const feature: Feature = {
  // A first visit opens here, so it comes with the frame.
  Workspace,
  commands: async () => (await import('./commands.ts')).commands(),
  search: async (text) => (await import('./commands.ts')).search(text),
  files: {
    label: 'Diagram layouts',
    extensions: ['.layout'],
    open: async (files) => (await import('./export/layout-files.ts')).openLayouts(files),
  },
};
