/** What ordinary text looks like in each encoding, with a character for each byte. */
const TYPICAL_TEXT: Record<string, RegExp> = {
  'utf-8': /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g,
  // A lone accented letter or sign, or up to three inside a Latin word.
  'windows-1252':
    /(?<![\x80-\xff])(?:[\x80\x85\x8a\x8c\x8e\x91-\x97\x99\x9a\x9c\x9e\xa0-\xff]|(?<=[A-Za-z])[\xc0-\xff]{2,3}|[\xc0-\xff]{2}(?=[a-z]))(?![\x80-\xff])/g,
  // A whole Cyrillic word, in one case or capitalised.
  'windows-1251': /(?<![A-Za-z\x80-\xff])(?:[\xa8\xc0-\xdf]?[\xb8\xe0-\xff]+|[\xa8\xc0-\xdf]+)(?![A-Za-z\x80-\xff])/g,
  'koi8-r': /(?<![A-Za-z\x80-\xff])(?:[\xb3\xe0-\xff]?[\xa3\xc0-\xdf]+|[\xb3\xe0-\xff]+)(?![A-Za-z\x80-\xff])/g,
  // Punctuation, kana and the common kanji.
  shift_jis: /[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]/g,
  // A whole Cyrillic word again.
  ibm866: /(?<![A-Za-z\x80-\xff])(?:[\x80-\x9f\xf0]?[\xa0-\xaf\xe0-\xef\xf1]+|[\x80-\x9f\xf0]+)(?![A-Za-z\x80-\xff])/g,
  // Punctuation and the common hanzi.
  gb18030: /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/g,
  // Punctuation and the common Hangul syllables.
  'euc-kr': /[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]/g,
};

/**
 * The same bytes often make words in several of these encodings. The right one gives the most of the letters, characters
 * and syllables that are frequent in its language, in technical text above all.
 */
const FREQUENT: Record<string, RegExp> = {
  'windows-1251': /[оеаинтсрвл]/gi,
  'koi8-r': /[оеаинтсрвл]/gi,
  ibm866: /[оеаинтсрвл]/gi,
  gb18030:
    /[的一是不在有中大为上个件零部装配体图面板轴螺栓钉母孔座架盖套管线型模设计产品机电材料名称号工程标准组合主底外内壳圆形定位]/g,
  'euc-kr':
    /[가각간개거계고공과관구그기나는니다단대도동드라레로록롤료류를리립링마면명모문물미바방버베보본볼부분브비사상새서선설성소수스시아어에연와요용우원위유으은을의이인일자작장재전정제조주중지차체축치커케크키터테토트파판품프플하한함형호화회]/g,
};

const SAMPLE_BYTES = 1 << 16;
const CONTEXT = 64;

/** The offset of the first byte beyond ASCII at or after `from`, or the length if there is none. */
export function nextNonAscii(bytes: Uint8Array, from: number): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = from;
  while (at + 8 <= bytes.length && ((words.getInt32(at, true) | words.getInt32(at + 4, true)) & 0x80808080) === 0)
    at += 8;
  while (at < bytes.length && bytes[at]! < 0x80) at++;
  return at;
}

/** The encoding in which most of the bytes beyond ASCII make ordinary text. */
export function guessEncoding(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  const scores = Object.entries(TYPICAL_TEXT).map(([encoding, typical]) => ({
    encoding,
    unexplained: sample.replace(typical, '').replace(/[^\x80-\xff]/g, '').length,
  }));
  const least = Math.min(...scores.map(({ unexplained }) => unexplained));
  if (least === sample.replace(/[^\x80-\xff]/g, '').length) return 'windows-1252';
  const tied = scores.filter(({ unexplained }) => unexplained === least).map(({ encoding }) => encoding);
  if (!(tied[0]! in FREQUENT)) return tied[0]!;
  // Where even this ties, the earlier encoding in TYPICAL_TEXT wins.
  return tied.reduce((a, b) => (frequentShare(sample, b) > frequentShare(sample, a) ? b : a));
}

/** The share of frequent characters among those beyond ASCII. */
function frequentShare(sample: string, encoding: string): number {
  const frequent = FREQUENT[encoding];
  if (!frequent) return 0;
  const bytes = Uint8Array.from(sample, (character) => character.charCodeAt(0));
  const text = new TextDecoder(encoding).decode(bytes).replace(/[^\x80-\uffff]/g, '');
  return (text.match(frequent)?.length ?? 0) / text.length;
}

function sampleOf(bytes: Uint8Array): string {
  let sample = '';
  let taken = 0;
  for (
    let at = nextNonAscii(bytes, 0);
    at < bytes.length && sample.length < SAMPLE_BYTES;
    at = nextNonAscii(bytes, taken)
  ) {
    const start = Math.max(taken, at - 1);
    taken = at + CONTEXT;
    sample += String.fromCharCode(...bytes.subarray(start, taken));
  }
  return sample;
}
