import type { ReactNode } from 'react';
import type { Explanation } from '../../../validation/index.ts';
import { ToneIcon } from '../../ui/status.tsx';
import type { ExplainedProblem } from '../model/problems.ts';

/** A problem in full. For a rule, also its text and the values that it read. */
export function ProblemNote({
  problem: { severity, message, explanation },
}: {
  problem: Omit<ExplainedProblem, 'code'>;
}): ReactNode {
  return (
    <div className="problem-note" data-tone={severity}>
      <ToneIcon tone={severity} />
      <div>
        <p>{message}</p>
        {explanation && <RuleExplanation {...explanation} />}
      </div>
    </div>
  );
}

/** It starts folded, because the message gives the cause already, and this would push the fields out of view. */
function RuleExplanation({ text, values }: Explanation): ReactNode {
  return (
    <details>
      <summary>The rule, and the values that it read</summary>
      <pre className="code-block">{text}</pre>
      {values.length > 0 && (
        <dl aria-label="Values that the rule read">
          {values.map(({ name, value }, index) => (
            <div key={index}>
              <dt>{name}</dt> <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
    </details>
  );
}

export function ProblemNotes({ problems }: { problems: readonly ExplainedProblem[] }): ReactNode {
  return problems.map((problem, index) => <ProblemNote key={index} problem={problem} />);
}
