import { lazy, Suspense, type ReactNode } from 'react';
import { useMappingDialog } from './dialog-state.ts';

const Dialogs = lazy(() => import('./dialogs.tsx'));

export function DialogHost(): ReactNode {
  const { dialog } = useMappingDialog();
  return <Suspense>{dialog && <Dialogs dialog={dialog} />}</Suspense>;
}
