import { useEffect, useEffectEvent, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { SearchInput } from '../../ui/field.tsx';
import { OptionRow } from '../form/combobox.tsx';
import type { EntityChoice } from '../model/forms/entities.ts';
import { matchingChoices } from '../model/forms/entity-search.ts';
import { holdKeys } from '../form/type-ahead.ts';

const MOST_LISTED = 150;

interface EntityPickerProps {
  /** Undefined while they are on their way. The user can type, and press Enter, meanwhile. */
  choices: readonly EntityChoice[] | undefined;
  onChoose: (choice: EntityChoice) => void;
}

/** A search field over a list. Enter takes the marked entity. */
export function EntityPicker({ choices, onChoose }: EntityPickerProps): ReactNode {
  const id = useId();
  const [search, setSearch] = useState('');
  const [active, setActive] = useState(0);
  const [confirmedEarly, setConfirmedEarly] = useState(false);
  const matching = matchingChoices(choices ?? [], search);
  const listed = matching.slice(0, MOST_LISTED);

  function find(text: string): void {
    setSearch(text);
    setActive(0);
  }

  function choose(choice: EntityChoice | undefined): void {
    if (!choice) return;
    find('');
    onChoose(choice);
  }

  const chooseFirst = useEffectEvent(() => choose(listed[0]));
  const due = confirmedEarly && choices !== undefined;
  useEffect(() => {
    if (due) chooseFirst();
  }, [due]);
  useEffect(() => (confirmedEarly && !due ? holdKeys() : undefined), [confirmedEarly, due]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown') setActive(Math.min(active + 1, listed.length - 1));
    else if (event.key === 'ArrowUp') setActive(Math.max(active - 1, 0));
    else if (event.key === 'Enter' && !choices) setConfirmedEarly(true);
    else if (event.key === 'Enter') choose(listed[active]);
    else return;
    event.preventDefault();
  }

  return (
    <div className="entity-picker">
      <SearchInput
        autoFocus
        label="Find an entity"
        role="combobox"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={listed[active] && `${id}-${active}`}
        value={search}
        onChange={({ target }) => find(target.value)}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" aria-label="Entities" tabIndex={-1}>
        {listed.map((choice, at) => {
          const name = [choice.entity, choice.attribute].filter(Boolean).join('.');
          return (
            <OptionRow key={name} id={`${id}-${at}`} active={at === active} onChoose={() => choose(choice)}>
              <span className="entity-picker-name">{name}</span>{' '}
              <span className="muted truncate" title={choice.description}>
                {choice.description}
              </span>
            </OptionRow>
          );
        })}
        {choices && (matching.length > listed.length || listed.length === 0) && (
          <div className="combobox-note" role="option" aria-disabled aria-selected={false}>
            {listed.length === 0 ? 'No entity that can have instances matches.' : 'Type to find the others.'}
          </div>
        )}
      </div>
    </div>
  );
}
