import './views.css';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SearchInput } from '../../ui/field.tsx';
import { Bar } from '../../ui/panes.tsx';
import { ToneIcon } from '../../ui/status.tsx';
import { VirtualList } from '../../ui/virtual-list.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data, useWorkbench } from '../client.ts';
import type { DatasetOutlineRow } from '../model/views/outline.ts';
import { selectInstance, useSelection } from '../selection.ts';
import { useSeverities } from '../problems/use-severities.ts';
import { useRowRange } from '../use-row-range.ts';

/** The open dataset's instances under their entities. */
export function InstanceOutline(): ReactNode {
  const [filter, setFilter] = useState('');
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [start, end, onRange] = useRowRange();
  const selection = useSelection();
  const searching = useWorkbench((state) => state.searching.outline);
  const outline = useQuery(data.outline, [{ filter, toggled: [...toggled], selection, start, end }]).value;
  const severities = useSeverities(outline?.rows.flatMap((row) => (row.kind === 'instance' ? row.id : [])) ?? []);
  const rowAt = (index: number): DatasetOutlineRow | undefined => outline?.rows[index - outline.start];

  function choose(row: DatasetOutlineRow | undefined): void {
    if (row?.kind === 'instance') selectInstance(row.id);
    else if (row) setToggled(new Map(toggled).set(row.entity, !row.expanded));
  }

  function draw(row: DatasetOutlineRow | undefined): ReactNode {
    if (!row) return <span className="muted">…</span>;
    if (row.kind !== 'instance') {
      const Chevron = row.expanded ? ChevronDown : ChevronRight;
      return (
        <>
          <Chevron aria-hidden />
          <span className="outline-entity truncate spacer" data-kind={row.kind} title={row.entity}>
            {row.entity}
          </span>
          <span className="data-count">{row.count.toLocaleString('en')}</span>
        </>
      );
    }
    const severity = severities?.get(row.id);
    const lines = [row.label, ...row.values.map(({ attribute, text }) => `${attribute}: ${text}`)];
    return (
      <span className="outline-instance" data-instance={row.id} title={lines.join('\n')}>
        <span className="instance-id">#{row.id}</span> <span className="truncate spacer">{row.label}</span>{' '}
        {row.values[0] && !row.label.endsWith(row.values[0].text) && (
          <span className="outline-value truncate">{withoutTime(row.values[0].text)}</span>
        )}
        {row.ends && !row.values[0] && <span className="outline-value">#{row.ends.join(', #')}</span>}
        {severity && <ToneIcon tone={severity} />}
      </span>
    );
  }

  return (
    <>
      <Bar>
        <SearchInput label="Find an instance" value={filter} onChange={(event) => setFilter(event.target.value)} />
      </Bar>
      {searching !== undefined && <progress className="data-progress" aria-label="Searching" value={searching} />}
      {outline?.count === 0 ? (
        <p className="data-hint">{filter ? 'No instance matches.' : 'Instances are listed here, by entity.'}</p>
      ) : (
        outline && (
          <VirtualList
            label="Instances"
            count={outline.count}
            selected={outline.selected}
            rowHeight={26}
            onRange={onRange}
            onChoose={(index) => choose(rowAt(index))}
          >
            {(index) => draw(rowAt(index))}
          </VirtualList>
        )
      )}
    </>
  );
}

/** A row has room for the day alone. Its tooltip has the whole value. */
function withoutTime(text: string): string {
  return text.replace(/(?<=^\d{4}-\d\d-\d\d) .*/, '');
}
