import { getSystemErrorMap } from 'node:util';
import { hasErrors, type Diagnostic } from '../text/diagnostic.ts';

export const Status = { fine: 0, inputHasErrors: 1, couldNotRun: 2 } as const;

/** Ends a command with its message and the status `couldNotRun`. */
export class CannotRun extends Error {}

/** Makes the exit status say so if there is an error among these. */
export function judge(diagnostics: readonly Diagnostic[]): void {
  if (hasErrors(diagnostics)) process.exitCode = Status.inputHasErrors;
}

/** For an error of the operating system, `Cannot read a.stp: no such file or directory`. Any other is left as it is. */
export function explained(error: unknown, attempt: string): unknown {
  const { errno } = error as NodeJS.ErrnoException;
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return reason ? new CannotRun(`Cannot ${attempt}: ${reason}`) : error;
}
