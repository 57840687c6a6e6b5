/** The two things that countries write differently and that one cell may not reveal: dates and decimal marks. */
import { dayReadingsOf, type DayOrder } from '../../../../../library/time/date-text.ts';

export type DecimalMark = '.' | ',';

export interface Conventions {
  dayOrder?: DayOrder;
  decimalMark?: DecimalMark;
}

/** Why a cell cannot be read. With `question`, it can once the user has chosen that convention. */
export class CellFault extends Error {
  constructor(
    message: string,
    readonly question?: keyof Conventions,
  ) {
    super(message);
  }
}

const numberPattern = (mark: string, separators: string): RegExp =>
  new RegExp(`^([+-]?)([1-9]\\d{0,2}(?:[${separators}]\\d{3})+|\\d*)(?:[${mark}](\\d*))?(e[+-]?\\d+)?$`, 'i');
const NUMBER_PATTERNS = { '.': numberPattern('.', ",\\s'’"), ',': numberPattern(',', ".\\s'’") };

/**
 * Reads dates and numbers under the conventions given, and keeps the evidence of the cells that can be read in one way
 * only. So "14/03/2026" in any row settles what "03/04/2026" means in another.
 */
export class ConventionReader {
  /** For each convention that mattered, the first cell that has two readings. */
  readonly ambiguous: Partial<Record<keyof Conventions, string>> = {};
  private readonly seen = { dayOrder: new Set<DayOrder>(), decimalMark: new Set<DecimalMark>() };

  /** With `pointByDefault`, "1.234" has a decimal point unless the other cells have decimal commas. */
  constructor(
    private readonly given: Conventions,
    private readonly pointByDefault: boolean,
  ) {}

  /** The conventions on which all the cells agree that could be read in one way only. */
  get evidence(): Conventions {
    const sole = <Choice>(choices: Set<Choice>): Choice | undefined =>
      choices.size === 1 ? [...choices][0] : undefined;
    return { dayOrder: sole(this.seen.dayOrder), decimalMark: sole(this.seen.decimalMark) };
  }

  /** The text with its date in ISO order, if it had day and month in doubtful order. */
  date(text: string): string {
    const readings = dayReadingsOf(text);
    return (readings && this.choose('dayOrder', text, readings, this.given.dayOrder)) ?? text;
  }

  /** The number as JavaScript writes it, or undefined if the text is none. */
  number(text: string): string | undefined {
    if (/^\d+$/.test(text)) return text;
    const readings: Partial<Record<DecimalMark, string>> = {};
    for (const mark of ['.', ','] as const) {
      const [, sign, whole = '', fraction, exponent = ''] = NUMBER_PATTERNS[mark].exec(withAsciiSigns(text)) ?? [];
      if (!whole && !fraction) continue;
      readings[mark] = `${sign}${whole.replace(/\D/g, '')}${fraction === undefined ? '' : `.${fraction}`}${exponent}`;
    }
    const assumed = this.pointByDefault && !text.includes(',') ? '.' : undefined;
    return this.choose('decimalMark', text, readings, this.given.decimalMark ?? assumed);
  }

  private choose<Choice extends string>(
    convention: keyof Conventions,
    text: string,
    readings: Partial<Record<Choice, string>>,
    chosen: Choice | undefined,
  ): string | undefined {
    const [first, second] = Object.entries(readings) as [Choice, string][];
    if (first && !second) (this.seen[convention] as Set<string>).add(first[0]);
    if (!first || !second || first[1] === second[1]) return first?.[1];
    this.ambiguous[convention] ??= text;
    if (chosen) return readings[chosen];
    throw new CellFault(`This may be ${first[1]} or ${second[1]}`, convention);
  }
}

/** Replaces a typographic minus, and the full-width digits and signs of East Asian text. */
function withAsciiSigns(text: string): string {
  return text.replace(/[−–]/g, '-').replace(/[＋-９]/g, (sign) => sign.normalize('NFKC'));
}
