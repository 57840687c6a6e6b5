import { CalendarClock, Workflow } from 'lucide-react';
import type { DataExtension } from '../data/index.ts';
import { onDemand } from '../ui/on-demand.tsx';

const extension: DataExtension = {
  views: [
    {
      id: 'timeline',
      label: 'Timeline',
      icon: CalendarClock,
      appliesTo: ({ entities }) => entities.includes('relative_event'),
      View: onDemand(() => import('./timeline-view.tsx')),
    },
    {
      id: 'tasks',
      label: 'Task flow',
      icon: Workflow,
      appliesTo: ({ entities }) => entities.includes('task_element_levels'),
      View: onDemand(() => import('./task-flow-view.tsx')),
    },
  ],
};

export default extension;
