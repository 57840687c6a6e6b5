/** What the Data workspace adds to the Schemas workspace: instance counts, and buttons in the inspector. */
import { BookOpen, Plus, Table2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { EXAMPLES } from '../../../library/examples.ts';
import { COMBINED, moduleOf } from '../../../library/modules.ts';
import { counted } from '../../../text/counted.ts';
import {
  useCanvasExtension,
  useSchemaSets,
  type SchemaSlotProps,
  type SelectedDeclaration,
} from '../../schemas/index.ts';
import { Button } from '../../ui/button.tsx';
import { attempt } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { data, useOpenDataset } from '../client.ts';
import { createDataset, openExample, UNTITLED } from '../datasets.ts';
import { actAndEdit } from '../editing.ts';
import { qualifiedName } from '../qualified-schema.ts';
import { showInstances } from '../selection.ts';

export function InstanceCounts({ schema }: SchemaSlotProps): null {
  const counts = useCounts(schema);
  useCanvasExtension(useMemo(() => counts && { counts, onShowInstances: showInstances }, [counts]));
  return null;
}

function useCounts(schema: string): Record<string, number> | undefined {
  const { value, stale } = useQuery(data.counts, useOpenDataset() ? [schema] : undefined);
  return stale ? undefined : value;
}

export function InspectorActions({ schema, selected }: SchemaSlotProps): ReactNode {
  if (selected) return selected.kind === 'entity' && <EntityActions schema={schema} selected={selected} />;
  const module = [COMBINED.arm, COMBINED.mim].some((name) => name === schema) ? COMBINED : moduleOf(schema);
  const example = EXAMPLES.find(({ id }) => id === module?.id);
  return (
    example && (
      <Button small variant="primary" icon={BookOpen} title={example.summary} onClick={() => openExample(example)}>
        Open example
      </Button>
    )
  );
}

function EntityActions({ schema, selected }: { schema: string; selected: SelectedDeclaration }): ReactNode {
  const { value: placing, loading } = useQuery(data.placing, [
    { schema, name: selected.name, declaredIn: selected.schema },
  ]);
  const count = useCounts(schema)?.[selected.name.toLowerCase()];
  if (!placing) return null;
  const { entity, fitsOpen, abstract } = placing;

  const create = (): Promise<void> =>
    attempt(`No ${entity} could be created`, async () => {
      if (!fitsOpen) await createDataset(UNTITLED, qualifiedName({ set: useSchemaSets.getState().inView, schema }));
      await actAndEdit({ kind: 'create', entity });
    });
  const where = fitsOpen ? 'In the open dataset' : `In a new dataset of ${schema}`;
  return (
    <>
      <Button
        small
        icon={Plus}
        disabled={abstract || loading}
        title={abstract ? `${entity} is abstract: choose one of its subtypes` : where}
        onClick={create}
      >
        New instance
      </Button>
      {count !== undefined && (
        <Button small icon={Table2} onClick={() => showInstances(entity)}>
          {counted(count, 'instance')}
        </Button>
      )}
    </>
  );
}
