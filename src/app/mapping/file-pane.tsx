import { Download, FileQuestion, Route, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../text/counted.ts';
import { hasErrors } from '../../text/diagnostic.ts';
import { Code } from '../schemas/index.ts';
import { navigate, updateQuery } from '../shell/navigation.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { download } from '../ui/files.ts';
import { Bar, Split } from '../ui/panes.tsx';
import { Badge, EmptyState, Loading, ToneIcon } from '../ui/status.tsx';
import { VirtualList } from '../ui/virtual-list.tsx';
import { useQuery } from '../worker/use-query.ts';
import { removeMappingFile } from './actions.ts';
import { mappingAddress } from './address.ts';
import { mappings } from './client.ts';
import { FindingRow } from './finding-row.tsx';
import type { FileContents } from './service.ts';

const goToLine = (line: number | undefined): void => updateQuery({ line: line?.toString() }, { replace: true });

/** A mapping file's text, with its faults below. */
export function FilePane({ name, line }: { name: string; line: number }): ReactNode {
  const { value: file, loading } = useQuery(mappings.file, [name]);
  if (!file) {
    return loading ? (
      <Loading />
    ) : (
      <EmptyState icon={FileQuestion} title="No such mapping file">
        {name} has not been opened in this browser.
      </EmptyState>
    );
  }
  const { faults, lines } = file;
  const severities = new Map(faults.toReversed().map((fault) => [fault.line, fault.severity]));
  const faultList = (
    <VirtualList label="Faults" count={faults.length} onChoose={(index) => goToLine(faults[index]!.line)}>
      {(index) => <FindingRow finding={faults[index]} />}
    </VirtualList>
  );
  return (
    <Split
      orientation="vertical"
      second={faults.length > 0 && faultList}
      secondLabel="Faults of the file"
      secondSize="24%"
    >
      <FileBar {...file} />
      <div className="pane mapping-text">
        <VirtualList
          label="Lines"
          count={lines.length}
          rowHeight={20}
          selected={lines[line - 1] ? line - 1 : -1}
          onChoose={(index) => goToLine(index + 1)}
        >
          {(index) => (
            <>
              <span className="mapping-gutter">
                {severities.has(index + 1) && <ToneIcon tone={severities.get(index + 1)!} />}
              </span>
              <span className="mono muted mapping-id">{index + 1}</span>
              <Code runs={lines[index]!} />
            </>
          )}
        </VirtualList>
      </div>
    </Split>
  );
}

function FileBar({ name, arm, text, faults, isOwn }: FileContents): ReactNode {
  const baseName = name.slice(name.lastIndexOf('/') + 1);
  return (
    <Bar>
      <h2 className="truncate">{baseName}</h2>
      {!isOwn && <Badge>Bundled</Badge>}
      <span role="status" aria-label="Verdict" className="mapping-verdict">
        {faults.length > 0 ? (
          <Badge tone={hasErrors(faults) ? 'error' : 'warning'}>{counted(faults.length, 'fault')}</Badge>
        ) : (
          <Badge tone="success">Every path checks</Badge>
        )}
      </span>
      <span className="spacer" />
      <Button variant="ghost" icon={Route} onClick={() => navigate(mappingAddress(arm))}>
        Show the paths
      </Button>
      <Button variant="ghost" icon={Download} onClick={() => download(baseName, text)}>
        Download
      </Button>
      {isOwn && <IconButton icon={Trash2} label="Remove this file" onClick={() => removeMappingFile(name)} />}
    </Bar>
  );
}
