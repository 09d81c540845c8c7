/** The values of PDF's syntax. A name is a string, and a PDF string is its bytes. */
export type Value = number | string | Buffer | Value[] | Dictionary | Reference;
export type Dictionary = Map<string, Value>;

export class Reference {
  constructor(readonly id: number) {}
}

const MAX_DEPTH = 32;
const SPACE = /(?:[\0\s]+|%[^\r\n]*)*/y;
const WORD = /(\d+)\s+\d+\s+R\b|<<|>>|<[\da-f\s]*>|\/?[^\0\s()<>[\]{}/%]+|[^]/iy;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '', '\r': '', '\r\n': '' };

/** Reads values from text in which each character is a byte. Throws a `RangeError` where the text ends too soon. */
export class PdfScanner {
  constructor(
    private readonly text: string,
    public at = 0,
  ) {}

  next(depth = 0): Value {
    SPACE.lastIndex = this.at;
    SPACE.test(this.text);
    WORD.lastIndex = SPACE.lastIndex;
    const [word, id] = WORD.exec(this.text) ?? [];
    if (word === undefined || depth > MAX_DEPTH) throw new RangeError('The PDF is cut short.');
    this.at = WORD.lastIndex;
    if (id) return new Reference(Number(id));
    if (word === '(') return this.literal();
    if (word === '[') return this.until(']', depth);
    if (word === '<<') {
      const values = this.until('>>', depth);
      return new Map(values.flatMap((key, index) => (index % 2 === 0 && typeof key === 'string' ? [[key, values[index + 1] ?? '']] : [])));
    }
    if (word.startsWith('<')) return Buffer.from(`${word.replace(/[\s<>]/g, '')}0`, 'hex');
    return /^[-+]?[\d.]+$/.test(word) ? Number(word) : word;
  }

  private until(end: string, depth: number): Value[] {
    const values: Value[] = [];
    for (let value = this.next(depth + 1); value !== end; value = this.next(depth + 1)) values.push(value);
    return values;
  }

  private literal(): Buffer {
    const start = this.at;
    for (let open = 1; open > 0; this.at++) {
      const character = this.text[this.at];
      if (character === undefined) throw new RangeError('The PDF is cut short.');
      if (character === '\\') this.at++;
      else if (character === '(') open++;
      else if (character === ')') open--;
    }
    const unescape = (_: string, octal?: string, other = ''): string =>
      octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[other] ?? other);
    return Buffer.from(this.text.slice(start, this.at - 1).replace(/\\(?:([0-7]{1,3})|(\r\n|[^]))/g, unescape), 'latin1');
  }
}

/** Where PDF's own encoding differs from Latin-1, from 0x80 on. */
const PUNCTUATION = '•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž €';

export function decodeString(bytes: Buffer): string {
  const even = (): Buffer => Buffer.from(bytes.subarray(2, bytes.length - (bytes.length % 2)));
  const mark = bytes.toString('hex', 0, 3);
  if (mark.startsWith('feff')) return even().swap16().toString('utf16le');
  if (mark.startsWith('fffe')) return even().toString('utf16le');
  if (mark === 'efbbbf') return bytes.toString('utf8', 3);
  return bytes.toString('latin1').replace(/[\x80-\xa0]/g, (character) => PUNCTUATION.charAt(character.charCodeAt(0) - 0x80));
}
