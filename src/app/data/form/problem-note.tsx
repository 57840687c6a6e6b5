import type { ReactNode } from 'react';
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
        {explanation && <pre className="code-block">{explanation.text}</pre>}
        {explanation && explanation.values.length > 0 && (
          <dl aria-label="Values that the rule read">
            {explanation.values.map(({ name, value }, index) => (
              <div key={index}>
                <dt>{name}</dt> <dd>{value}</dd>
              </div>
            ))}
          </dl>
        )}
      </div>
    </div>
  );
}

export function ProblemNotes({ problems }: { problems: readonly ExplainedProblem[] }): ReactNode {
  return problems.map((problem, index) => <ProblemNote key={index} problem={problem} />);
}
