import './views.css';
import { ArrowDown, ArrowUp, Download } from 'lucide-react';
import { useState, type CSSProperties, type ReactNode } from 'react';
import { counted } from '../../../text/counted.ts';
import { sameName } from '../../../text/names.ts';
import { updateQuery, useAddress } from '../../shell/navigation.ts';
import { Button } from '../../ui/button.tsx';
import { SearchInput, Select } from '../../ui/field.tsx';
import { Bar } from '../../ui/panes.tsx';
import { ToneIcon } from '../../ui/status.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data, useWorkbench } from '../client.ts';
import { exportTable } from '../datasets.ts';
import type { Cell, TableQuery, TableWindow } from '../model/views/table.ts';
import { selectInstance, useSelection } from '../selection.ts';
import { useSeverities } from '../problems/use-severities.ts';
import { useRowRange } from '../use-row-range.ts';
import { RecordText } from './record-text.tsx';
import { RowGrid } from './row-grid.tsx';

type Order = Pick<TableQuery, 'sort' | 'descending'>;

/** In pixels. The margins hold the padding, and the arrow of a sorted heading. */
const WIDTH = { letter: 6.4, margins: 40 };

/** The columns of all entities share what room there is; those of one entity's attributes scroll. */
function trackOf({ key, length }: TableWindow['columns'][number]): string {
  if (key === '#id') return '96px';
  const wanted = Math.ceil(WIDTH.margins + length * WIDTH.letter);
  const least = key.startsWith('#') ? Math.min(wanted, 130) : wanted;
  return `minmax(${least}px, ${wanted}fr)`;
}

export function TableView(): ReactNode {
  const entity = useAddress(({ query }) => query.entity);
  const [filter, setFilter] = useState('');
  const [order, setOrder] = useState<Order>({});
  const [start, end, onRange] = useRowRange();
  const query = { entity, filter, ...order };
  const table = useQuery(data.table, [query, start, end, useSelection()]).value;
  const severities = useSeverities(table?.rows.map(({ id }) => id) ?? []);
  const searching = useWorkbench((state) => state.searching.table);
  const rowAt = (index: number): TableWindow['rows'][number] | undefined => table?.rows[index - table.start];

  function draw(index: number): ReactNode {
    const row = rowAt(index);
    if (!row) return <span role="gridcell">…</span>;
    const severity = severities?.get(row.id);
    return (
      <>
        <span role="rowheader">
          <span className="instance-id">#{row.id}</span>
          {severity && <ToneIcon tone={severity} />}
        </span>
        {row.cells.slice(1).map((cell, column) => (
          <TableCell key={column} cell={cell} />
        ))}
      </>
    );
  }

  function stopSearching(): void {
    setFilter('');
    setOrder({});
  }

  return (
    <>
      <Bar>
        <EntitySelect entity={entity} />
        <SearchInput
          label="Filter the rows"
          placeholder="Filter"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        {searching === undefined ? (
          <span className="table-count muted">{table && counted(table.count, 'row')}</span>
        ) : (
          <>
            <progress aria-label="Sorting and filtering" value={searching} />
            <Button small onClick={stopSearching}>
              Cancel
            </Button>
          </>
        )}
        <Button variant="ghost" icon={Download} aria-label="Export CSV" onClick={() => exportTable(query)}>
          CSV
        </Button>
      </Bar>
      {table && (
        <RowGrid
          // Other columns start again at the top.
          key={table.columns.map(({ key }) => key).join()}
          label="Table of instances"
          className="instance-table"
          style={
            {
              '--columns': table.columns.map(trackOf).join(' '),
            } as CSSProperties
          }
          count={table.count}
          rowHeight={28}
          selected={table.selected}
          headings={table.columns.map(({ key, title }) => (
            <Heading key={key} column={key} title={title} order={order} onOrder={setOrder} />
          ))}
          onRange={onRange}
          onChoose={(index) => rowAt(index) && selectInstance(rowAt(index)!.id)}
        >
          {draw}
        </RowGrid>
      )}
    </>
  );
}

function EntitySelect({ entity }: { entity: string | undefined }): ReactNode {
  const names = useQuery(data.tableChoices, []).value ?? [];
  const chosen = names.find((name) => sameName(name, entity));
  return (
    <Select
      className="table-entity"
      aria-label="Entity"
      value={chosen ?? entity ?? ''}
      onChange={({ target }) => updateQuery({ entity: target.value || undefined })}
    >
      <option value="">All entities</option>
      {[...(entity && !chosen ? [entity] : []), ...names].map((name) => (
        <option key={name}>{name}</option>
      ))}
    </Select>
  );
}

interface HeadingProps {
  column: string;
  title: string;
  order: Order;
  onOrder: (order: Order) => void;
}

/** Each click goes on: ascending, descending, as in the file. */
function Heading({ column, title, order: { sort, descending }, onOrder }: HeadingProps): ReactNode {
  const sorted = sort === column;
  const Arrow = descending ? ArrowDown : ArrowUp;
  return (
    <span role="columnheader" aria-sort={sorted ? (descending ? 'descending' : 'ascending') : undefined}>
      <button
        type="button"
        title={title}
        onClick={() => onOrder(sorted && descending ? {} : { sort: column, descending: sorted })}
      >
        <span className="truncate">{title}</span>
        {sorted && <Arrow aria-hidden />}
      </button>
    </span>
  );
}

function TableCell({ cell: { text, target } }: { cell: Cell }): ReactNode {
  return (
    <span role="gridcell" className="truncate" title={text}>
      {target !== undefined && <RecordText text={`#${target} `} />}
      {text}
    </span>
  );
}
