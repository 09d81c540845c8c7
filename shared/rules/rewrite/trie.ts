import { cutsPair } from '../text/characters';

/** How many leading units of each key the filter looks at, at most. */
const MAX_WINDOW = 8;
/** 2²¹ bits stay in the processor's cache, and 10,000 keys set one in 200. */
const FILTER_BITS = 21;
const SCATTER = 0x9e3779b1;
/** Where case is ignored, all second halves of surrogate pairs fold to this: their case depends on the first half. */
const SECOND_HALF = 0xdc00;

const tables: { exact?: Uint16Array; caseless?: Uint16Array } = {};

function foldCase(unit: number): number {
  if ((unit & 0xfc00) === SECOND_HALF) return SECOND_HALF;
  const character = String.fromCharCode(unit);
  // Patterns keep the dotless ı apart from i, and needles must agree with them.
  if (character === 'ı') return unit;
  const forms = [character.toUpperCase().toLowerCase(), character.toLowerCase()];
  return forms.find(({ length }) => length === 1)?.charCodeAt(0) ?? unit;
}

function foldTable(ignoreCase: boolean): Uint16Array {
  const make = (fold: (unit: number) => number): Uint16Array => new Uint16Array(0x10000).map((_zero, unit) => fold(unit));
  return ignoreCase ? (tables.caseless ??= make(foldCase)) : (tables.exact ??= make((unit) => unit));
}

/**
 * Finds many texts at once, leftmost and then longest. A rolling hash of the last few characters rules out nearly
 * every place at a cost that does not grow with the number of keys; the trie is walked from the places that remain.
 */
export class Trie {
  /** Keys that differ only in case were given, and the case is ignored. */
  hasTwins = false;

  private readonly fold: Uint16Array;
  private readonly window: number;
  /** Multiplying by this shifts a unit out of the hash after `window` steps. */
  private readonly roll: number;
  private readonly filter = new Int32Array(1 << (FILTER_BITS - 5));
  /** An open-addressed table of nodes, found by parent and unit. Node 0 is the root. */
  private readonly slots: Int32Array;
  private readonly slotShift: number;
  private readonly parents: Int32Array;
  private readonly units: Uint16Array;
  /** For each node, one more than the index of the key that ends there. */
  private readonly ends: Int32Array;
  private nodes = 1;

  /** No key is empty. Of equal keys the first counts. */
  constructor(
    keys: readonly string[],
    private readonly ignoreCase: boolean,
  ) {
    const capacity = keys.reduce((sum, key) => sum + key.length, 1);
    this.fold = foldTable(ignoreCase);
    this.window = keys.reduce((least, key) => Math.min(least, key.length), MAX_WINDOW);
    this.roll = (2 ** Math.ceil(32 / this.window)) | 0;
    this.slotShift = Math.clz32(capacity + (capacity >> 1));
    this.slots = new Int32Array(2 ** (32 - this.slotShift));
    this.parents = new Int32Array(capacity);
    this.units = new Uint16Array(capacity);
    this.ends = new Int32Array(capacity);
    keys.forEach((key, index) => {
      const end = this.add(key);
      const earlier = this.ends[end] ?? 0;
      if (earlier === 0) this.ends[end] = index + 1;
      else if (keys[earlier - 1] !== key) this.hasTwins = true;
    });
  }

  /** Calls `found` for each match that `fits`, in order and without overlap. */
  scan(
    text: string,
    fits: ((start: number, end: number) => boolean) | null,
    found: (start: number, end: number, key: number) => void,
  ): void {
    for (let start = this.nextCandidate(text, 0); start >= 0;) {
      let [key, end] = [0, start + 1];
      for (let at = start, node = 0; at < text.length;) {
        node = this.slots[this.slotOf(node, this.unitAt(text, at++))] ?? 0;
        if (node === 0) break;
        const ending = this.ends[node] ?? 0;
        if (ending === 0 || cutsPair(text, start) || cutsPair(text, at) || (fits && !fits(start, at))) continue;
        key = ending;
        end = at;
      }
      if (key > 0) found(start, end, key - 1);
      start = this.nextCandidate(text, end);
    }
  }

  private unitAt(text: string, at: number): number {
    const unit = this.fold[text.charCodeAt(at)] ?? 0;
    if (unit !== SECOND_HALF || !this.ignoreCase) return unit;
    return cutsPair(text, at)
      ? text
          .slice(at - 1, at + 1)
          .toLowerCase()
          .charCodeAt(1)
      : text.charCodeAt(at);
  }

  private nextCandidate(text: string, from: number): number {
    const { fold, filter, roll, window } = this;
    for (let at = from, hash = 0, full = from + window - 1; at < text.length; at++) {
      hash = (Math.imul(hash, roll) + Math.imul(fold[text.charCodeAt(at)] ?? 0, SCATTER)) | 0;
      const bit = hash >>> (32 - FILTER_BITS);
      if ((filter[bit >>> 5] ?? 0) & (1 << bit) && at >= full) return at - window + 1;
    }
    return -1;
  }

  /** The slot of this child, or the free one where it belongs. */
  private slotOf(parent: number, unit: number): number {
    const { slots } = this;
    for (let slot = Math.imul(Math.imul(parent, 0x10001) + unit, SCATTER) >>> this.slotShift; ; slot = (slot + 1) & (slots.length - 1)) {
      const node = slots[slot] ?? 0;
      if (node === 0 || (this.parents[node] === parent && this.units[node] === unit)) return slot;
    }
  }

  private add(key: string): number {
    let [node, hash] = [0, 0];
    for (let at = 0; at < key.length; at++) {
      const unit = this.unitAt(key, at);
      if (at < this.window) hash = (Math.imul(hash, this.roll) + Math.imul(this.fold[key.charCodeAt(at)] ?? 0, SCATTER)) | 0;
      const slot = this.slotOf(node, unit);
      if (this.slots[slot] === 0) {
        this.parents[this.nodes] = node;
        this.units[this.nodes] = unit;
        this.slots[slot] = this.nodes++;
      }
      node = this.slots[slot] ?? 0;
    }
    const bit = hash >>> (32 - FILTER_BITS);
    this.filter[bit >>> 5] = (this.filter[bit >>> 5] ?? 0) | (1 << bit);
    return node;
  }
}
