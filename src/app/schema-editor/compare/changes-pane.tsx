import { Panel } from '@xyflow/react';
import { ArrowLeftRight, CircleCheck, GitCompare, Minus, PencilLine, Plus, X } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import type { SchemaChange } from '../../../express/diff/diff.ts';
import { counted } from '../../../text/counted.ts';
import {
  goTo,
  useCanvasExtension,
  useSchemaSets,
  type CanvasExtension,
  type SchemaSlotProps,
} from '../../schemas/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Checkbox, Select } from '../../ui/field.tsx';
import { pickFiles } from '../../ui/files.ts';
import { Bar } from '../../ui/panes.tsx';
import { Badge, EmptyState, Loading } from '../../ui/status.tsx';
import { attempt } from '../../ui/toast.ts';
import { useQuery } from '../../worker/use-query.ts';
import { schemaEditor } from '../client.ts';
import { showPane } from '../views.ts';
import type { Counterpart } from './comparison.ts';
import { isWhole, marksOf } from './marks.ts';

const GHOSTS_SHOWN = 12;
const ICONS = { added: Plus, removed: Minus, changed: PencilLine };

/** What each schema was last compared with. */
const useCounterparts = create<ReadonlyMap<string, Counterpart>>(() => new Map());

function compareWith(schema: string, other: Counterpart): void {
  useCounterparts.setState((all) => new Map(all).set(schema, other), true);
}

function compareWithFile(schema: string): Promise<void> {
  return attempt('The file cannot be compared', async () => {
    const [file] = await pickFiles({ accept: '.exp,.express' });
    if (!file) return;
    const { name, text, faults } = await schemaEditor.readAs(file.name, new Uint8Array(await file.arrayBuffer()));
    const [fault] = faults;
    if (fault) throw new Error(`${name}, line ${fault.line}, column ${fault.column}: ${fault.note}`);
    compareWith(schema, { kind: 'file', source: { name, text } });
  });
}

export default function ChangesPane({ schema, bundled }: SchemaSlotProps): ReactNode {
  const original = useQuery(schemaEditor.bundledSource, bundled ? undefined : [schema]).value;
  const chosen = useCounterparts((all) => all.get(schema));
  const other: Counterpart | undefined = chosen ?? (original && { kind: 'bundled' });
  const [otherIs, setOtherIs] = useState<'old' | 'new'>('old');
  const { value: changes, loading } = useQuery(schemaEditor.compare, other && [schema, other, otherIs]);
  useCanvasExtension(useMemo(() => changes && extensionFor(changes, otherIs), [changes, otherIs]));

  return (
    <>
      <Bar>
        <span className="muted counterpart-label">{otherIs === 'old' ? 'Changes since' : 'Changes up to'}</span>
        <CounterpartSelect schema={schema} other={other} hasOriginal={original !== undefined} />
        <IconButton
          icon={ArrowLeftRight}
          label="Swap old and new"
          onClick={() => setOtherIs(otherIs === 'old' ? 'new' : 'old')}
        />
        <IconButton icon={X} label="Close the comparison" onClick={() => showPane(undefined)} />
      </Bar>
      {changes ? (
        <ChangeList schema={schema} changes={changes} />
      ) : loading ? (
        <Loading />
      ) : (
        <EmptyState
          icon={GitCompare}
          title={`Compare ${schema}`}
          actions={<Button onClick={() => compareWithFile(schema)}>Choose a file…</Button>}
        >
          Choose another edition from a file, or any open schema above. Order, letter case and remarks do not count.
        </EmptyState>
      )}
    </>
  );
}

function CounterpartSelect({
  schema,
  other,
  hasOriginal,
}: {
  schema: string;
  other: Counterpart | undefined;
  hasOriginal: boolean;
}): ReactNode {
  const names = (useQuery(schemaEditor.schemaNames, []).value ?? []).filter((name) => name !== schema);
  const { sets, inView } = useSchemaSets();

  // A value is `Schema`, `Schema/SET`, or a choice that starts with an asterisk, which no name can.
  function choose(value: string): void {
    if (value === '*pick') void compareWithFile(schema);
    else if (value === '*bundled') compareWith(schema, { kind: 'bundled' });
    else {
      const [name, set] = value.split(/\/(.*)/s);
      compareWith(schema, { kind: 'schema', name: name!, set });
    }
  }

  return (
    <Select
      className="spacer"
      aria-label="Compare with"
      value={other?.kind === 'schema' ? [other.name, other.set ?? []].flat().join('/') : `*${other?.kind}`}
      onChange={({ target }) => choose(target.value)}
    >
      {!other && <option value="*undefined">Choose an edition</option>}
      {hasOriginal && <option value="*bundled">The bundled edition</option>}
      {other?.kind === 'file' && <option value="*file">{other.source.name}</option>}
      <option value="*pick">A file…</option>
      {sets
        .filter(({ id }) => id !== inView)
        .map((set) => (
          <optgroup key={set.id} label={set.name}>
            {set.schemas.map((name) => (
              <option key={name} value={`${name}/${set.id}`}>
                {name}
              </option>
            ))}
          </optgroup>
        ))}
      <optgroup label="Schemas">
        {names
          .toSorted((a, b) => a.localeCompare(b))
          .map((name) => (
            <option key={name}>{name}</option>
          ))}
      </optgroup>
    </Select>
  );
}

function ChangeList({ schema, changes }: { schema: string; changes: readonly SchemaChange[] }): ReactNode {
  const [onlyBreaking, setOnlyBreaking] = useState(false);
  if (changes.length === 0) return <EmptyState icon={CircleCheck} title="No changes" />;
  const breaking = changes.filter((change) => change.breaking);
  return (
    <>
      <div className="changes-summary">
        <span role="status">
          {counted(changes.length, 'change')}, {breaking.length.toLocaleString('en')} breaking existing data
        </span>
        <Checkbox checked={onlyBreaking} onChange={({ target }) => setOnlyBreaking(target.checked)}>
          Breaking only
        </Checkbox>
      </div>
      <ul className="changes scroll" aria-label="Changes">
        {(onlyBreaking ? breaking : changes).map((change, index) => (
          <li key={index}>
            <ChangeRow schema={schema} change={change} />
          </li>
        ))}
      </ul>
    </>
  );
}

function ChangeRow({ schema, change }: { schema: string; change: SchemaChange }): ReactNode {
  const { name, attribute, message, breaking } = change;
  const Icon = ICONS[change.change];
  const rest = message.startsWith(name) ? message.slice(name.length) : undefined;
  return (
    <button type="button" className="row" data-change={change.change} onClick={() => goTo({ schema, name, attribute })}>
      <Icon aria-hidden />
      <span className="spacer">
        {rest !== undefined && <strong>{name}</strong>}
        {rest ?? message}
      </span>
      {breaking && <Badge tone="error">breaking</Badge>}
    </button>
  );
}

/** Declarations that only the other edition has are not on this diagram, so they are drawn in a corner. */
function extensionFor(changes: readonly SchemaChange[], otherIs: 'old' | 'new'): CanvasExtension {
  const absent = otherIs === 'old' ? 'removed' : 'added';
  const ghosts = changes.filter(
    (change) => change.change === absent && isWhole(change) && ['entity', 'type'].includes(change.kind),
  );
  const title = absent === 'removed' ? 'Removed' : 'Added in the new edition';
  const overlay = ghosts.length > 0 && (
    <Panel position="top-right" className="floating ghosts" data-change={absent} role="group" aria-label={title}>
      <span className="muted">{title}</span>
      {ghosts.slice(0, GHOSTS_SHOWN).map(({ name, kind }) => (
        <span key={name} className="ghost-symbol truncate" data-of={kind}>
          {name}
        </span>
      ))}
      {ghosts.length > GHOSTS_SHOWN && <span className="muted">and {ghosts.length - GHOSTS_SHOWN} more</span>}
    </Panel>
  );
  return { marks: marksOf(changes, absent), overlay };
}
