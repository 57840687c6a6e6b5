import { BookOpen, Download, FolderOpen, FolderPlus, ListChecks } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { EXAMPLES } from '../../../library/examples.ts';
import { COMBINED, moduleOf } from '../../../library/modules.ts';
import { otherSide } from '../../../mapping/side.ts';
import { counted } from '../../../text/counted.ts';
import { addDataset, openExample, type DatasetSummary } from '../../data/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { pickFiles } from '../../ui/files.ts';
import { Bar } from '../../ui/panes.tsx';
import { Badge, Loading } from '../../ui/status.tsx';
import { attempt } from '../../ui/toast.ts';
import { runJob } from '../../worker/run-job.ts';
import { useQuery } from '../../worker/use-query.ts';
import { mappings, useMappingFiles } from '../client.ts';
import { exportMapped, mappingOfDataset, openMapped } from '../dataset-actions.ts';
import { showDialog } from '../dialogs/dialog-state.ts';
import { InstanceList, ReportList } from './instance-lists.tsx';
import type { ComparisonSummary, Focus } from '../model/comparison.ts';

interface ComparisonPaneProps {
  schema: string;
  dataset: DatasetSummary | undefined;
  focus: Focus | undefined;
}

export function ComparisonPane({ schema, dataset, focus }: ComparisonPaneProps): ReactNode {
  const files = useMappingFiles();
  if (dataset && mappingOfDataset(dataset, files)) return <Compared key={dataset.id} dataset={dataset} focus={focus} />;
  const example = EXAMPLES.find(({ id }) => id === (moduleOf(schema) ?? COMBINED).id)!;
  const pickDataset = async (): Promise<void> => {
    for (const file of await pickFiles()) await addDataset(file.name, file, { stay: true });
  };
  return (
    <Invitation
      text={
        dataset
          ? `${dataset.name} is under ${dataset.schema}, which ${dataset.schemaLoaded ? 'has no mapping' : 'is not loaded'}.`
          : "See a dataset's ARM and MIM instances side by side."
      }
    >
      <Button icon={BookOpen} onClick={() => openExample(example, { stay: true })}>
        Open an example
      </Button>
      <Button icon={FolderOpen} onClick={pickDataset}>
        Open a dataset
      </Button>
    </Invitation>
  );
}

function Invitation({ text, children }: { text: string; children: ReactNode }): ReactNode {
  return (
    <div className="empty-state">
      <p className="muted">{text}</p>
      <div className="empty-state-actions">{children}</div>
    </div>
  );
}

/** The arguments are not used. `useQuery` maps the dataset again when they change. */
const compare: (revision: number, tries: number) => Promise<ComparisonSummary> = () =>
  runJob('Mapping the dataset', mappings.compare);

const showReport = (): Promise<void> =>
  attempt('The report could not be shown', async () =>
    showDialog({ kind: 'report', report: await mappings.wholeReport() }),
  );

function Compared({ dataset, focus }: { dataset: DatasetSummary; focus: Focus | undefined }): ReactNode {
  const [tries, setTries] = useState(0);
  const { value: summary, error } = useQuery(compare, [dataset.revision, tries], ['mapping']);
  if (error) {
    return (
      <Invitation text={error.name === 'AbortError' ? 'Mapping was cancelled.' : error.message}>
        <Button onClick={() => setTries(tries + 1)}>Map again</Button>
      </Invitation>
    );
  }
  if (!summary) return <Loading />;
  const target = otherSide(summary.source).toUpperCase();
  return (
    <>
      <Bar>
        <h2 className="truncate">{dataset.name}</h2>
        <span role="status" aria-label="Verdict" className="mapping-verdict">
          {summary.reported > 0 ? (
            <Badge tone={summary.warnings > 0 ? 'warning' : 'info'}>{counted(summary.reported, 'finding')}</Badge>
          ) : (
            <Badge tone="success">All carried over</Badge>
          )}
        </span>
        <span className="spacer" />
        {summary.reported > 0 && <IconButton icon={ListChecks} label="Show the report" onClick={showReport} />}
        <IconButton icon={FolderPlus} label={`Open the ${target} as a dataset`} onClick={() => openMapped(dataset)} />
        <Button variant="ghost" icon={Download} onClick={() => exportMapped(dataset)}>
          Export {target}
        </Button>
      </Bar>
      <div className="mapping-sides">
        <InstanceList side="arm" summary={summary} focus={focus} />
        <InstanceList side="mim" summary={summary} focus={focus} />
      </div>
      {summary.reported > 0 && <ReportList summary={summary} />}
    </>
  );
}
