import type { Edit } from '#shared/plan/plan';
import { PatchCursor, patchedSource } from '../../formats/patch/reader';
import { BLOCK_BYTES, blocksOf, hashOf, SECTOR_BYTES, type ByteSource, type StoredReader } from '../../system/io/bytes';

const PAGE_BYTES = 4096;
const ZEROS = Buffer.alloc(SECTOR_BYTES);

/** The two contents of an edit's file, read from the journal. Each call gives a source of its own, to be read once from front to back. */
export class Versions {
  constructor(
    readonly edit: Edit,
    private readonly stored: StoredReader,
    /** Memory for all the sources to share, where only one is read at a time. */
    private readonly buffers?: { original: Buffer; patched: Buffer },
  ) {}

  /** Null where there is no file. */
  before(): ByteSource | null {
    return this.edit.reversed ? this.patched() : this.original();
  }

  after(): ByteSource | null {
    return this.edit.reversed ? this.original() : this.patched();
  }

  /** The two are the same up to here. */
  get commonStart(): number {
    const cursor = new PatchCursor(this.stored.source(this.edit.patch));
    return cursor.next() ? cursor.offset - (cursor.offset % PAGE_BYTES) : 0;
  }

  /** Whether the journal still holds what was put into it. */
  isIntact(): boolean {
    const { patch, patchHash, originalHash } = this.edit;
    const hashes = [this.originalBytes(), this.stored.source(patch)].map((source) => hashOf(blocksOf(source)));
    return hashes[0] === originalHash && hashes[1] === patchHash;
  }

  private originalBytes(): ByteSource {
    if (!this.edit.original) throw new Error('The edit is not in a journal.');
    return this.stored.source(this.edit.original, this.buffers?.original);
  }

  private original(): ByteSource | null {
    return this.edit.isNew ? null : this.originalBytes();
  }

  private patched(): ByteSource {
    return patchedSource(this.originalBytes(), this.stored.source(this.edit.patch), this.edit.patchedSize, this.buffers?.patched);
  }
}

export function sameBytes(a: ByteSource, b: ByteSource): boolean {
  if (a.size !== b.size) return false;
  for (let at = 0; at < a.size; at += BLOCK_BYTES) if (!a.read(at, BLOCK_BYTES).equals(b.read(at, BLOCK_BYTES))) return false;
  return true;
}

function isSectorOfEither(sector: Buffer, short: Buffer, long: Buffer): boolean {
  const shared = sector.subarray(0, short.length);
  const beyond = sector.subarray(short.length);
  const from = (bytes: Buffer, start: number, part: Buffer): boolean => part.equals(bytes.subarray(start, start + part.length));
  // After a power cut, room that a file gained but never had filled reads as zeros.
  return (from(short, 0, shared) || from(long, 0, shared)) && (from(long, short.length, beyond) || from(ZEROS, 0, beyond));
}

/**
 * Whether a file is what writing one version over the other could leave: each sector from one or the other.
 * A person's edit that keeps to that, such as taking back all changes of one sector, cannot be told from it.
 */
export function isMixOf(file: ByteSource, first: ByteSource, second: ByteSource): boolean {
  const [short, long] = first.size <= second.size ? [first, second] : [second, first];
  const isLengthOnTheWay = file.size > short.size && file.size < long.size && file.size % SECTOR_BYTES === 0;
  if (file.size !== short.size && file.size !== long.size && !isLengthOnTheWay) return false;
  for (let at = 0; at < file.size; at += BLOCK_BYTES) {
    const blocks = [file, short, long].map((source) => source.read(at, BLOCK_BYTES)) as [Buffer, Buffer, Buffer];
    for (let start = 0; start < blocks[0].length; start += SECTOR_BYTES) {
      if (!isSectorOfEither(...(blocks.map((block) => block.subarray(start, start + SECTOR_BYTES)) as typeof blocks))) return false;
    }
  }
  return true;
}
