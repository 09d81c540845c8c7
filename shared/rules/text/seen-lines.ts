import { formatBytes, formatCount } from '../../format';
import { MAX_DISTINCT_BYTES, MAX_DISTINCT_LINES } from '../../limits';
import { FileProblem } from '../core/errors';

/** Each table grows by itself, so that growing neither doubles the memory nor stalls the rule. */
const TABLE_BITS = 6;
const FIRST_SLOTS = 8;
const MAX_LOAD = 0.8;
const GROWTH = 1.5;
const CHUNK_BITS = 22;
const CHUNK_BYTES = 1 << CHUNK_BITS;
const FIRST_CHUNK_BYTES = 4096;
/** Ends a line in the store. No other byte there has this value. */
const END = 0xff;

const tooMany = (): FileProblem =>
  new FileProblem(
    'too-large',
    `Repeats can be found among at most ${formatCount(MAX_DISTINCT_LINES)} different lines, of ${formatBytes(MAX_DISTINCT_BYTES)} together. It has more.`,
  );

function hashOf(line: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < line.length; at++) hash = Math.imul(hash ^ line.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 0;
}

/** A table holds pairs: a line's hash, and its place in the store, which is never 0. */
const firstSlot = (table: Uint32Array, hash: number): number => 2 * Math.floor((hash / 2 ** 32) * (table.length / 2));
const nextSlot = (table: Uint32Array, slot: number): number => (slot + 2 < table.length ? slot + 2 : 0);

function grown(old: Uint32Array): Uint32Array {
  const table = new Uint32Array(2 * Math.ceil((old.length / 2) * GROWTH));
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = firstSlot(table, old[from] ?? 0);
    while (table[slot + 1] !== 0) slot = nextSlot(table, slot);
    table[slot] = old[from] ?? 0;
    table[slot + 1] = old[from + 1] ?? 0;
  }
  return table;
}

/** An exact set of lines, in a fraction of the memory that a `Set` of strings takes, and beyond its 16 million. */
export class SeenLines {
  private readonly tables: Uint32Array[] = [];
  private readonly counts = new Uint32Array(1 << TABLE_BITS);
  /** The lines end to end: a byte for each unit of ASCII, and three for any other. */
  private readonly chunks = [new Uint8Array(FIRST_CHUNK_BYTES)];
  private size = 1;
  private count = 0;

  /** Tells whether the line was there already. Throws a `FileProblem` past the limits. */
  add(line: string): boolean {
    const hash = hashOf(line);
    const which = hash & ((1 << TABLE_BITS) - 1);
    const table = (this.tables[which] ??= new Uint32Array(2 * FIRST_SLOTS));
    let slot = firstSlot(table, hash);
    for (; table[slot + 1] !== 0; slot = nextSlot(table, slot)) {
      if (table[slot] === hash && this.holds(table[slot + 1] ?? 0, line)) return true;
    }
    table[slot] = hash;
    table[slot + 1] = this.size;
    this.store(line);
    if (++this.count > MAX_DISTINCT_LINES || this.size > MAX_DISTINCT_BYTES) throw tooMany();
    this.counts[which] = (this.counts[which] ?? 0) + 1;
    if ((this.counts[which] ?? 0) > (table.length / 2) * MAX_LOAD) this.tables[which] = grown(table);
    return false;
  }

  private store(line: string): void {
    for (let at = 0; at < line.length; at++) {
      const unit = line.charCodeAt(at);
      if (unit >= 0x80) {
        this.push(0x80 | (unit >> 14));
        this.push((unit >> 7) & 0x7f);
      }
      this.push(unit & 0x7f);
    }
    this.push(END);
  }

  private push(byte: number): void {
    const [index, offset] = [this.size >>> CHUNK_BITS, this.size++ & (CHUNK_BYTES - 1)];
    let chunk = (this.chunks[index] ??= new Uint8Array(CHUNK_BYTES));
    if (offset === chunk.length) {
      const full = chunk;
      (chunk = this.chunks[index] = new Uint8Array(full.length * 4)).set(full);
    }
    chunk[offset] = byte;
  }

  private byteAt(place: number): number {
    return this.chunks[place >>> CHUNK_BITS]?.[place & (CHUNK_BYTES - 1)] ?? END;
  }

  private holds(start: number, line: string): boolean {
    let place = start;
    for (let at = 0; at < line.length; at++) {
      let unit = this.byteAt(place++);
      if (unit === END) return false;
      if (unit >= 0x80) unit = ((unit & 3) << 14) | (this.byteAt(place++) << 7) | this.byteAt(place++);
      if (unit !== line.charCodeAt(at)) return false;
    }
    return this.byteAt(place) === END;
  }
}
