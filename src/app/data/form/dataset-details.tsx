import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { addressOf } from '../../schemas/index.ts';
import { hrefOf } from '../../shell/address.ts';
import { IconButton } from '../../ui/button.tsx';
import { Bar, Section } from '../../ui/panes.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { HEADER_FIELDS } from '../dialogs/header-fields.ts';
import { openDialog } from '../editing.ts';
import type { DatasetSummary } from '../model/workbench/summary.ts';

const KEYS = {
  'New instance': 'Alt+N',
  'Next field': 'Enter',
  Duplicate: 'Ctrl+D',
  Delete: 'Delete',
  Undo: 'Ctrl+Z',
  Redo: 'Ctrl+Shift+Z',
};

/** What the form's pane shows while no instance is selected. */
export function DatasetDetails({ dataset }: { dataset: DatasetSummary }): ReactNode {
  const { name, schema, schemaLoaded, instances } = dataset;
  const header = useQuery(data.header, []).value;
  const edit = (
    <IconButton small icon={Pencil} label="Edit the header…" onClick={() => openDialog({ kind: 'header' })} />
  );
  return (
    <>
      <Bar>
        <h2 className="truncate">{name}</h2>
      </Bar>
      <div className="scroll">
        <Section title="Dataset">
          <dl className="data-facts">
            <dt>Schema</dt>
            <dd>
              {schemaLoaded ? (
                <a href={hrefOf(addressOf({ schema }, dataset.set?.id))}>{schema}</a>
              ) : (
                `${schema} (not loaded)`
              )}
            </dd>
            {dataset.set && dataset.set.id !== 'bundled' && (
              <>
                <dt>Schema set</dt>
                <dd>{dataset.set.name}</dd>
              </>
            )}
            <dt>Instances</dt>
            <dd>{instances.toLocaleString('en')}</dd>
          </dl>
        </Section>
        <Section title="Header" actions={edit}>
          <dl className="data-facts">
            {HEADER_FIELDS.filter(({ field }) => field !== 'schema_identifiers').flatMap(({ field, label }) => {
              const text = [header?.[field]].flat().filter(Boolean).join('\n').trim();
              return text ? [<dt key={label}>{label}</dt>, <dd key={field}>{text}</dd>] : [];
            })}
          </dl>
        </Section>
        <Section title="Keys">
          <dl className="data-facts">
            {Object.entries(KEYS).flatMap(([action, key]) => [
              <dt key={action}>{action}</dt>,
              <dd key={`${action} key`}>
                <kbd>{key}</kbd>
              </dd>,
            ])}
          </dl>
        </Section>
        {instances > 0 && <p className="data-hint">Select an instance to see its form here.</p>}
      </div>
    </>
  );
}
