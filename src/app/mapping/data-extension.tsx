import type { ReactNode } from 'react';
import { EXPORT_PROTOCOLS, type ExportProtocol } from '../../library/protocols/names.ts';
import { switchDataset, type DataExtension, type DatasetSummary } from '../data/index.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/status.tsx';
import { useAllMappingFiles } from './client.ts';
import {
  exportAsProtocol,
  exportMapped,
  mappingOfDataset,
  openMapped,
  reviewWriteBack,
  showSideBySide,
  targetSideOf,
} from './dataset-actions.ts';

function ViewNotice({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const side = mappingOfDataset(dataset, useAllMappingFiles())?.side;
  const { origin } = dataset;
  if (side === 'arm' && origin !== undefined) {
    const actions = (
      <>
        <Button small onClick={() => switchDataset(origin)}>
          Show the file
        </Button>
        <Button small onClick={reviewWriteBack}>
          Write back…
        </Button>
      </>
    );
    return (
      <Notice actions={actions}>This is the ARM view of a file. Writing back gives that file with your changes.</Notice>
    );
  }
  if (side !== 'mim') return null;
  const actions = (
    <>
      <Button small onClick={() => showSideBySide(dataset)}>
        Side by side
      </Button>
      <Button small onClick={() => openMapped(dataset)}>
        Open as ARM
      </Button>
    </>
  );
  return (
    <Notice actions={actions}>
      Open this file as ARM to see and change data such as its approvals in plain terms.
    </Notice>
  );
}

const isArm = (dataset: DatasetSummary): boolean => targetSideOf(dataset) === 'mim';

export default {
  exports: [
    {
      id: 'write-back',
      label: 'The original file, with these changes…',
      appliesTo: (dataset) => isArm(dataset) && dataset.origin !== undefined,
      run: reviewWriteBack,
    },
    ...(['mim', 'arm'] as const).map((side) => ({
      id: side,
      label: `Part 21, mapped to the ${side.toUpperCase()}`,
      appliesTo: (dataset: DatasetSummary) => targetSideOf(dataset) === side,
      run: exportMapped,
    })),
    ...(Object.keys(EXPORT_PROTOCOLS) as ExportProtocol[]).map((protocol) => ({
      id: protocol,
      label: `An ${protocol.toUpperCase()} file`,
      appliesTo: isArm,
      run: (dataset: DatasetSummary) => exportAsProtocol(dataset, protocol),
    })),
  ],
  Notice: ViewNotice,
} satisfies DataExtension;
