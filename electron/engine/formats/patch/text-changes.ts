/** A patch as changes to a text that is held whole, for work that must look at several changes at once. */
import { MAX_GROWTH_BYTES } from '#shared/limits';
import type { Stored } from '#shared/plan/plan';
import { growsWithoutBound } from '#shared/rules/core/errors';
import { withStored } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { utf8, type Codec } from '../text/codec';
import { PatchCursor } from './reader';
import { PatchWriter, type Spool } from './writer';

/** Places count UTF-16 units. In a list, changes are in order and do not overlap. */
export interface TextChange {
  start: number;
  end: number;
  inserted: string;
}

interface Encoded {
  codec: Codec;
  /** The length of the byte-order mark, which is no part of the text. */
  markBytes: number;
}

export const PLAIN_UTF8: Encoded = { codec: utf8, markBytes: 0 };

export function readChanges(original: Buffer, patch: Stored, { codec, markBytes }: Encoded): TextChange[] {
  return withStored(realDisk, (open) => {
    const changes: TextChange[] = [];
    let [byte, unit] = [markBytes, 0];
    const unitAt = (offset: number): number => {
      unit += codec.decode(original.subarray(byte, offset)).length;
      byte = offset;
      return unit;
    };
    for (const cursor = new PatchCursor(open(patch)); cursor.next();) {
      const { offset, removed, inserted } = cursor;
      changes.push({ start: unitAt(offset), end: unitAt(offset + removed), inserted: codec.decode(inserted.read(0, Infinity)) });
    }
    return changes;
  });
}

export function writeChanges(text: string, changes: readonly TextChange[], { codec, markBytes }: Encoded, spool: Spool): PatchWriter {
  const writer = new PatchWriter(spool);
  let [byte, unit] = [markBytes, 0];
  for (const { start, end, inserted } of changes) {
    const offset = byte + codec.byteLength(text.slice(unit, start));
    [byte, unit] = [offset + codec.byteLength(text.slice(start, end)), end];
    writer.add(offset, byte - offset, codec.encode(inserted));
  }
  return writer;
}

/** The stretch of the text from `from` to `to`, with the changes that lie in it. */
export function withChanges(text: string, changes: readonly TextChange[], from = 0, to = text.length): string {
  let [result, reached] = ['', from];
  for (const { start, end, inserted } of changes) [result, reached] = [result + text.slice(reached, start) + inserted, end];
  return result + text.slice(reached, to);
}

/** Gathers what an `EditSink` hears. */
export class ChangeList {
  readonly changes: TextChange[] = [];
  private reached = 0;
  private insertedChars = 0;

  constructor(private readonly onChange?: () => void) {}

  keep(length: number): void {
    this.reached += length;
  }

  change(length: number, inserted: string): void {
    this.changes.push({ start: this.reached, end: (this.reached += length), inserted });
    if ((this.insertedChars += inserted.length + 1) > MAX_GROWTH_BYTES) throw growsWithoutBound();
    if (length > 0) this.onChange?.();
  }
}

/** In memory if it is small enough. A copy, since a message to another thread takes the whole buffer along. */
export const stored = (bytes: Buffer, spool: Spool): Stored =>
  bytes.length <= spool.keepBytes ? new Uint8Array(bytes) : spool.append(bytes);
