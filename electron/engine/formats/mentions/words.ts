/** Finds many names in a text in one pass, by the first word of each. */
import { addTo } from '#shared/lists';

/** By ASCII code: a letter in lower case, a digit, `_` or `-`; else 0. */
const FOLDED = Uint8Array.from({ length: 128 }, (_, code) =>
  /[\w-]/.test(String.fromCharCode(code)) ? String.fromCharCode(code).toLowerCase().charCodeAt(0) : 0,
);
const HASH_MASK = 2 ** 20 - 1;

/** Beyond ASCII, all but the common punctuation. */
const isWordCode = (code: number): boolean =>
  code < 128 ? FOLDED[code] !== 0 : code >= 0xc0 && !(code >= 0x2000 && code < 0x2c00) && !(code >= 0x3000 && code < 0x3040);

/** What a path may hold without quotes around it. */
export const isPathCode = (code: number): boolean => isWordCode(code) || './@~$+%'.includes(String.fromCharCode(code));

export function isPlainPath(path: string): boolean {
  for (let at = 0; at < path.length; at++) if (!isPathCode(path.charCodeAt(at))) return false;
  return true;
}

/** Letters beyond ASCII all count alike in the hash, which so needs no table of their cases. */
function eachWord(text: string, table: Uint8Array | null, visit: (start: number, end: number, hash: number) => void): void {
  const { length } = text;
  for (let at = 0; at < length; at++) {
    const start = at;
    let hash = 0;
    for (; at < length; at++) {
      const code = text.charCodeAt(at);
      const folded = code < 128 ? (FOLDED[code] ?? 0) : Number(isWordCode(code));
      if (folded === 0) break;
      hash = (hash * 31 + folded) & HASH_MASK;
    }
    if (at > start && (table === null || table[hash] === 1)) visit(start, at, hash);
  }
}

/** A name with a space or a bracket, which is taken whole wherever it stands. `offset` is where its first word begins. */
interface OddName {
  name: string;
  offset: number;
}

export class WordSearch {
  private readonly table = new Uint8Array(HASH_MASK + 1);
  /** In lower case. */
  readonly words = new Set<string>();
  private readonly oddNames = new Map<string, OddName[]>();

  constructor(names: readonly string[]) {
    for (const name of names) {
      this.add(name);
      // A compiler's option runs into the name of its folder.
      if (!name.includes('.')) this.add(`-I${name}`);
      // A partial's name is written without its underscore.
      if (name.startsWith('_')) this.add(name.slice(1));
      if (/[^\w.-]/.test(name) && !/\p{Cs}/u.test(name)) [encodeURI(name), name.replaceAll(' ', '\\ ')].forEach((other) => this.add(other));
    }
  }

  /** Visits each word that begins a name, or with `everyWord` each word. */
  search(text: string, everyWord: boolean, visit: (start: number, end: number) => void): void {
    eachWord(text, everyWord ? null : this.table, (start, end) => {
      if (everyWord || this.words.has(text.slice(start, end).toLowerCase())) visit(start, end);
    });
  }

  /** The stretch that a word takes, with the rest of an odd name that it begins. */
  nameAround(text: string, start: number, end: number): [number, number] {
    const fitting = this.oddNames.size === 0 ? undefined : this.oddNames.get(text.slice(start, end));
    const odd = fitting?.find(({ name, offset }) => text.startsWith(name, start - offset));
    return odd ? [start - odd.offset, start - odd.offset + odd.name.length] : [start, end];
  }

  private add(name: string): void {
    let isFirst = true;
    eachWord(name, null, (offset, end, hash) => {
      if (!isFirst) return;
      isFirst = false;
      this.table[hash] = 1;
      this.words.add(name.slice(offset, end).toLowerCase());
      if (!isPlainPath(name)) addTo(this.oddNames, name.slice(offset, end), { name, offset });
    });
  }
}
