/** The strings of a JSON text, with their places. Comments and commas at the end of a list are allowed, as in a `tsconfig.json`. */
import type { Reference } from './reference';

export interface JsonString {
  /** The keys and indexes that lead to it. */
  keys: (string | number)[];
  /** Where it begins, after its quote. */
  start: number;
  raw: string;
}

const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|[{}[\],:]/g;
const ESCAPE = /\\(?:u([\da-f]{4})|(.))/gi;
const CONTROLS: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

export const unescapeJson = (raw: string): string =>
  raw.replace(ESCAPE, (_, code?: string, letter: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (CONTROLS[letter] ?? letter),
  );

const escapeJson = (text: string): string => JSON.stringify(text).slice(1, -1);

export function jsonStrings(text: string): JsonString[] {
  const strings: JsonString[] = [];
  const keys: (string | number)[] = [];
  let isKey = false;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const [last, key] = [keys.length - 1, keys.at(-1)];
    if (token === '{' || token === '[') keys.push(token === '{' ? '' : 0);
    else if (token === '}' || token === ']') keys.pop();
    else if (token === ',' && typeof key === 'number') keys[last] = key + 1;
    else if (token.startsWith('"') && isKey) keys[last] = unescapeJson(token.slice(1, -1));
    else if (token.startsWith('"')) strings.push({ keys: [...keys], start: index + 1, raw: token.slice(1, -1) });
    if (!token.startsWith('/')) isKey = token === '{' || (token === ',' && typeof key === 'string');
  }
  return strings;
}

/** The references that `read` finds in the text that these strings make together, placed and escaped as the JSON holds them. */
export function referencesInside(strings: readonly JsonString[], read: (text: string) => Reference[]): Reference[] {
  let text = '';
  /** Each escape, and the stretches between them. `at` counts in `text`. */
  const pieces: { at: number; start: number; raw: string; isEscape: boolean }[] = [];
  for (const string of strings) {
    for (const { 0: raw, index } of string.raw.matchAll(/\\u[\da-f]{4}|\\.|[^\\]+/gi)) {
      pieces.push({ at: text.length, start: string.start + index, raw, isEscape: raw.startsWith('\\') });
      text += unescapeJson(raw);
    }
  }
  let first = 0;
  return read(text)
    .sort((a, b) => a.start - b.start)
    .flatMap((reference) => {
      while ((pieces[first + 1]?.at ?? Infinity) <= reference.start) first++;
      const start = (pieces[first]?.start ?? 0) + reference.start - (pieces[first]?.at ?? 0);
      let written = '';
      for (let next = first, piece = pieces[next]; piece && piece.at < reference.end; piece = pieces[++next]) {
        // It runs on into another string.
        if (next > first && piece.start !== start + written.length) return [];
        written += piece.isEscape ? piece.raw : piece.raw.slice(Math.max(0, reference.start - piece.at), reference.end - piece.at);
      }
      if (reference.python && written !== reference.written) return [];
      const { percent, escapes } = reference.spelling;
      const needed: typeof escapes = percent ? {} : { '"': '"', '\\': '\\', '\n': '\n', '\r': '\r', '\t': '\t' };
      const escaped = Object.entries({ ...needed, ...escapes }).map(
        ([character, escape]) => [character, escape && escapeJson(escape)] as const,
      );
      return [
        {
          ...reference,
          start,
          end: start + written.length,
          written,
          spelling: { ...reference.spelling, escapes: Object.fromEntries(escaped) },
        },
      ];
    });
}
