import { ArrowDown, ArrowUp, Minus, Plus } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { isAggregate } from '../../../dataset/value.ts';
import { counted } from '../../../text/counted.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { matchesShortcut } from '../../ui/shortcut.ts';
import type { AggregateFieldType } from '../model/forms/field-type.ts';
import { withMemberMoved } from '../model/forms/field-value.ts';
import { controlsIn, type EditorProps } from './editor-props.ts';
import { ValueEditor } from './value-editor.tsx';

const MEMBERS_AT_A_TIME = 20;

export function AggregateEditor(props: EditorProps<AggregateFieldType>): ReactNode {
  const { type, value, onChange, place, control, targets, tools } = props;
  const name = control['aria-label'];
  const members = isAggregate(value) ? value : [];
  const [from, setFrom] = useState(0);
  const list = useRef<HTMLOListElement>(null);
  const focusNext = useRef<number>(undefined);
  const start = Math.min(from, pageOf(members.length - 1));
  const shown = members.slice(start, start + MEMBERS_AT_A_TIME);
  const keepsPlaces = type.indexed && members.length === type.least;
  const isBlank = keepsPlaces ? members.every((member) => member === null) : members.length === 0;

  useEffect(() => {
    if (focusNext.current !== undefined) controlsIn(list.current?.children[focusNext.current - start])[0]?.focus();
    focusNext.current = undefined;
  });

  function goTo(index: number): void {
    focusNext.current = index;
    setFrom(pageOf(index));
  }

  function add(): void {
    onChange([...members, null]);
    goTo(members.length);
  }

  function move(index: number, to: number): void {
    if (!type.ordered || to < 0 || to >= members.length) return;
    onChange(withMemberMoved(members, index, to));
    goTo(to);
  }

  function onKeyDown(event: KeyboardEvent, index: number): void {
    const step = matchesShortcut(event, 'Alt+ArrowUp') ? -1 : matchesShortcut(event, 'Alt+ArrowDown') ? 1 : 0;
    if (step === 0 || event.defaultPrevented) return;
    event.preventDefault();
    move(index, index + step);
  }

  function toolsOf(index: number, member: string): ReactNode {
    const mover = (step: number, icon: typeof ArrowUp, word: 'Up' | 'Down'): ReactNode => (
      <IconButton
        small
        tabIndex={-1}
        icon={icon}
        label={`Move ${member} ${word.toLowerCase()}`}
        shortcut={`Alt+${word}`}
        disabled={members[index + step] === undefined}
        onClick={() => move(index, index + step)}
      />
    );
    return (
      <>
        {type.ordered && (
          <span className="member-movers">
            {mover(-1, ArrowUp, 'Up')}
            {mover(1, ArrowDown, 'Down')}
          </span>
        )}
        <IconButton
          small
          icon={Minus}
          label={`${keepsPlaces ? 'Unset' : 'Remove'} ${member}`}
          onClick={() => onChange(keepsPlaces ? members.with(index, null) : members.toSpliced(index, 1))}
        />
      </>
    );
  }

  const addButton = (
    <Button
      small
      icon={Plus}
      data-control={members.length === 0 ? 'aggregate' : undefined}
      aria-label={`Add to ${name}`}
      aria-describedby={control['aria-describedby']}
      disabled={members.length >= type.most}
      onClick={add}
    >
      Add
    </Button>
  );
  return (
    <div className="aggregate" role="group" aria-label={name}>
      {members.length > 0 && (
        <ol ref={list}>
          {shown.map((member, offset) => {
            const index = start + offset;
            const label = `${name} ${type.first + index}`;
            return (
              <li key={index} onKeyDown={(event) => onKeyDown(event, index)}>
                <span className="member-index">{type.ordered ? type.first + index : '•'}</span>
                <div>
                  <ValueEditor
                    type={type.member}
                    value={member}
                    onChange={(changed, run) => onChange(members.with(index, changed), run)}
                    place={{ ...place, path: [...place.path, index] }}
                    control={{ 'aria-label': label }}
                    targets={targets}
                    tools={toolsOf(index, label)}
                  />
                </div>
              </li>
            );
          })}
        </ol>
      )}
      <div className="editor-line">
        {addButton}
        <span className="field-note truncate spacer">
          {value === null ? 'No value' : members.length === 0 ? 'Empty' : counted(members.length, 'member')}
        </span>
        {members.length > MEMBERS_AT_A_TIME && <Pager start={start} count={members.length} onTurn={setFrom} />}
        {isBlank && (value !== null || type.least === 0) && (
          <Button small variant="ghost" onClick={() => onChange(value === null ? [] : null)}>
            {value === null ? 'Set empty' : 'Unset'}
          </Button>
        )}
        {tools}
      </div>
    </div>
  );
}

function pageOf(index: number): number {
  return Math.max(0, index - (index % MEMBERS_AT_A_TIME));
}

function Pager({ start, count, onTurn }: { start: number; count: number; onTurn: (start: number) => void }): ReactNode {
  const next = start + MEMBERS_AT_A_TIME;
  return (
    <>
      <Button small variant="ghost" disabled={start === 0} onClick={() => onTurn(start - MEMBERS_AT_A_TIME)}>
        Earlier
      </Button>
      <Button small variant="ghost" disabled={next >= count} onClick={() => onTurn(next)}>
        Later
      </Button>
    </>
  );
}
