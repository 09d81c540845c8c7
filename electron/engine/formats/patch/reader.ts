import { BLOCK_BYTES, type ByteSource } from '../../system/io/bytes';
import { MAX_HEADER_BYTES } from './writer';

/** Below this a loop beats the call to `set`. */
const SHORT_BYTES = 48;

/** Reads a source from front to back through a block-sized view. */
class Window {
  bytes: Buffer = Buffer.alloc(0);
  private start = 0;

  constructor(private readonly source: ByteSource) {}

  /** The index in `bytes` of `offset`, with `length` bytes after it in view, as far as the source goes. */
  show(offset: number, length: number): number {
    if (offset < this.start || Math.min(offset + length, this.source.size) > this.start + this.bytes.length) {
      this.bytes = this.source.read(offset, Math.max(length, BLOCK_BYTES));
      this.start = offset;
    }
    return offset - this.start;
  }

  copy(offset: number, length: number, into: Buffer, at: number): void {
    const from = this.show(offset, length);
    const { bytes } = this;
    if (from + length > bytes.length) throw new Error('The patch does not fit the file.');
    if (length > SHORT_BYTES) into.set(new Uint8Array(bytes.buffer, bytes.byteOffset + from, length), at);
    else for (let index = 0; index < length; index++) into[at + index] = bytes[from + index] ?? 0;
  }
}

/** The same bytes, for many small reads from front to back. */
export function buffered(source: ByteSource): ByteSource {
  const window = new Window(source);
  return {
    size: source.size,
    read(offset, length) {
      const index = window.show(offset, length);
      return window.bytes.subarray(index, index + length);
    },
  };
}

/** All that a cursor needs to go on from a change. */
export type CursorPlace = Pick<PatchCursor, 'offset' | 'removed' | 'insertedLength' | 'insertedAt'>;

/** Steps through a patch's changes. */
export class PatchCursor {
  /** Where the present change is in the original. */
  offset = 0;
  removed = 0;
  insertedLength = 0;
  /** Where its inserted bytes are in the patch. */
  insertedAt = 0;
  readonly window: Window;
  private index = 0;

  constructor(
    private readonly patch: ByteSource,
    place?: CursorPlace,
  ) {
    this.window = new Window(patch);
    Object.assign(this, place);
  }

  get place(): CursorPlace {
    const { offset, removed, insertedLength, insertedAt } = this;
    return { offset, removed, insertedLength, insertedAt };
  }

  /** The same for the same place in the same file, so that a tick outlasts a new replacement. */
  get id(): number {
    return changeIdAt(this.offset, this.removed);
  }

  next(): boolean {
    const position = this.insertedAt + this.insertedLength;
    if (position >= this.patch.size) return false;
    const start = (this.index = this.window.show(position, MAX_HEADER_BYTES));
    this.offset += this.removed + this.number();
    this.removed = this.number();
    this.insertedLength = this.number();
    this.insertedAt = position + this.index - start;
    return true;
  }

  /** Good until the next change. */
  get inserted(): ByteSource {
    const read = (offset: number, length: number): Buffer => {
      const wanted = Math.min(length, this.insertedLength - offset);
      const index = this.window.show(this.insertedAt + offset, wanted);
      return this.window.bytes.subarray(index, index + wanted);
    };
    return { size: this.insertedLength, read };
  }

  private number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.window.bytes[this.index++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }
}

/** The original with the patch, as a source that must be read from front to back. */
export function patchedSource(original: ByteSource, patch: ByteSource, size: number, lent: Buffer = Buffer.alloc(0)): ByteSource {
  const cursor = new PatchCursor(patch);
  const old = new Window(original);
  let buffer = lent;
  let position = 0;
  let originalAt = 0;
  let insertedDone = 0;
  let hasChange = cursor.next();

  /** Moves on by `length` bytes, copying them if there is somewhere to copy to. */
  function advance(length: number, into: Buffer | null): void {
    for (let done = 0; done < length;) {
      const kept = hasChange ? cursor.offset - originalAt : Infinity;
      const count = Math.min(length - done, kept > 0 ? kept : cursor.insertedLength - insertedDone);
      if (kept > 0) {
        if (into) old.copy(originalAt, count, into, done);
        originalAt += count;
      } else {
        if (into) cursor.window.copy(cursor.insertedAt + insertedDone, count, into, done);
        insertedDone += count;
        if (insertedDone === cursor.insertedLength) {
          originalAt += cursor.removed;
          insertedDone = 0;
          hasChange = cursor.next();
        }
      }
      done += count;
    }
    position += length;
  }

  return {
    size,
    read(offset, length) {
      const wanted = Math.max(0, Math.min(length, size - offset));
      if (wanted === 0) return buffer.subarray(0, 0);
      if (offset < position) throw new Error('A patched file is read from front to back.');
      if (buffer.length < wanted) buffer = Buffer.allocUnsafe(wanted);
      advance(offset - position, null);
      advance(wanted, buffer);
      return buffer.subarray(0, wanted);
    },
  };
}

/** The id of the change that removes so much at this byte. */
export const changeIdAt = (offset: number, removed: number): number => offset * 2 + Math.sign(removed);
