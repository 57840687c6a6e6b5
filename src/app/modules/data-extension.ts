import { CalendarClock, Workflow } from 'lucide-react';
import { suitsTaskFlow, suitsTimeline } from '../../library/view-conditions.ts';
import type { DataExtension } from '../data/index.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { actionCommandsFor, ActionOverlay } from './actions/commands.tsx';

const extension: DataExtension = {
  views: [
    {
      id: 'timeline',
      label: 'Timeline',
      icon: CalendarClock,
      appliesTo: suitsTimeline,
      View: onDemand(() => import('./timeline/timeline-view.tsx')),
    },
    {
      id: 'tasks',
      label: 'Task flow',
      icon: Workflow,
      appliesTo: suitsTaskFlow,
      View: onDemand(() => import('./flow/task-flow-view.tsx')),
    },
  ],
  commandsFor: actionCommandsFor,
  Overlay: ActionOverlay,
};

export default extension;
