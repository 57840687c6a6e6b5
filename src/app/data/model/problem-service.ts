/** The functions of the model worker that the list of problems calls. */
import { explained, problemsOf, severitiesOf } from './problems.ts';
import { ofOpen } from './views/about-open.ts';

export const problemService = {
  resumeChecking: ofOpen(({ checking }) => checking.resume()),
  cancelChecking: ofOpen(({ checking }) => checking.cancel()),
  problems: ofOpen((copy, start: number, end: number) => {
    const { all } = problemsOf(copy);
    return { count: all.length, start, rows: all.slice(start, end).map(explained) };
  }),
  severities: ofOpen(severitiesOf),
};
