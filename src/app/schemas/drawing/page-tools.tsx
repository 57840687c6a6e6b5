import './pages.css';
import { FileOutput, ListOrdered } from 'lucide-react';
import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { standsFor } from '../../../documentation/schema/selection.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { useShortcut } from '../../ui/shortcut.ts';
import { toast } from '../../ui/toast.ts';
import type { Drawing } from './drawing.ts';
import { showPageDialog, usePageDialog } from './page-plan.ts';

const PageDialogs = lazy(() => import('./page-dialogs.tsx'));

/** The buttons that arrange the pages of the entity level. While `busy`, the selection is still the one before. */
export function PageTools({ drawing, busy }: { drawing: Drawing; busy: boolean }): ReactNode {
  const { page, selected } = drawing;
  const { open } = usePageDialog();
  const node = selected && page.nodes.find((candidate) => standsFor(candidate, selected));
  const hasNothingToMove = open === 'move' && !busy && !node;
  useShortcut('M', () => showPageDialog('move'));
  useEffect(() => {
    if (!hasNothingToMove) return;
    showPageDialog(undefined);
    toast({ title: 'Select a declaration that this page defines', detail: 'Then it can be moved to another page.' });
  }, [hasNothingToMove]);

  return (
    <>
      <IconButton icon={ListOrdered} label="Add, name and order pages" onClick={() => showPageDialog('pages')} />
      {node && (
        <Button
          variant="ghost"
          icon={FileOutput}
          title="Move to another page (M)"
          onClick={() => showPageDialog('move')}
        >
          <span className="move-label">Move</span>
        </Button>
      )}
      {(open === 'pages' || (open === 'move' && node && !busy)) && (
        <Suspense>
          <PageDialogs drawing={drawing} node={open === 'move' ? node : undefined} />
        </Suspense>
      )}
    </>
  );
}
