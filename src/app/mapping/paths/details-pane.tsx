import type { ReactNode } from 'react';
import { otherSide } from '../../../mapping/side.ts';
import { addressOf, Code, KindIcon, KINDS } from '../../schemas/index.ts';
import { hrefOf } from '../../shell/address.ts';
import { Breakable } from '../../ui/breakable.tsx';
import { Bar, Section } from '../../ui/panes.tsx';
import { Badge, Notice } from '../../ui/status.tsx';
import { mappingAddress } from '../address.ts';
import type { Focus, InstanceRow } from '../model/comparison.ts';
import type { MappingDetails, PathDetails } from '../../../documentation/mapping/details.ts';

interface DetailsPaneProps {
  schema: string;
  details: MappingDetails;
  focus: Focus | undefined;
}

export function DetailsPane({ schema, details, focus }: DetailsPaneProps): ReactNode {
  const { label, declaration, type, description, paths, drawn } = details;
  const shown = declaration.kind === 'attribute' ? paths.slice(drawn, drawn + 1) : paths;
  // A note on one path of an attribute often bears on its others.
  const otherNotes = paths.filter((path) => !shown.includes(path)).flatMap(({ notes }) => notes);
  return (
    <>
      <Bar>
        <span className="inspector-kind">
          <KindIcon kind={declaration.kind} /> ARM {KINDS[declaration.kind].title.toLowerCase()}
        </span>
        <span className="spacer" />
        <a className="truncate inspector-home" href={hrefOf(addressOf(declaration))}>
          {declaration.schema}
        </a>
      </Bar>
      <div className="scroll inspector" tabIndex={0}>
        <div className="inspector-head">
          <h2>{label}</h2>
          {type && <code className="muted">{type}</code>}
          {description && <p>{description}</p>}
        </div>
        {shown.map((path, index) => (
          <Path key={index} schema={schema} {...path} notes={[...path.notes, ...otherNotes]} />
        ))}
        {focus && <Counterparts key={`${focus.selected.side} ${focus.selected.id}`} {...focus} />}
      </div>
    </>
  );
}

function Path({ schema, title, lines, notes, converter, file, line }: PathDetails & { schema: string }): ReactNode {
  const source = (
    <a className="mapping-line" href={hrefOf(mappingAddress(schema, { file, line: `${line}` }))} title={file}>
      Line {line}
    </a>
  );
  return (
    <Section title={title} actions={source}>
      <div className="code-block mapping-path">
        {lines.map((runs, index) => (
          <Code key={index} runs={runs} />
        ))}
      </div>
      {converter && (
        <p className="mapping-note">
          <Badge>{converter.name}</Badge> {converter.description}
        </p>
      )}
      {notes.map(({ kind, text }, index) => (
        <p key={index} className="mapping-note">
          <Badge tone={kind === 'Fix' ? 'warning' : 'info'}>{kind}</Badge> {text}
        </p>
      ))}
    </Section>
  );
}

/** A long path would leave the instance that was just selected below the edge. */
const bringIntoView = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: 'nearest' });

function Counterparts({ selected, counterparts, counterpartCount, diagnostics }: Focus): ReactNode {
  return (
    <div ref={bringIntoView} className="mapping-focus">
      <Section title={`${selected.side} instance`}>
        <Records rows={[selected]} />
        {diagnostics.map(({ severity, message }, index) => (
          <div key={index} className="mapping-note">
            <Notice tone={severity}>{message}</Notice>
          </div>
        ))}
      </Section>
      <Section title={`${otherSide(selected.side)} counterparts`} count={counterpartCount}>
        {counterpartCount > 0 ? <Records rows={counterparts} /> : <p className="muted">It has none.</p>}
        {counterpartCount > counterparts.length && <p className="muted">The first {counterparts.length} are shown.</p>}
      </Section>
    </div>
  );
}

function Records({ rows }: { rows: readonly InstanceRow[] }): ReactNode {
  return (
    <ul className="code-block mono mapping-records">
      {rows.map(({ id, text }) => (
        <li key={id}>
          <span className="muted">#{id}=</span>
          <wbr />
          <Breakable text={text} at={/(?<=[(),])(?![),])/} />
        </li>
      ))}
    </ul>
  );
}
