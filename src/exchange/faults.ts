import { BytePositions } from '../text/byte-positions.ts';
import type { Diagnostic, Severity } from '../text/diagnostic.ts';
import { LIMITS, megabytes } from './limits.ts';

/**
 * Unwinds a parser to where it can recover, and never leaves this folder. It is no `Error`, whose stack trace would be
 * most of the cost of a file with many faults.
 */
export class ReadFault {
  constructor(
    readonly offset: number,
    readonly message: string,
    readonly code: 'syntax' | 'limit' = 'syntax',
  ) {}
}

/** Ends the reading of the whole file. */
export class FatalReadFault {
  constructor(readonly fault: ReadFault) {}
}

/** Gives the fault that `parse` throws as a value. */
export function attempt<Result>(parse: () => Result): Result | ReadFault {
  try {
    return parse();
  } catch (thrown) {
    if (thrown instanceof ReadFault) return thrown;
    throw thrown;
  }
}

export function nestingFault(offset: number): ReadFault {
  return new ReadFault(offset, `values are nested deeper than the nesting limit of ${LIMITS.nesting}`, 'limit');
}

export function refuseIfOversize(start: number, end: number): void {
  if (end - start <= LIMITS.recordBytes) return;
  throw new FatalReadFault(
    new ReadFault(start, `this is longer than the record size limit of ${megabytes(LIMITS.recordBytes)}`, 'limit'),
  );
}

/** Collects the faults of one file as diagnostics. */
export class FaultLog {
  readonly positions: BytePositions;

  private readonly listed: Diagnostic[] = [];
  private readonly counts = { error: 0, warning: 0, info: 0 };

  constructor(
    private readonly file: string | undefined,
    bytes: Uint8Array,
  ) {
    this.positions = new BytePositions(bytes);
  }

  /** The message may start in lower case, to follow the instance's id. */
  add(severity: Severity, code: string, offset: number, message: string, instance?: number): void {
    if (++this.counts[severity] > LIMITS.reportedFaults) return;
    this.listed.push({
      severity,
      code,
      message: instance === undefined ? message[0]!.toUpperCase() + message.slice(1) : `#${instance}: ${message}`,
      ...(this.file && { file: this.file }),
      ...this.positions.at(offset),
      ...(instance !== undefined && { instance }),
    });
  }

  addFault({ code, offset, message }: ReadFault, instance?: number): void {
    this.add('error', code, offset, message, instance);
  }

  addDuplicate(offset: number, id: number, firstOffset: number): void {
    const message = `this id is taken by the instance on line ${this.positions.at(firstOffset).line}. Give one of them another`;
    this.add('error', 'duplicate-id', offset, message, id);
  }

  diagnostics(): Diagnostic[] {
    const summaries = (['error', 'warning'] as const)
      .filter((severity) => this.counts[severity] > LIMITS.reportedFaults)
      .map((severity) => ({
        severity,
        code: 'limit',
        message: `Reading gave ${this.counts[severity]} ${severity}s, of which the first ${LIMITS.reportedFaults} are listed`,
        ...(this.file && { file: this.file }),
      }));
    return [...this.listed, ...summaries];
  }
}
