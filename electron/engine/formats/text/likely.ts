/** Weighs the legacy encodings that some bytes could be in. */
import { codecFor, roundTrips, type Codec } from './codec';
import { doubtOfCharacters, doubtOfFrequencies, doubtOfLetters } from './doubt';
import { ARABIC, BALTIC, CENTRAL, CYRILLIC, GREEK, HEBREW, THAI, TURKISH, WESTERN, type Language } from './languages';

type Judge = (text: string, bytes: string) => number;

const byWords =
  (languages: Language[], commonest?: string): Judge =>
  (text) =>
    doubtOfLetters(text, languages) + (commonest ? doubtOfFrequencies(text, commonest) : 0);
const byCharacters =
  (everyday: RegExp, character = /[\x80-\xff][^]/g): Judge =>
  (_text, bytes) =>
    doubtOfCharacters(bytes, character, everyday);

const USUAL = 'windows-1252';
const IN_CYRILLIC = byWords(CYRILLIC, 'оеаинтсрвлкдмі');

/** Among equals the first wins. */
const JUDGES: Record<string, Judge> = {
  [USUAL]: byWords(WESTERN),
  'windows-1250': byWords(CENTRAL),
  'iso-8859-2': byWords(CENTRAL),
  'windows-1254': byWords(TURKISH),
  macintosh: byWords(WESTERN),
  cp850: byWords(WESTERN),
  'windows-1257': byWords(BALTIC),
  'windows-1251': IN_CYRILLIC,
  'koi8-r': IN_CYRILLIC,
  cp866: IN_CYRILLIC,
  'windows-1253': byWords(GREEK, 'αάοόιίεέτσςνηήρπκ'),
  'windows-1255': byWords(HEBREW, 'יוהלארתבמשנ'),
  'windows-1256': byWords(ARABIC, 'اليمونرتبةدعه'),
  'windows-874': byWords(THAI, 'านรอกเงม่้ยลวดัีทตสิะไ'),
  shift_jis: byCharacters(/^[\x81-\x83\x88-\x98][^]/, /[\xa1-\xdf]|[\x80-\xff][^]/g),
  gb18030: byCharacters(/[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/),
  big5: byCharacters(/^[\xa1\xa4-\xc6]/),
  'euc-jp': byCharacters(/[\xa1\xa3-\xa5\xb0-\xcf][\xa1-\xfe]/),
  'euc-kr': byCharacters(/[\xa1\xa3\xb0-\xc8][\xa1-\xfe]/),
};

/** An encoding this close to the best is as likely; one this close is still possible, if other files speak for it. */
const LIKELY_MARGIN = 0.5;
const POSSIBLE_MARGIN = 1;
/** More words add time and no knowledge. */
const MAX_WEIGHED_BYTES = 1500;
/** On chardet's scale of 100, which knows how common each character is. Below this its answers are noise. */
const MULTI_BYTE_CONFIDENCE = 50;

export interface Verdict {
  /** Never empty; the likeliest first. */
  likely: Codec[];
  possible: Codec[];
}

/** Each different word once, so that a name that is in every row of a table counts as one. No encoding has these bytes inside a character. */
function distinctWords(sample: Buffer): Buffer {
  const words = new Set(sample.toString('latin1').split(/[\0-,/]+/));
  let kept = '';
  for (const word of words) if (kept.length < MAX_WEIGHED_BYTES && /[\x80-\xff]/.test(word)) kept += `${word} `;
  return Buffer.from(kept, 'latin1');
}

async function byCommonCharacters(sample: Buffer, codecs: Codec[]): Promise<Codec[]> {
  if (codecs.filter(({ lossless }) => !lossless).length < 2) return codecs;
  const [best, second] = (await import('chardet')).analyse(sample);
  const codec = codecs.find(({ name, lossless }) => !lossless && name === best?.name.toLowerCase());
  return codec && best && best.confidence >= MULTI_BYTE_CONFIDENCE && best.confidence > (second?.confidence ?? 0) ? [codec] : codecs;
}

/** Most files are Western, and that is settled without a look at any other encoding. */
export async function usualIfFaultless(sample: Buffer): Promise<Codec | null> {
  const codec = await codecFor(USUAL);
  return doubtOfLetters(codec.decode(distinctWords(sample)), WESTERN) === 0 ? codec : null;
}

/** `sample` holds text that is not UTF-8. Windows-1252 stands alone unless another encoding reads better. */
export async function weighEncodings(sample: Buffer): Promise<Verdict> {
  const words = distinctWords(sample);
  const weighed: { codec: Codec; doubt: number }[] = [];
  for (const [name, judge] of Object.entries(JUDGES)) {
    const codec = await codecFor(name);
    const text = codec.decode(words);
    if (roundTrips(codec, words, text)) weighed.push({ codec, doubt: judge(text, words.toString('latin1')) });
  }
  const [best] = weighed.sort((a, b) => a.doubt - b.doubt);
  const within = (margin: number): Codec[] => weighed.filter(({ doubt }) => doubt <= (best?.doubt ?? 0) + margin).map(({ codec }) => codec);
  const possible = within(POSSIBLE_MARGIN);
  if (best?.codec.name === USUAL) return { likely: [best.codec], possible };
  // One odd word, such as a name or a slip of the pen, does not rule out Western text.
  const likely = new Set([...(await byCommonCharacters(sample, within(LIKELY_MARGIN))), ...possible.filter(({ name }) => name === USUAL)]);
  return { likely: [...likely], possible };
}
