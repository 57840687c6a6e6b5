import { useState, type ReactNode } from 'react';
import { Section } from '../../ui/panes.tsx';
import type { Run } from '../../../documentation/schema/code.ts';
import type { RuleDetails } from '../../../documentation/schema/members.ts';
import { Code } from './code.tsx';

/** A rule of a published schema can fill the pane by itself. */
const CHARACTERS_AT_FIRST = 110;

export function Rules({ rules }: { rules: RuleDetails[] }): ReactNode {
  return (
    <Section title="Rules" count={rules.length} flush>
      <ul className="members">
        {rules.map((rule, index) => (
          <Rule key={index} {...rule} />
        ))}
      </ul>
    </Section>
  );
}

function Rule({ label, inheritedFrom, text }: RuleDetails): ReactNode {
  const [whole, setWhole] = useState(false);
  const opening = openingOf(text);
  return (
    <li>
      <div className="member-head">
        <span className="member-name">{label}</span>
        {inheritedFrom && <span className="row-note truncate">from {inheritedFrom.name}</span>}
      </div>
      <Code runs={whole ? text : opening} />
      {opening.length < text.length && (
        <button type="button" className="rule-toggle" aria-expanded={whole} onClick={() => setWhole(!whole)}>
          {whole ? 'less' : '… more'}
        </button>
      )}
    </li>
  );
}

function openingOf(runs: readonly Run[]): readonly Run[] {
  const lengthOf = (part: readonly Run[]): number => part.reduce((sum, { text }) => sum + text.length, 0);
  if (lengthOf(runs) <= 2 * CHARACTERS_AT_FIRST) return runs;
  return runs.slice(
    0,
    runs.findIndex((_, index) => lengthOf(runs.slice(0, index + 1)) > CHARACTERS_AT_FIRST),
  );
}
