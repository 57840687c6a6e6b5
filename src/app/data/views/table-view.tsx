import './views.css';
import { ArrowDown, ArrowUp, Download, Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../../text/counted.ts';
import { sameName } from '../../../text/names.ts';
import { updateQuery, useAddress } from '../../shell/navigation.ts';
import { Button } from '../../ui/button.tsx';
import { SearchInput, Select } from '../../ui/field.tsx';
import { Bar } from '../../ui/panes.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data, useWorkbench } from '../client.ts';
import { exportTable } from '../datasets.ts';
import { chooseCsvFile } from '../dialogs/csv-files.ts';
import type { TableQuery } from '../model/views/table.ts';
import { useSelection } from '../selection.ts';
import { useRowRange } from '../use-row-range.ts';
import { CellGrid } from './cell-grid.tsx';

type Order = Pick<TableQuery, 'sort' | 'descending'>;

export function TableView(): ReactNode {
  const entity = useAddress(({ query }) => query.entity);
  const [filter, setFilter] = useState('');
  const [order, setOrder] = useState<Order>({});
  const [start, end, onRange] = useRowRange();
  const query = { entity, filter, ...order };
  const table = useQuery(data.table, [query, start, end, useSelection()]).value;
  const searching = useWorkbench((state) => state.searching.table);
  const editable = useWorkbench(({ summary }) => summary?.schemaLoaded);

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
        <Button
          variant="ghost"
          icon={Upload}
          aria-label="Import CSV…"
          title="Import CSV…"
          disabled={!editable}
          onClick={() => chooseCsvFile(entity)}
        >
          <span className="data-label">Import</span>
        </Button>
        <Button
          variant="ghost"
          icon={Download}
          aria-label="Export CSV"
          title="Export CSV"
          onClick={() => exportTable(query)}
        >
          CSV
        </Button>
      </Bar>
      {table && (
        <CellGrid
          // The table of another entity starts again at the top.
          key={table.entity}
          query={{ ...query, entity: table.entity }}
          table={table}
          headings={table.columns.map(({ key, title }) => (
            <Heading key={key} column={key} title={title} order={order} onOrder={setOrder} />
          ))}
          onRange={onRange}
        />
      )}
      {editable && entity === undefined && (
        <p className="table-hint">To edit cells, choose an entity above, or double-click a row.</p>
      )}
    </>
  );
}

function EntitySelect({ entity }: { entity: string | undefined }): ReactNode {
  const { used = [], unused = [] } = useQuery(data.tableChoices, []).value ?? {};
  const chosen = [...used, ...unused].find((name) => sameName(name, entity));
  return (
    <Select
      className="table-entity"
      aria-label="Entity"
      value={chosen ?? entity ?? ''}
      onChange={({ target }) => updateQuery({ entity: target.value || undefined })}
    >
      <option value="">All entities</option>
      {[...(entity && !chosen ? [entity] : []), ...used].map((name) => (
        <option key={name}>{name}</option>
      ))}
      {unused.length > 0 && (
        <optgroup label="Without instances of their own">
          {unused.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </optgroup>
      )}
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
