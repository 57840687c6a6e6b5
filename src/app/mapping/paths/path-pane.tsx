import { Route, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Size } from '../../../diagram/geometry.ts';
import type { Page, PlacedPage, PlacedSymbol } from '../../../diagram/index.ts';
import { elk } from '../../layout/elk.ts';
import { DiagramCanvas } from '../../canvas/diagram-canvas.tsx';
import { Legend } from '../../canvas/legend.tsx';
import { goTo } from '../../schemas/index.ts';
import { updateQuery } from '../../shell/navigation.ts';
import { Select } from '../../ui/field.tsx';
import { Bar } from '../../ui/panes.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { EmptyState, Loading } from '../../ui/status.tsx';
import { useQuery, type Query } from '../../worker/use-query.ts';
import type { MappingDetails } from '../../../documentation/mapping/details.ts';
import { layOutPath } from '../../../documentation/mapping/folding.ts';
import { useRoom } from './use-room.ts';

const MOST_SEGMENTS = 2;

const placed = (page: Page, room: Size): Promise<PlacedPage> => layOutPath(page, room, elk.superseding());

export function PathPane({
  schema,
  details: { value, loading },
}: {
  schema: string;
  details: Query<MappingDetails | undefined>;
}): ReactNode {
  if (!value) {
    return loading ? (
      <Loading />
    ) : (
      <EmptyState icon={Route} title="No such mapping">
        {schema} has no mapping file, or no such entity. Choose another on the left, or open a mapping file.
      </EmptyState>
    );
  }
  return (
    <>
      <Bar>
        <h2 className="truncate spacer">{value.label}</h2>
        {value.declaration.kind === 'attribute' && value.paths.length > 1 && <PathChoice {...value} />}
      </Bar>
      {value.paths.length > 0 ? (
        <PathDrawingPane {...value} busy={loading} />
      ) : (
        <EmptyState icon={Route} title="No mapping">
          Data that has {value.label} is reported as not carried over. A mapping file of your own can give it a path.
        </EmptyState>
      )}
    </>
  );
}

function PathChoice({ label, paths, drawn }: MappingDetails): ReactNode {
  const options = paths.map(({ title }, index) => ({ value: `${index + 1}`, label: title }));
  const choose = (path: string): void => updateQuery({ select: label, path }, { replace: true });
  if (paths.length <= MOST_SEGMENTS)
    return <Segmented label="Path" value={`${drawn + 1}`} options={options} onChange={choose} />;
  return (
    <Select
      className="mapping-path-choice"
      aria-label="Path"
      value={drawn + 1}
      onChange={({ target }) => choose(target.value)}
    >
      {options.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  );
}

export function PathDrawingPane({
  label,
  drawing,
  busy,
}: Pick<MappingDetails, 'label' | 'drawing'> & { busy: boolean }): ReactNode {
  const [pane, room] = useRoom();
  const { value: page, error, loading } = useQuery(placed, room && [drawing.page, room]);
  const open = ({ schema, name }: PlacedSymbol): void => void (schema && goTo({ schema, name }));
  return (
    <div ref={pane} className="pane" aria-busy={busy || loading}>
      {error && (
        <EmptyState icon={TriangleAlert} title="The path could not be drawn">
          {error.message}
        </EmptyState>
      )}
      {!page && !error && <Loading />}
      {page && (
        <DiagramCanvas
          page={page}
          label={`EXPRESS-G diagram of the path of ${label}`}
          view={page.symbols.map(({ id }) => id).join()}
          lit={drawing.ends}
          onOpen={open}
          tools={<Legend />}
        />
      )}
    </div>
  );
}
