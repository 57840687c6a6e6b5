/**
 * Decodes Korean as browsers do. Their euc-kr is Windows code page 949, which adds to EUC-KR the 8,822 Hangul syllables
 * that it lacks. Node's decoder has only EUC-KR, and garbles the others in silence.
 */
export class KoreanDecoder {
  /** The first byte of a pair that the last piece ended in. */
  private lead = 0;

  decode(bytes: Uint8Array = new Uint8Array(), { stream = false } = {}): string {
    const table = (pairs ??= tableOfPairs());
    const units = new Uint16Array(bytes.length + 2);
    let length = 0;
    for (const byte of bytes) {
      const { lead } = this;
      this.lead = 0;
      const unit = lead && table[(lead << 8) | byte]!;
      if (lead) units[length++] = unit || REPLACEMENT;
      // After a pair that is no character, a second byte in ASCII counts by itself.
      if (unit || (lead && byte >= 0x80)) continue;
      if (byte > 0x80 && byte < 0xff) this.lead = byte;
      else units[length++] = byte < 0x80 ? byte : REPLACEMENT;
    }
    if (!stream && this.lead) units[length++] = REPLACEMENT;
    return new TextDecoder('utf-16le').decode(units.subarray(0, length));
  }
}

const REPLACEMENT = 0xfffd;
const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;

let pairs: Uint16Array | undefined;

/** The added syllables fill the unused pairs from 0x8141 on, in the order of Unicode. */
function tableOfPairs(): Uint16Array {
  const table = new Uint16Array(1 << 16);
  const eucKr = new TextDecoder('euc-kr');
  for (let lead = 0xa1; lead <= 0xfe; lead++)
    for (let trail = 0xa1; trail <= 0xfe; trail++)
      table[(lead << 8) | trail] = eucKr.decode(Uint8Array.of(lead, trail)).charCodeAt(0);

  const known = new Set(table);
  let syllable = FIRST_SYLLABLE;
  for (let lead = 0x81; lead <= 0xc6; lead++) {
    for (let trail = 0x41; trail <= (lead < 0xa1 ? 0xfe : 0xa0); trail++) {
      if (trail < 0x81 && !/[A-Za-z]/.test(String.fromCharCode(trail))) continue;
      while (known.has(syllable)) syllable++;
      if (syllable <= LAST_SYLLABLE) table[(lead << 8) | trail] = syllable++;
    }
  }
  return table;
}
