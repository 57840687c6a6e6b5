import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Side } from '../../../mapping/side.ts';
import { useRowRange } from '../../data/index.ts';
import { Badge, ToneIcon } from '../../ui/status.tsx';
import { VirtualList } from '../../ui/virtual-list.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { showInstance } from '../address.ts';
import { COMPARISON_CHANNEL } from '../channel.ts';
import { mappings } from '../client.ts';
import { FindingRow } from '../finding-row.tsx';
import type { ComparisonSummary, Focus, InstanceRow } from '../model/comparison.ts';

const ROW_HEIGHT = 24;
const FINDINGS_IN_VIEW = 4;

interface InstanceListProps {
  side: Side;
  summary: ComparisonSummary;
  focus: Focus | undefined;
}

export function InstanceList({ side, summary: { schemas, sizes, source }, focus }: InstanceListProps): ReactNode {
  const [start, end, onRange] = useRowRange();
  const selected = focus && { side: focus.selected.side, id: focus.selected.id };
  const stretch = useQuery(mappings.rows, [side, start, end, selected], [COMPARISON_CHANNEL]).value;
  const rowAt = (index: number): InstanceRow | undefined => stretch?.rows[index - stretch.start];
  const choose = (row: InstanceRow | undefined): void => row && showInstance(schemas.arm, row);
  return (
    <div className="pane">
      <h3 className="mapping-list-title">
        {side.toUpperCase()}
        <span className="muted truncate spacer">{schemas[side]}</span>
        {side !== source && <Badge>mapped</Badge>}
        <span className="muted">{sizes[side].toLocaleString('en')}</span>
      </h3>
      {sizes[side] > 0 ? (
        <VirtualList
          label={`${side.toUpperCase()} instances`}
          count={sizes[side]}
          rowHeight={ROW_HEIGHT}
          selected={focus?.positions[side]}
          align={selected?.side === side ? 'auto' : 'center'}
          onRange={onRange}
          onChoose={(index) => choose(rowAt(index))}
        >
          {(index) => <Instance row={rowAt(index)} />}
        </VirtualList>
      ) : (
        <p className="empty-state muted">No instances</p>
      )}
    </div>
  );
}

function Instance({ row }: { row: InstanceRow | undefined }): ReactNode {
  if (!row) return <span className="muted">…</span>;
  return (
    <>
      <span className="mono muted mapping-id">#{row.id}</span>
      <span className="mono truncate spacer" title={row.text}>
        {row.text}
      </span>
      {row.isReported && (
        <>
          <ToneIcon tone="warning" />
          <span className="visually-hidden">is in the report</span>
        </>
      )}
      {row.isCounterpart && <Link2 className="mapping-counterpart" role="img" aria-label="counterpart" />}
    </>
  );
}

export function ReportList({ summary: { reported, source, schemas } }: { summary: ComparisonSummary }): ReactNode {
  const [start, end, onRange] = useRowRange();
  const stretch = useQuery(mappings.report, [start, end], [COMPARISON_CHANNEL]).value;
  const choose = (id: number | undefined): void =>
    void (id !== undefined && showInstance(schemas.arm, { side: source, id }));
  return (
    <div className="mapping-report" style={{ height: Math.min(reported, FINDINGS_IN_VIEW) * ROW_HEIGHT }}>
      <VirtualList
        label="Report"
        count={reported}
        rowHeight={ROW_HEIGHT}
        onRange={onRange}
        onChoose={(index) => choose(stretch?.rows[index - stretch.start]?.instance)}
      >
        {(index) => <FindingRow finding={stretch?.rows[index - stretch.start]} />}
      </VirtualList>
    </div>
  );
}
