/** All that is wrong with a dataset: in its schema, its file, its header and its instances. */
import type { Header } from '../../../dataset/header.ts';
import { checkHeader } from '../../../exchange/header-check.ts';
import { placeOf, type Diagnostic, type Severity } from '../../../text/diagnostic.ts';
import { explanationOf, type Explanation } from '../../../validation/index.ts';
import type { WorkingCopy } from './workbench/working-copy.ts';

export type ProblemCounts = Record<Severity, number>;

export interface ExplainedProblem extends Diagnostic {
  /** For a rule that failed: its text and the values that it read. */
  explanation?: Explanation;
}

interface ProblemList {
  version: number;
  /** Errors first. */
  all: Diagnostic[];
  /** The same problems, apart and in the order in which they were found. */
  ofSchema: Diagnostic[];
  ofFile: Diagnostic[];
  counts: ProblemCounts;
}

const SEVERITIES = ['error', 'warning', 'info'] as const;
const lists = new WeakMap<WorkingCopy, ProblemList>();

export function problemsOf(copy: WorkingCopy): ProblemList {
  const { version } = copy.checking;
  let list = lists.get(copy);
  if (list?.version !== version) {
    const [ofSchema, ofFile] = [schemaProblemsOf(copy), fileProblemsOf(copy).concat(copy.checking.diagnostics())];
    const found = ofSchema.concat(ofFile);
    const [errors, warnings, infos] = SEVERITIES.map((wanted) => found.filter(({ severity }) => severity === wanted));
    const counts = { error: errors!.length, warning: warnings!.length, info: infos!.length };
    lists.set(copy, (list = { version, all: errors!.concat(warnings!, infos!), ofSchema, ofFile, counts }));
  }
  return list;
}

export function problemsOfInstance(copy: WorkingCopy, id: number): Diagnostic[] {
  const read = copy.autosave.hasChanged(id) ? [] : (copy.reading?.diagnostics ?? []);
  return [...read.filter(({ instance }) => instance === id), ...copy.checking.diagnosticsOf(id)];
}

/** The worst severity of each of the instances that has a problem. */
export function severitiesOf(copy: WorkingCopy, ids: readonly number[]): Map<number, Severity> {
  const severities = new Map<number, Severity>();
  for (const id of ids) {
    const problems = problemsOfInstance(copy, id);
    const worst = SEVERITIES.find((wanted) => problems.some(({ severity }) => severity === wanted));
    if (worst) severities.set(id, worst);
  }
  return severities;
}

/** Adds the text of a failed rule and the values that it read, which do not survive the way to the page otherwise. */
export function explained(problem: Diagnostic): ExplainedProblem {
  const explanation = explanationOf(problem);
  return explanation ? { ...problem, explanation } : problem;
}

function schemaProblemsOf(copy: WorkingCopy): Diagnostic[] {
  return copy.schemaErrors().map((error) => {
    const { severity, code, message } = error;
    return { severity, code, message: `In the schema, at ${placeOf(error)}: ${message}` };
  });
}

/** A fault that was found while reading the file is listed until the user edits its instance, or the header. */
function fileProblemsOf({ reading, dataset, autosave }: WorkingCopy): Diagnostic[] {
  const read = (reading?.diagnostics ?? []).filter(
    ({ instance }) => instance === undefined || !autosave.hasChanged(instance),
  );
  if (reading && isSameHeader(reading.header, dataset.header)) return read;
  const header = checkHeader(dataset.header).map(({ severity, message }) => ({ severity, code: 'header', message }));
  return [...header, ...read.filter(({ code }) => code !== 'header')];
}

export function isSameHeader(a: Header, b: Header): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
