import type { ReactNode } from 'react';
import type { SourceLocation } from '../../express/editing/place.ts';
import { counted } from '../../text/counted.ts';

const SHOWN_AT_MOST = 50;

export function Excerpt({ place: { excerpt } }: { place: SourceLocation }): ReactNode {
  return (
    <code className="excerpt truncate">
      {excerpt.before}
      <mark>{excerpt.text}</mark>
      {excerpt.after}
    </code>
  );
}

export function PlaceEntry({ place }: { place: SourceLocation }): ReactNode {
  return (
    <div className="place">
      <span>{place.note}</span>
      <span className="muted">
        {place.file}, line {place.line}, column {place.column}
      </span>
      <Excerpt place={place} />
    </div>
  );
}

/** For a dialog: each place with its note, its position and its line. */
export function PlaceList({ label, places }: { label: string; places: readonly SourceLocation[] }): ReactNode {
  return (
    <ul className="boxed-list" aria-label={label} tabIndex={0}>
      {places.slice(0, SHOWN_AT_MOST).map((place, index) => (
        <li key={index}>
          <PlaceEntry place={place} />
        </li>
      ))}
      {places.length > SHOWN_AT_MOST && (
        <li className="muted">And {counted(places.length - SHOWN_AT_MOST, 'other')}.</li>
      )}
    </ul>
  );
}
