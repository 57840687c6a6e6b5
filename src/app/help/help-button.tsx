import { CircleHelp } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { IconButton } from '../ui/button.tsx';
import { useShortcut } from '../ui/shortcut.ts';
import { openManual, useManual } from './opening.ts';

const ManualDialog = lazy(() => import('./manual-dialog.tsx'));

export function HelpButton(): ReactNode {
  const isOpen = useManual(({ isOpen }) => isOpen);
  useShortcut('F1', () => openManual(), { anywhere: true });
  return (
    <>
      <IconButton icon={CircleHelp} label="Manual" shortcut="F1" onClick={() => openManual()} />
      <Suspense>{isOpen && <ManualDialog />}</Suspense>
    </>
  );
}
