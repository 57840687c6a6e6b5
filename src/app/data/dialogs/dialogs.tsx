import type { ReactNode } from 'react';
import { useOpenDataset } from '../client.ts';
import { useDialog } from '../editing.ts';
import { extensions } from '../extension.ts';
import {
  ChangeSchemaDialog,
  DeleteDatasetDialog,
  HeaderDialog,
  NewDatasetDialog,
  RenameDialog,
} from './dataset-dialogs.tsx';
import { ImportDialog } from './import-dialog.tsx';
import { ChangeEntityDialog, DeleteInstanceDialog, NewInstanceDialog } from './instance-dialogs.tsx';

export function Dialogs(): ReactNode {
  const dataset = useOpenDataset();
  return (
    <>
      <OpenDialog />
      {dataset && extensions.map(({ Overlay }, at) => Overlay && <Overlay key={`${dataset.id} ${at}`} />)}
    </>
  );
}

function OpenDialog(): ReactNode {
  const { dialog } = useDialog();
  const dataset = useOpenDataset();
  switch (dialog?.kind) {
    case undefined:
      return null;
    case 'new-dataset':
      return <NewDatasetDialog />;
    case 'rename-dataset':
      return dataset && <RenameDialog dataset={dataset} />;
    case 'change-schema':
      return dataset && <ChangeSchemaDialog dataset={dataset} />;
    case 'header':
      return <HeaderDialog />;
    case 'delete-dataset':
      return <DeleteDatasetDialog id={dialog.id} name={dialog.name} />;
    case 'new-instance':
      return <NewInstanceDialog referringTo={dialog.referringTo} />;
    case 'change-entity':
      return <ChangeEntityDialog id={dialog.id} />;
    case 'import':
      return dataset && <ImportDialog source={dialog.source} />;
    case 'delete-instance':
      return <DeleteInstanceDialog id={dialog.id} />;
  }
}
