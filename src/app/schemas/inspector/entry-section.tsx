import { useState, type ReactNode } from 'react';
import { hrefOf } from '../../shell/address.ts';
import { Section } from '../../ui/panes.tsx';
import type { EntryList } from '../catalogue/details.ts';
import { KindIcon, titleOf } from '../kinds.tsx';
import { addressOf } from '../moves.ts';

const SHOWN_AT_FIRST = 8;

/** A list of links. One that leads out of the schema `home` says where to. */
export function EntrySection({ title, entries, home }: EntryList & { home: string }): ReactNode {
  const [whole, setWhole] = useState(entries.length <= SHOWN_AT_FIRST + 1);
  return (
    <Section title={title} count={entries.length} flush>
      {(whole ? entries : entries.slice(0, SHOWN_AT_FIRST)).map((entry, index) => (
        <a
          key={index}
          className="row"
          href={hrefOf(addressOf(entry))}
          title={entry.name && `${entry.schema}.${titleOf(entry)}`}
        >
          <KindIcon kind={entry.kind === 'attribute' ? 'entity' : entry.kind} />
          <span className="truncate">{titleOf(entry)}</span>
          {entry.name && entry.schema !== home && <span className="row-note truncate spacer">{entry.schema}</span>}
        </a>
      ))}
      {!whole && (
        <button type="button" className="row more" onClick={() => setWhole(true)}>
          Show {entries.length - SHOWN_AT_FIRST} more
        </button>
      )}
    </Section>
  );
}
