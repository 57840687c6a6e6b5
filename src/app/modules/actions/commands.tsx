/** Offers the modules' one-form actions on an instance. The form itself is loaded only when one is chosen. */
import { BadgeCheck, CalendarPlus, Eye, UserPlus, type LucideIcon } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { create } from 'zustand';
import type { InstanceCommand } from '../../data/index.ts';
import { modules } from '../client.ts';
import type { ActionHeading } from '../service.ts';
import type { ActionRequest } from './action-dialog.tsx';

const ICONS: Record<ActionHeading['icon'], LucideIcon> = {
  approval: BadgeCheck,
  observation: Eye,
  person: UserPlus,
  date: CalendarPlus,
};

const ActionDialog = lazy(() => import('./action-dialog.tsx'));
const useRequest = create<{ request?: ActionRequest }>(() => ({}));

export async function actionCommandsFor(item: number): Promise<InstanceCommand[]> {
  return (await modules.actions(item)).map((action) => actionCommandOf(action, item));
}

export function actionCommandOf(action: ActionHeading, item: number): InstanceCommand {
  return {
    label: `${action.label}…`,
    icon: ICONS[action.icon],
    async run() {
      const form = await modules.actionForm(action.id, item);
      useRequest.setState({ request: form && { action, item, ...form } });
    },
  };
}

export function ActionOverlay(): ReactNode {
  const { request } = useRequest();
  if (!request) return null;
  return (
    <Suspense>
      <ActionDialog {...request} onClose={() => useRequest.setState({ request: undefined })} />
    </Suspense>
  );
}
