/** Which of some new files join the open ones, and which open ones give way. */
import type { Candidate } from './reading.ts';

export interface OpenFile {
  name: string;
  text: string;
  schemas: readonly { name: string }[];
}

export type Entrant = Candidate | OpenFile;

/** Schemas that the same files all declare. */
export interface Contest {
  schemas: string[];
  rivals: Entrant[];
}

export interface Intake {
  /** New and open files. Each schema is taken from the first that declares it. */
  order: readonly Entrant[];
  /** The files with syntax errors that are to be opened all the same. */
  mending: readonly Candidate[];
}

export interface Settlement {
  /** The first has the highest priority. New files have names of their own here. */
  kept: { name: string; entrant: Entrant }[];
  closed: string[];
}

export function isNew(entrant: Entrant): entrant is Candidate {
  return 'faults' in entrant;
}

/** New files come before open ones, later editions before earlier ones. A text that is there already is left out. */
export function beginIntake(candidates: readonly Candidate[], open: readonly OpenFile[]): Intake {
  const texts = new Set(open.map(({ text }) => text));
  const distinct = candidates.filter(({ text }) => !texts.has(text) && texts.add(text));
  distinct.sort((a, b) => editionOf(b) - editionOf(a) || b.text.length - a.text.length);
  const sound = distinct.filter(({ faults }) => faults.length === 0);
  return { order: [...sound, ...open, ...distinct.filter((other) => !sound.includes(other))], mending: [] };
}

export function prefer(intake: Intake, entrant: Entrant): Intake {
  return { ...intake, order: [entrant, ...intake.order.filter((other) => other !== entrant)] };
}

export function setMending(intake: Intake, candidate: Candidate, wanted: boolean): Intake {
  const others = intake.mending.filter((other) => other !== candidate);
  return wanted ? prefer({ ...intake, mending: [...others, candidate] }, candidate) : { ...intake, mending: others };
}

/** For a file that was read again in another encoding. */
export function replaceCandidate({ order, mending }: Intake, old: Candidate, next: Candidate): Intake {
  return {
    order: order.map((entrant) => (entrant === old ? next : entrant)),
    mending: mending.map((candidate) => (candidate === old ? next : candidate)),
  };
}

/** Those in which a new file takes part, by name. The rivals are by name too, so that a choice moves nothing. */
export function contestsOf(intake: Intake): Contest[] {
  const byName = takingPart(intake).sort((a, b) => a.name.localeCompare(b.name) || a.text.length - b.text.length);
  const contests = new Map<string, Contest>();
  for (const { name, rivals } of declarersIn(byName).values()) {
    if (rivals.length < 2 || !rivals.some(isNew)) continue;
    const key = rivals.map((rival) => byName.indexOf(rival)).join();
    if (!contests.has(key)) contests.set(key, { schemas: [], rivals });
    contests.get(key)!.schemas.push(name);
  }
  return [...contests.values()];
}

export function winnerOf({ order }: Intake, { rivals }: Contest): Entrant {
  return order.find((entrant) => rivals.includes(entrant))!;
}

export function needsReview(intake: Intake): boolean {
  const isDoubtful = ({ faults, doubt }: Candidate): boolean => faults.length > 0 || doubt !== undefined;
  return intake.order.filter(isNew).some(isDoubtful) || contestsOf(intake).length > 0;
}

/** A file that loses every one of its schemas is left out, or closed if it was open. */
export function settle(intake: Intake): Settlement {
  const entrants = takingPart(intake);
  const winners = new Set([...declarersIn(entrants).values()].map(({ rivals }) => rivals[0]));
  const staying = entrants.filter((entrant) => entrant.schemas.length === 0 || winners.has(entrant));
  const names = staying.flatMap((entrant) => (isNew(entrant) ? [] : entrant.name));
  const kept = staying.map((entrant) => {
    if (!isNew(entrant)) return { name: entrant.name, entrant };
    names.push(unusedName(entrant.name, names));
    return { name: names.at(-1)!, entrant };
  });
  const closed = entrants.flatMap((entrant) => (isNew(entrant) || staying.includes(entrant) ? [] : entrant.name));
  return { kept, closed };
}

export function unusedName(name: string, taken: readonly string[]): string {
  let unused = name;
  for (let copy = 2; taken.includes(unused); copy++) unused = name.replace(/(\.\w+)?$/, ` (${copy})$1`);
  return unused;
}

function takingPart({ order, mending }: Intake): Entrant[] {
  return order.filter((entrant) => !isNew(entrant) || entrant.faults.length === 0 || mending.includes(entrant));
}

function declarersIn(entrants: readonly Entrant[]): Map<string, { name: string; rivals: Entrant[] }> {
  const declarers = new Map<string, { name: string; rivals: Entrant[] }>();
  for (const entrant of entrants) {
    for (const { name } of entrant.schemas) {
      const key = name.toLowerCase();
      const rivals = declarers.get(key)?.rivals ?? [];
      if (!rivals.includes(entrant)) declarers.set(key, { name, rivals: [...rivals, entrant] });
    }
  }
  return declarers;
}

function editionOf({ schemas }: Candidate): number {
  return Number(/version\s*\((\d+)\)/i.exec(schemas[0]?.version ?? '')?.[1] ?? 0);
}
