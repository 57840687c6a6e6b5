import { ArrowUpRight, ChevronUp, SquarePen, X } from 'lucide-react';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { isKind, reference } from '../../../dataset/value.ts';
import { IconButton } from '../../ui/button.tsx';
import { matchesShortcut } from '../../ui/shortcut.ts';
import { useQuery } from '../../worker/use-query.ts';
import { data } from '../client.ts';
import { act } from '../editing.ts';
import type { ReferenceCandidates } from '../model/forms/candidates.ts';
import type { ReferenceType } from '../model/forms/field-type.ts';
import type { NamedInstance } from '../../../library/labels/instance-label.ts';
import { focusArrived, selectInstance, useFocusRequest } from '../selection.ts';
import { holdingKeys } from './type-ahead.ts';
import { candidateOptions, noteOn, type CandidateHandlers } from './candidate-options.tsx';
import { Combobox, type Option } from './combobox.tsx';
import { focusNextControl, type EditorProps } from './editor-props.ts';
import { NestedForm } from './instance-fields.tsx';
import { ProblemNote } from './problem-note.tsx';
import { useUnconfirmedText } from './unconfirmed-text.ts';

/** Searches the instances that fit, creates one in place, or takes a date or a duration as one line of text. */
export function ReferenceEditor(props: EditorProps<ReferenceType>): ReactNode {
  const { type, value, onChange, place, control, targets, tools } = props;
  const [open, setOpen] = useState(false);
  const [expanded, setExpanded] = useState(false);
  const id = isKind(value, 'reference') ? value.id : undefined;
  const { text: typed, fault, setText: setTyped, leave } = useUnconfirmedText(place, id, enterOnLeaving);
  // Changing `#7 48 hours` to `#7 72 hours` means the new duration.
  const search = typed?.replace(new RegExp(`^#${id} (?=\\S)`), '') ?? '';
  const found = useQuery(data.candidates, open ? [type.entities, search, place.id] : undefined).value;
  const confirmedCandidates = (): Promise<ReferenceCandidates | undefined> =>
    data.confirmedCandidates(type.entities, search, place.id);
  const enterQuickly = (): Promise<unknown> =>
    act({ kind: 'quick-entry', place, accepted: type.entities, text: search });

  async function create(entity: string, label: string | undefined): Promise<void> {
    const created = (await act({ kind: 'create-in-place', place, entity, label }))?.instance;
    if (created === undefined) return;
    useFocusRequest.setState({ request: { id: created } });
    setExpanded(true);
    await focusArrived();
  }

  function optionsOf(candidates: ReferenceCandidates | undefined): Option[] {
    const choices: CandidateHandlers = {
      enterQuickly,
      create: (entity, label) => holdingKeys(() => create(entity, label)),
      refer: (target) => onChange(reference(target)),
    };
    return (candidates ? candidateOptions(candidates, choices) : []).map((option) => ({
      ...option,
      choose() {
        setTyped(undefined);
        option.choose();
      },
    }));
  }

  /** The list may still answer an earlier keystroke, so Enter asks again. */
  async function confirm(): Promise<void> {
    if (typed === undefined && !(open && id === undefined)) return focusNextControl();
    setTyped(undefined);
    if (typed === '' && id !== undefined) return onChange(null);
    await holdingKeys(async () => {
      const [first] = optionsOf(await confirmedCandidates());
      if (first) return first.choose();
      // The keys that were held must find the text in the field again.
      flushSync(() => setTyped(typed));
      setOpen(true);
    });
  }

  /** Leaving the field enters a date or a duration. Other text was only a search, and the reason is returned. */
  async function enterOnLeaving(text: string): Promise<string | undefined> {
    if (text === '') return void (id !== undefined && onChange(null));
    if (type.placeholder && (await enterQuickly())) return undefined;
    const fault = type.placeholder && (await confirmedCandidates())?.fault;
    return `${fault ?? 'Choose from the list'}.`;
  }

  return (
    <>
      <div className="editor-line">
        <Combobox
          data-control="reference"
          {...control}
          value={typed ?? (id === undefined ? '' : textOf(id, targets.get(id)))}
          title={id === undefined ? undefined : targets.get(id)?.entity}
          placeholder={type.placeholder ?? 'Search, or create one'}
          options={optionsOf(found)}
          note={found && noteOn(found)}
          suggestsFirst={typed === undefined ? id === undefined : typed !== '' || id === undefined}
          open={open}
          onOpenChange={setOpen}
          onChange={(event) => setTyped(event.target.value)}
          onFocus={(event) => event.target.select()}
          onKeyDown={(event) => typed !== undefined && matchesShortcut(event, 'Ctrl+Z') && event.stopPropagation()}
          onMouseDown={selectOnFirstClick}
          onEnter={confirm}
          onEscape={() => setTyped(undefined)}
          onBlur={leave}
        />
        {id !== undefined && (
          <>
            <IconButton
              small
              className="editor-inset"
              tabIndex={-1}
              icon={X}
              label="Unset"
              onClick={() => onChange(null)}
            />
            <IconButton
              small
              icon={expanded ? ChevronUp : SquarePen}
              label={`Edit #${id} here`}
              aria-expanded={expanded}
              onClick={() => setExpanded(!expanded)}
            />
            {!tools && (
              <IconButton small icon={ArrowUpRight} label={`Go to #${id}`} onClick={() => selectInstance(id)} />
            )}
          </>
        )}
        {tools}
      </div>
      {fault && (
        <ProblemNote
          problem={{
            severity: 'warning',
            message: `“${typed}” was not entered. ${fault} Esc in the field discards it.`,
          }}
        />
      )}
      {expanded && id !== undefined && <NestedForm key={id} id={id} />}
    </>
  );
}

/** The browser would put a caret where the click is, and typing would add to the name of the present instance. */
function selectOnFirstClick(event: MouseEvent<HTMLInputElement>): void {
  if (document.activeElement === event.currentTarget) return;
  event.preventDefault();
  event.currentTarget.focus();
}

function textOf(id: number, target: NamedInstance | undefined): string {
  return target ? `#${id} ${target.label || target.entity || '(missing)'}` : `#${id}`;
}
