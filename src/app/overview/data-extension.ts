import { LayoutDashboard } from 'lucide-react';
import { standardOfIdentifier } from '../../library/standards/declared.ts';
import type { DataExtension } from '../data/index.ts';
import { onDemand } from '../ui/on-demand.tsx';

const extension: DataExtension = {
  views: [
    {
      id: 'overview',
      label: 'Overview',
      icon: LayoutDashboard,
      appliesTo: ({ schema, schemaLoaded }) => !schemaLoaded || standardOfIdentifier(schema).standard !== null,
      View: onDemand(() => import('./overview-view.tsx')),
    },
  ],
};

export default extension;
