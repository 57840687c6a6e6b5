/** The control directives of a string (ISO 10303-21, 6.4.3). */

const CHARACTERS = String.raw`S\\([ -~]|$)|P([A-I])\\|X\\([\dA-Fa-f]{2})|X([24])\\([\dA-Fa-f]*)\\X0\\`;
const DIRECTIVES = {
  all: new RegExp(String.raw`\\(?:${CHARACTERS}|(\\)|([NF])\\)?`, 'g'),
  /** For a string whose writer did not escape backslashes, so that `\\server\F\a\b` is a path. */
  characters: new RegExp(String.raw`\\(?:${CHARACTERS})?`, 'g'),
};

const pageDecoders = new Map<number, TextDecoder>();

/** Decodes one string from the left, in the pieces into which its apostrophes cut it. */
export class StringDecoder {
  text = '';
  /** A backslash began no directive, and was kept as text. */
  hasStrayBackslash = false;
  /** The last piece ended in `\S\`, which takes the apostrophe after it for its character. */
  tookApostrophe = false;

  /** The part of ISO 8859 that `\S\` refers to. */
  private page = 1;

  constructor(private readonly directives: keyof typeof DIRECTIVES) {}

  get hasLoneSurrogate(): boolean {
    return /\p{Surrogate}/u.test(this.text);
  }

  add(piece: string): void {
    this.tookApostrophe = false;
    const directive = DIRECTIVES[this.directives];
    let taken = 0;
    for (let match = directive.exec(piece); match; match = directive.exec(piece)) {
      const decoded = this.decode(match);
      this.hasStrayBackslash ||= decoded === undefined;
      this.text += piece.slice(taken, match.index) + (decoded ?? match[0]);
      taken = directive.lastIndex;
    }
    this.text += piece.slice(taken);
  }

  private decode([, shifted, page, byte, width, digits, backslash, print]: RegExpExecArray): string | undefined {
    if (backslash) return backslash;
    if (byte) return String.fromCharCode(parseInt(byte, 16));
    if (width) return decodeHex(digits!, Number(width) * 2);
    if (page) this.page = page.charCodeAt(0) - 0x40;
    if (page ?? print) return '';
    if (shifted === undefined) return undefined;
    this.tookApostrophe = shifted === '';
    return characterOnPage(this.page, (shifted || "'").charCodeAt(0) + 0x80);
  }
}

function characterOnPage(page: number, code: number): string {
  if (page === 1) return String.fromCharCode(code);
  if (!pageDecoders.has(page)) pageDecoders.set(page, new TextDecoder(`iso-8859-${page}`));
  return pageDecoders.get(page)!.decode(Uint8Array.of(code));
}

function decodeHex(digits: string, width: number): string | undefined {
  if (digits.length % width !== 0) return undefined;
  let text = '';
  for (let at = 0; at < digits.length; at += width) {
    const code = parseInt(digits.slice(at, at + width), 16);
    if (code > 0x10ffff) return undefined;
    text += String.fromCodePoint(code);
  }
  return text;
}

export function formatString(text: string): string {
  if (/^[ -&(-[\]-~]*$/.test(text)) return `'${text}'`;
  return `'${text.replace(/['\\]/g, '$&$&').replace(/[^ -~]+/g, encodeRun)}'`;
}

/** For text that is written back as it came: only what is beyond ASCII changes, into what a string would have. */
export function asAscii(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[\x80-\uffff]+/g, encodeRun);
}

function encodeRun(run: string): string {
  let encoded = '';
  let width = 0;
  for (const character of run) {
    const needed = character.length * 2;
    if (needed !== width) encoded += `${width ? '\\X0\\' : ''}\\X${needed}\\`;
    width = needed;
    encoded += character
      .codePointAt(0)!
      .toString(16)
      .toUpperCase()
      .padStart(width * 2, '0');
  }
  return `${encoded}\\X0\\`;
}
