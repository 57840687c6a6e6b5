import type { ReactNode } from 'react';
import type { DataExtension, DatasetSummary } from '../data/index.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/status.tsx';
import { exportMapped, openMapped, showSideBySide, targetSideOf } from './actions.ts';
import { mappingOf, useAllMappingFiles } from './client.ts';

function ArmOffer({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const mapping = mappingOf(useAllMappingFiles(), dataset.schema);
  if (mapping?.side !== 'mim' || !dataset.schemaLoaded) return null;
  const actions = (
    <>
      <Button small onClick={() => showSideBySide(dataset)}>
        Show the ARM view
      </Button>
      <Button small onClick={() => openMapped(dataset)}>
        Open as ARM
      </Button>
    </>
  );
  return <Notice actions={actions}>This is MIM data. It can be read in the terms of {mapping.arm}.</Notice>;
}

export default {
  exports: (['mim', 'arm'] as const).map((side) => ({
    id: side,
    label: `Part 21, mapped to the ${side.toUpperCase()}`,
    appliesTo: (dataset) => targetSideOf(dataset) === side,
    run: exportMapped,
  })),
  Notice: ArmOffer,
} satisfies DataExtension;
