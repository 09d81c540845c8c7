/** Follows a PDF's tables from its end to the few objects that describe it. */
import { inflateSync } from 'node:zlib';
import { unpacked, type Region } from '../image/region';
import { decodeString, PdfScanner, Reference, type Dictionary, type Value } from './pdf-syntax';

const TAIL_BYTES = 2048;
const OBJECT_BYTES = 32 * 1024;
const TABLE_ROW_BYTES = 20;
const MAX_TABLES = 64;
const MAX_SUBSECTIONS = 10_000;
const ROW_ABOVE_PREDICTOR = 2;

/** An object lies at an offset, or is packed into another. */
type Place = { offset: number } | { holder: number };
type Table = (id: number) => Place | undefined;

const numberIn = (value: Value | undefined): number => (typeof value === 'number' ? value : 0);
const numbersIn = (value: Value | undefined): number[] => (Array.isArray(value) ? value.map(numberIn) : []);
const asDictionary = (value: Value | undefined): Dictionary => (value instanceof Map ? value : new Map<string, Value>());

export const isPdf = (file: Region): boolean => file.text(0, 5) === '%PDF-';

/** Throws a `RangeError` where the file is damaged. */
export class Pdf {
  /** The newest first. */
  private readonly tables: Table[] = [];
  private trailer: Dictionary = new Map();

  constructor(private readonly file: Region) {
    const tail = file.text(Math.max(0, file.size - TAIL_BYTES), TAIL_BYTES);
    const offsets = new Set([Number([...tail.matchAll(/startxref\s+(\d+)/g)].at(-1)?.[1] ?? 0)]);
    for (const offset of offsets) {
      if (offset === 0 || offsets.size > MAX_TABLES) continue;
      const trailer = /^\s*xref/.test(file.text(offset, 16)) ? this.readTable(offset) : this.readPackedTable(offset);
      this.trailer = new Map([...trailer, ...this.trailer]);
      for (const link of ['/XRefStm', '/Prev']) offsets.add(numberIn(trailer.get(link)));
    }
    // An encrypted file's texts would read as noise.
    if (this.trailer.has('/Encrypt')) this.trailer.clear();
  }

  /** An entry of the document's information, such as `/Title`. */
  info(key: string): string | undefined {
    const value = this.follow(asDictionary(this.follow(this.trailer.get('/Info'))).get(key));
    return Buffer.isBuffer(value) ? decodeString(value) : undefined;
  }

  xmp(): Region | undefined {
    const reference = asDictionary(this.follow(this.trailer.get('/Root'))).get('/Metadata');
    return reference instanceof Reference ? this.streamOf(reference.id)?.data : undefined;
  }

  private readTable(offset: number): Dictionary {
    const subsections: { first: number; count: number; start: number }[] = [];
    let at = offset + this.file.text(offset, 16).indexOf('xref') + 4;
    for (let head; subsections.length < MAX_SUBSECTIONS && (head = /^\s*(\d+) +(\d+)\s+/.exec(this.file.text(at, 48)));) {
      subsections.push({ first: Number(head[1]), count: Number(head[2]), start: at + head[0].length });
      at += head[0].length + Number(head[2]) * TABLE_ROW_BYTES;
    }
    this.tables.push((id) => {
      const rows = subsections.find(({ first, count }) => id >= first && id < first + count);
      const row = rows && this.file.text(rows.start + (id - rows.first) * TABLE_ROW_BYTES, TABLE_ROW_BYTES);
      return row?.includes('n') ? { offset: parseInt(row, 10) } : undefined;
    });
    const scanner = new PdfScanner(this.file.text(at, OBJECT_BYTES));
    return asDictionary(scanner.next() === 'trailer' ? scanner.next() : undefined);
  }

  private readPackedTable(offset: number): Dictionary {
    const { dictionary, data } = this.streamAt(offset);
    const rows = data?.bytes(0, data.size) ?? Buffer.alloc(0);
    const [kindBytes = 0, placeBytes = 0, restBytes = 0] = numbersIn(dictionary.get('/W'));
    const predictorBytes = numberIn(asDictionary(dictionary.get('/DecodeParms')).get('/Predictor')) >= 10 ? 1 : 0;
    const width = predictorBytes + kindBytes + placeBytes + restBytes;
    for (let row = width; predictorBytes > 0 && width > 1 && row + width <= rows.length; row += width) {
      if (rows[row] !== ROW_ABOVE_PREDICTOR) continue;
      for (let at = row + 1; at < row + width; at++) rows[at] = rows.readUInt8(at) + rows.readUInt8(at - width);
    }
    const ranges = dictionary.has('/Index') ? numbersIn(dictionary.get('/Index')) : [0, numberIn(dictionary.get('/Size'))];
    this.tables.push((id) => {
      for (let index = 0, before = 0; index + 1 < ranges.length; index += 2) {
        const [first = 0, count = 0] = ranges.slice(index, index + 2);
        const at = (before + id - first) * width + predictorBytes;
        before += count;
        if (id < first || id >= first + count) continue;
        const field = (start: number, length: number): number =>
          rows.subarray(start, start + length).reduce((sum, byte) => sum * 256 + byte, 0);
        const [kind, place] = [kindBytes === 0 ? 1 : field(at, kindBytes), field(at + kindBytes, placeBytes)];
        return kind === 1 ? { offset: place } : kind === 2 ? { holder: place } : undefined;
      }
      return undefined;
    });
    return dictionary;
  }

  private placeOf(id: number): Place | undefined {
    return this.tables.map((table) => table(id)).find(Boolean);
  }

  private objectAt(offset: number): { value: Value; end: number } {
    const text = this.file.text(offset, OBJECT_BYTES);
    const scanner = new PdfScanner(text, text.indexOf('obj') + 3);
    return { value: scanner.next(), end: offset + scanner.at };
  }

  private streamAt(offset: number): { dictionary: Dictionary; data?: Region } {
    const { value, end } = this.objectAt(offset);
    const dictionary = asDictionary(value);
    const stated = dictionary.get('/Length');
    const place = stated instanceof Reference ? this.placeOf(stated.id) : undefined;
    const length = numberIn(place && 'offset' in place ? this.objectAt(place.offset).value : stated);
    const data = this.file.part(end + (/^\s*stream\r?\n?/.exec(this.file.text(end, 32))?.[0].length ?? 0), length);
    return { dictionary, data: dictionary.has('/Filter') ? unpacked(data, inflateSync) : data };
  }

  private streamOf(id: number): ReturnType<Pdf['streamAt']> | undefined {
    const place = this.placeOf(id);
    return place && 'offset' in place ? this.streamAt(place.offset) : undefined;
  }

  private follow(value: Value | undefined): Value | undefined {
    if (!(value instanceof Reference)) return value;
    const place = this.placeOf(value.id);
    if (!place || 'offset' in place) return place && this.objectAt(place.offset).value;
    const { dictionary, data } = this.streamOf(place.holder) ?? {};
    const [text, first] = [data?.text(0, data.size) ?? '', numberIn(dictionary?.get('/First'))];
    const pair = [...text.slice(0, first).matchAll(/(\d+)\s+(\d+)/g)].find(([, id]) => Number(id) === value.id);
    return pair && new PdfScanner(text, first + Number(pair[2])).next();
  }
}
