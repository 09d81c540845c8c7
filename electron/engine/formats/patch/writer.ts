import { randomUUID } from 'node:crypto';
import type { Span, Stored } from '#shared/plan/plan';
import { BLOCK_BYTES, writeAll } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { fs } from '../../system/fs';

/** A scratch file for patches that are too large to keep in memory. It is made when first needed. */
export class Spool {
  private open: { file: string; fd: number } | undefined;
  private size = 0;

  constructor(
    private readonly folder: string,
    /** A larger patch goes to the file. */
    readonly keepBytes: number,
  ) {}

  append(bytes: Uint8Array): Span {
    if (!this.open) {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      const file = `${this.folder}/${randomUUID()}`;
      this.open = { file, fd: realDisk.open(file, 'create', 0o600) };
    }
    writeAll(realDisk, this.open.fd, bytes, this.size);
    this.size += bytes.length;
    return { file: this.open.file, offset: this.size - bytes.length, length: bytes.length };
  }

  overwrite(offset: number, bytes: Uint8Array): void {
    if (this.open) writeAll(realDisk, this.open.fd, bytes, offset);
  }

  close(): void {
    if (this.open) realDisk.close(this.open.fd);
  }
}

/** Three numbers of up to eight bytes each. */
export const MAX_HEADER_BYTES = 24;
/** Below this a loop beats the call to `set`. */
const SHORT_BYTES = 16;

/** Gives the place after the number. */
function writeNumber(value: number, into: Uint8Array, start: number): number {
  let rest = value;
  let at = start;
  for (; rest >= 128; rest = Math.floor(rest / 128)) into[at++] = (rest % 128) + 128;
  into[at] = rest;
  return at + 1;
}

/** What stands before a change's inserted bytes in a patch. */
export function changeHeader(kept: number, removed: number, inserted: number): Uint8Array {
  const header = new Uint8Array(MAX_HEADER_BYTES);
  const end = [kept, removed, inserted].reduce((at, value) => writeNumber(value, header, at), 0);
  return header.subarray(0, end);
}

/**
 * A patch is a list of changes, each: bytes kept since the last, bytes removed and bytes inserted, as LEB128 numbers,
 * then the inserted bytes. History stores it, so the format is fixed.
 */
export class PatchWriter {
  changeCount = 0;
  /** How much longer the patch makes the file. */
  growth = 0;
  private buffer = Buffer.allocUnsafe(256);
  private used = 0;
  private end = 0;
  private spilled: Span | undefined;

  constructor(private readonly spool: Spool) {}

  add(offset: number, removed: number, inserted: Uint8Array): void {
    if (this.used + MAX_HEADER_BYTES + inserted.length > this.buffer.length) this.makeRoom(MAX_HEADER_BYTES + inserted.length);
    this.number(offset - this.end);
    this.number(removed);
    this.number(inserted.length);
    if (inserted.length > SHORT_BYTES) this.buffer.set(inserted, this.used);
    else for (let at = 0; at < inserted.length; at++) this.buffer[this.used + at] = inserted[at] ?? 0;
    this.used += inserted.length;
    this.end = offset + removed;
    this.growth += inserted.length - removed;
    this.changeCount++;
  }

  finish(): Stored {
    // A copy of just these bytes: a message to another thread takes the whole buffer along.
    if (!this.spilled && this.used <= this.spool.keepBytes) return new Uint8Array(this.buffer.subarray(0, this.used));
    return this.spill();
  }

  private number(value: number): void {
    this.used = writeNumber(value, this.buffer, this.used);
  }

  private makeRoom(bytes: number): void {
    if (this.used >= Math.max(BLOCK_BYTES, this.spool.keepBytes)) this.spill();
    if (this.used + bytes <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.buffer.length * 2, this.used + bytes));
    this.buffer.copy(larger, 0, 0, this.used);
    this.buffer = larger;
  }

  private spill(): Span {
    const span = this.spool.append(this.buffer.subarray(0, this.used));
    this.used = 0;
    return (this.spilled = this.spilled ? { ...this.spilled, length: this.spilled.length + span.length } : span);
  }
}
