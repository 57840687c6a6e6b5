import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SourceLocation } from '../../../express/editing/place.ts';
import type { SchemaProblem } from '../../../express/editing/problems.ts';
import { IconButton } from '../../ui/button.tsx';
import { ToneIcon } from '../../ui/status.tsx';
import { VirtualList } from '../../ui/virtual-list.tsx';
import { Excerpt } from '../place-list.tsx';
import { showSpan } from '../views.ts';

const USE_HEIGHT = 26;
/** A problem gets two lines, so that the advice at the end of its message is seen. */
const PROBLEM_HEIGHT = 39;
const GREATEST_HEIGHT = 156;

interface PlacesPanelProps {
  title: string;
  places: readonly (SourceLocation | SchemaProblem)[];
  /** The file in the editor. A place in any other is listed with its file. */
  file: string;
  onClose?: () => void;
}

/** The list under the editor: its problems, or the uses of a name. */
export function PlacesPanel({ title, places, file, onClose }: PlacesPanelProps): ReactNode {
  const rowHeight = places.some((place) => 'severity' in place) ? PROBLEM_HEIGHT : USE_HEIGHT;
  return (
    <div className="places-panel">
      {onClose && (
        <header>
          <h3 className="truncate">{title}</h3>
          <span className="muted spacer">{places.length.toLocaleString('en')}</span>
          <IconButton small icon={X} label="Close the list" onClick={onClose} />
        </header>
      )}
      <div className="pane" style={{ height: Math.min(places.length * rowHeight, GREATEST_HEIGHT) }}>
        <VirtualList
          label={title}
          count={places.length}
          rowHeight={rowHeight}
          onChoose={(index) => showSpan(places[index]!)}
        >
          {(index) => <PlaceRow place={places[index]!} file={file} />}
        </VirtualList>
      </div>
    </div>
  );
}

function PlaceRow({ place, file }: { place: SourceLocation | SchemaProblem; file: string }): ReactNode {
  const position = `${place.file === file ? '' : `${place.file.split('/').at(-1)}:`}${place.line}:${place.column}`;
  return (
    <>
      {'severity' in place && <ToneIcon tone={place.severity} />}
      {!('severity' in place) && <Excerpt place={place} />}
      <span className={'severity' in place ? 'problem-text spacer' : 'truncate row-note'} title={place.note}>
        {place.note}
      </span>
      <span className="row-note position">{position}</span>
    </>
  );
}
