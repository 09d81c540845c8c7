/** A three-way merge of files. Their bytes are only cut into lines, never decoded, so it holds for any encoding. */
import { isUtf8 } from 'node:buffer';
import { hunksBetween, mergeLines } from './lines';

export interface ByteChange {
  offset: number;
  removed: number;
  inserted: Buffer;
}

type Three<Value> = [base: Value, later: Value, wanted: Value];
type Form = 'ascii' | 'utf-8' | 'legacy' | 'utf-16le' | 'utf-16be' | 'binary';

const ENDING = /\r\n|\r|\n/g;
const LAST_ENDING = /(?:\r\n|\r|\n)$/;
/** A byte-order mark counts as a line, so that it stays in front. */
const LINE = /^(?:\xef\xbb\xbf|\ufeff)|[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g;

/** `encoding` is what the batch took the file for, which only matters for UTF-16 without a mark. */
function formOf(bytes: Buffer, encoding: string): Form {
  const mark = bytes.toString('hex', 0, 2);
  const unmarked = bytes.includes(0) ? /^utf-?16(le|be)$/i.exec(encoding)?.[1]?.toLowerCase() : undefined;
  const order = mark === 'fffe' ? 'le' : mark === 'feff' ? 'be' : unmarked;
  if (order) return bytes.length % 2 === 1 ? 'binary' : order === 'le' ? 'utf-16le' : 'utf-16be';
  if (bytes.includes(0)) return 'binary';
  return !isUtf8(bytes) ? 'legacy' : bytes.some((byte) => byte > 127) ? 'utf-8' : 'ascii';
}

/** Null where lines of one would be garbage in another. */
function sharedForm(forms: Form[]): Form | null {
  const [form = 'ascii', ...others] = new Set(forms.filter((one) => one !== 'ascii'));
  return others.length > 0 || (form.startsWith('utf-16') && forms.includes('ascii')) ? null : form;
}

const toText = (bytes: Buffer, form: Form): string =>
  form === 'utf-16be' ? Buffer.from(bytes).swap16().toString('utf16le') : bytes.toString(form === 'utf-16le' ? 'utf16le' : 'latin1');

const toBytes = (text: string, form: Form): Buffer =>
  form === 'utf-16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, form === 'utf-16le' ? 'utf16le' : 'latin1');

const linesOf = (text: string): string[] => text.match(LINE) ?? [];
const merged = <Value>([base, later, wanted]: Three<Value>): Value => (base === wanted ? later : wanted);
const mapThree = <From, To>([base, later, wanted]: Three<From>, change: (value: From) => To): Three<To> => [
  change(base),
  change(later),
  change(wanted),
];

/** Changing every line's ending, or whether the last has one, is no change to the lines. Those two are merged by themselves. */
function mergeTexts(texts: Three<string>): string | { clashAt: number | null } {
  const endings = mapThree(texts, (text) => [...new Set(text.match(ENDING))]);
  const any = endings.flat()[0] ?? '\n';
  const ending = merged(mapThree(endings, ([first = any]) => first));
  const isUniform = endings.every(({ length }) => length <= 1);
  const isOpen = (text: string): boolean => text !== '' && !text.endsWith('\n') && !text.endsWith('\r');
  const result = mergeLines(
    ...mapThree(texts, (text) => linesOf((isUniform ? text.replace(ENDING, ending) : text) + (isOpen(text) ? ending : ''))),
  );
  if ('clashAt' in result) return result;
  const text = result.lines.join('');
  return merged(mapThree(texts, isOpen)) ? text.replace(LAST_ENDING, '') : text;
}

/** How much two texts share at each end, in whole words. What parts them is below `0`, which no encoding has inside a character. */
function sharedEnds(a: string, b: string): [head: number, tail: number] {
  const shortest = Math.min(a.length, b.length);
  const isBreak = (at: number): boolean => a.charAt(at) < '0' && a[at] !== '\r';
  let [head, tail] = [0, 0];
  for (let at = 0; at < shortest && a[at] === b[at]; at++) if (isBreak(at)) head = at + 1;
  for (let back = 1; back <= shortest - head && a.at(-back) === b.at(-back); back++) if (a.charAt(a.length - back) < '0') tail = back;
  return [head, tail];
}

/** The changes to `later` that those from `base` to `wanted` amount to, or the reason why there are none, as part of a sentence. */
export function mergeBytes(versions: Three<Buffer>, encoding: string): ByteChange[] | string {
  const forms = versions.map((bytes) => formOf(bytes, encoding));
  if (forms.includes('binary')) return 'it is not plain text';
  const form = sharedForm(forms);
  if (!form) return 'its versions are in different encodings';
  const texts = mapThree(versions, (bytes) => toText(bytes, form));
  const result = mergeTexts(texts);
  const later = linesOf(texts[1]);
  if (typeof result !== 'string') {
    const hasMark = /^(?:\xef\xbb\xbf|\ufeff)/.test(texts[1]);
    return result.clashAt === null ? 'too much of it differs' : `both changed line ${Math.max(1, result.clashAt + (hasMark ? 0 : 1))}`;
  }
  const unit = form.startsWith('utf-16') ? 2 : 1;
  const offsets = [0];
  for (const line of later) offsets.push((offsets.at(-1) ?? 0) + line.length * unit);
  return [...hunksBetween(later, linesOf(result))].map(({ start, end, lines }) => {
    const [old, fresh] = [later.slice(start, end).join(''), lines.join('')];
    const [head, tail] = sharedEnds(old, fresh);
    const inserted = toBytes(fresh.slice(head, fresh.length - tail), form);
    return { offset: (offsets[start] ?? 0) + head * unit, removed: (old.length - head - tail) * unit, inserted };
  });
}
