import './views.css';
import type { CSSProperties, ReactNode } from 'react';
import { ToneIcon } from '../../ui/status.tsx';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import type { TextLine } from '../model/views/text.ts';
import { selectInstance, useSelection } from '../selection.ts';
import { useSeverities } from '../problems/use-severities.ts';
import { useRowRange } from '../use-row-range.ts';
import { RecordText } from './record-text.tsx';
import { RowGrid } from './row-grid.tsx';

/** The file that Export would write. */
export function TextView(): ReactNode {
  const [start, end, onRange] = useRowRange();
  const text = useQuery(data.text, [start, end, useSelection()]).value;
  const severities = useSeverities(text?.lines.flatMap(({ id }) => id ?? []) ?? []);
  if (!text) return null;
  const lineAt = (index: number): TextLine => text.lines[index - text.start] ?? { text: '' };

  function draw(index: number): ReactNode {
    const { id, text } = lineAt(index);
    const severity = id === undefined ? undefined : severities?.get(id);
    return (
      <>
        <span role="rowheader">
          {severity && <ToneIcon tone={severity} />}
          {index + 1}
        </span>
        <span role="gridcell">
          <RecordText text={text} />
        </span>
      </>
    );
  }

  return (
    <RowGrid
      label="Part 21 text"
      className="part21 mono"
      style={{ '--digits': String(text.count).length } as CSSProperties}
      count={text.count}
      rowHeight={24}
      selected={text.selected}
      onRange={onRange}
      onChoose={(index) => lineAt(index).id !== undefined && selectInstance(lineAt(index).id)}
    >
      {draw}
    </RowGrid>
  );
}
