import { Fragment, useState, type ReactNode } from 'react';
import { hrefOf } from '../../shell/address.ts';
import { Section } from '../../ui/panes.tsx';
import type { EntryList } from '../../../documentation/schema/details.ts';
import { KindIcon, titleOf } from '../kinds.tsx';
import { addressOf } from '../navigation.ts';

const SHOWN_AT_FIRST = 8;

interface EntrySectionProps extends EntryList {
  home: string;
  /** Shown after the links. */
  children?: ReactNode;
}

/** A list of links. It starts in the schema `home`, and a heading says where it passes to another. */
export function EntrySection({ title, entries, home, children }: EntrySectionProps): ReactNode {
  const [expanded, setExpanded] = useState(false);
  const shown = expanded || entries.length <= SHOWN_AT_FIRST + 1 ? entries : entries.slice(0, SHOWN_AT_FIRST);
  return (
    <Section title={title} count={entries.length} flush>
      {shown.map((entry, index) => (
        <Fragment key={index}>
          {entry.name && entry.schema !== (shown[index - 1]?.schema ?? home) && (
            <h4 className="subheading">In {entry.schema}</h4>
          )}
          <a className="row" href={hrefOf(addressOf(entry))} title={titleOf(entry)}>
            <KindIcon kind={entry.kind === 'attribute' ? 'entity' : entry.kind} />
            <span className="truncate">{titleOf(entry)}</span>
          </a>
        </Fragment>
      ))}
      {shown.length < entries.length && (
        <button type="button" className="row more" onClick={() => setExpanded(true)}>
          Show {entries.length - shown.length} more
        </button>
      )}
      {children}
    </Section>
  );
}
