/** Decides which new files go into a set, and which of its open files they replace, where several declare one schema. */
import type { ReadFile } from './reading.ts';

export interface OpenFile {
  name: string;
  text: string;
  schemas: readonly { name: string }[];
}

export type NewOrOpenFile = ReadFile | OpenFile;

/** Schemas that several files declare, with those files. */
export interface NameClash {
  schemas: string[];
  declaring: NewOrOpenFile[];
}

export interface FileChoice {
  /** New and open files. Each schema is taken from the first that declares it. */
  order: readonly NewOrOpenFile[];
  /** The files with syntax errors that are to be opened all the same. */
  mending: readonly ReadFile[];
}

export interface ChoiceOutcome {
  /** The files of the set, from the highest priority. A new file is renamed if its name is taken. */
  kept: { name: string; file: NewOrOpenFile }[];
  closed: string[];
}

export function isNew(file: NewOrOpenFile): file is ReadFile {
  return 'faults' in file;
}

/** New files come before open ones, later editions before earlier ones. A text that is there already is left out. */
export function initialChoice(candidates: readonly ReadFile[], open: readonly OpenFile[]): FileChoice {
  const texts = new Set(open.map(({ text }) => text));
  const distinct = candidates.filter(({ text }) => !texts.has(text) && texts.add(text));
  distinct.sort((a, b) => editionOf(b) - editionOf(a) || b.text.length - a.text.length);
  const sound = distinct.filter(({ faults }) => faults.length === 0);
  return { order: [...sound, ...open, ...distinct.filter((other) => !sound.includes(other))], mending: [] };
}

export function prefer(choice: FileChoice, file: NewOrOpenFile): FileChoice {
  return { ...choice, order: [file, ...choice.order.filter((other) => other !== file)] };
}

export function setMending(choice: FileChoice, candidate: ReadFile, wanted: boolean): FileChoice {
  const others = choice.mending.filter((other) => other !== candidate);
  return wanted ? prefer({ ...choice, mending: [...others, candidate] }, candidate) : { ...choice, mending: others };
}

/** Puts a file that was read again, in another encoding, in the place of its earlier reading. */
export function replaceCandidate({ order, mending }: FileChoice, old: ReadFile, next: ReadFile): FileChoice {
  return {
    order: order.map((file) => (file === old ? next : file)),
    mending: mending.map((candidate) => (candidate === old ? next : candidate)),
  };
}

/** The clashes that involve a new file. Files are sorted by name, so that a choice does not reorder the dialog. */
export function clashesOf(choice: FileChoice): NameClash[] {
  const byName = filesIncluded(choice).sort((a, b) => a.name.localeCompare(b.name) || a.text.length - b.text.length);
  const clashes = new Map<string, NameClash>();
  for (const { name, declaring } of declarersIn(byName).values()) {
    if (declaring.length < 2 || !declaring.some(isNew)) continue;
    const key = declaring.map((other) => byName.indexOf(other)).join();
    if (!clashes.has(key)) clashes.set(key, { schemas: [], declaring });
    clashes.get(key)!.schemas.push(name);
  }
  return [...clashes.values()];
}

export function chosenFileOf({ order }: FileChoice, { declaring }: NameClash): NewOrOpenFile {
  return order.find((file) => declaring.includes(file))!;
}

export function needsReview(choice: FileChoice): boolean {
  const isDoubtful = ({ faults, doubt }: ReadFile): boolean => faults.length > 0 || doubt !== undefined;
  return choice.order.filter(isNew).some(isDoubtful) || clashesOf(choice).length > 0;
}

/** A file that loses every one of its schemas is left out, or closed if it was open. */
export function outcomeOf(choice: FileChoice): ChoiceOutcome {
  const files = filesIncluded(choice);
  const winners = new Set([...declarersIn(files).values()].map(({ declaring }) => declaring[0]));
  const staying = files.filter((file) => file.schemas.length === 0 || winners.has(file));
  const names = staying.flatMap((file) => (isNew(file) ? [] : file.name));
  const kept = staying.map((file) => {
    if (!isNew(file)) return { name: file.name, file };
    names.push(unusedName(file.name, names));
    return { name: names.at(-1)!, file };
  });
  const closed = files.flatMap((file) => (isNew(file) || staying.includes(file) ? [] : file.name));
  return { kept, closed };
}

export function unusedName(name: string, taken: readonly string[], { hasExtension = true } = {}): string {
  let unused = name;
  for (let copy = 2; taken.includes(unused); copy++)
    unused = name.replace(hasExtension ? /(\.\w+)?$/ : /()$/, ` (${copy})$1`);
  return unused;
}

function filesIncluded({ order, mending }: FileChoice): NewOrOpenFile[] {
  return order.filter((file) => !isNew(file) || file.faults.length === 0 || mending.includes(file));
}

function declarersIn(files: readonly NewOrOpenFile[]): Map<string, { name: string; declaring: NewOrOpenFile[] }> {
  const declarers = new Map<string, { name: string; declaring: NewOrOpenFile[] }>();
  for (const file of files) {
    for (const { name } of file.schemas) {
      const key = name.toLowerCase();
      const declaring = declarers.get(key)?.declaring ?? [];
      if (!declaring.includes(file)) declarers.set(key, { name, declaring: [...declaring, file] });
    }
  }
  return declarers;
}

function editionOf({ schemas }: ReadFile): number {
  return Number(/version\s*\((\d+)\)/i.exec(schemas[0]?.version ?? '')?.[1] ?? 0);
}
