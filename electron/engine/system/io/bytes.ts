import { createHash } from 'node:crypto';
import type { Stored } from '#shared/plan/plan';
import type { AsyncDisk } from './async-disk';
import type { Disk } from './disk';

export const BLOCK_BYTES = 1024 * 1024;
/** A write that is cut short, by a kill, a full disk or a power cut, ends on a border of this many bytes. */
export const SECTOR_BYTES = 512;

/** Bytes that can be read at any place, from memory or from a file. */
export interface ByteSource {
  size: number;
  /** Fewer bytes only at the end. They are good until the next read. */
  read(offset: number, length: number): Buffer;
}

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const memorySource = (bytes: Buffer): ByteSource => ({
  size: bytes.length,
  read: (offset, length) => bytes.subarray(offset, offset + length),
});

/** Reads until `into` is full or the file ends. */
export function fill(disk: Disk, fd: number, into: Buffer, position: number): number {
  let filled = 0;
  while (filled < into.length) {
    const count = disk.read(fd, filled === 0 ? into : into.subarray(filled), position + filled);
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

/** As `fill` from the file's start, mostly with one call less: a read that a volume cuts short ends with a sector, so any other has met the end. */
export function fillQuickly(disk: Disk, fd: number, into: Buffer): number {
  const count = disk.read(fd, into, 0);
  return count % SECTOR_BYTES === 0 ? count + fill(disk, fd, into.subarray(count), count) : count;
}

const SHORTER = 'It became shorter while it was being read.';

/** The source reads into `reused` where that is large enough, so nothing else may use it meanwhile. */
export function fileSource(disk: Disk, fd: number, size: number, start = 0, reused: Buffer = Buffer.alloc(0)): ByteSource {
  let buffer = reused;
  return {
    size,
    read(offset, length) {
      const wanted = Math.max(0, Math.min(length, size - offset));
      if (buffer.length < wanted) buffer = Buffer.allocUnsafe(wanted);
      if (fill(disk, fd, buffer.subarray(0, wanted), start + offset) < wanted) throw new Error(SHORTER);
      return buffer.subarray(0, wanted);
    },
  };
}

/** Each block is good until the next. */
export function* blocksOf(source: ByteSource, from = 0, to = source.size): Generator<Buffer> {
  for (let offset = from; offset < to; offset += BLOCK_BYTES) yield source.read(offset, Math.min(BLOCK_BYTES, to - offset));
}

export function writeAll(disk: Disk, fd: number, bytes: Uint8Array, position: number): void {
  for (let written = 0; written < bytes.length;) written += disk.write(fd, bytes.subarray(written), position + written);
}

/** Fills all of `into`, and gives it back. */
export async function readAllAsync(disk: AsyncDisk, fd: number, into: Buffer, position: number): Promise<Buffer> {
  for (let filled = 0; filled < into.length;) {
    const count = await disk.read(fd, into.subarray(filled), position + filled);
    if (count === 0) throw new Error(SHORTER);
    filled += count;
  }
  return into;
}

export async function writeAllAsync(disk: AsyncDisk, fd: number, bytes: Uint8Array, position: number): Promise<void> {
  for (let written = 0; written < bytes.length;) written += await disk.write(fd, bytes.subarray(written), position + written);
}

export const HASH = 'sha256';

export function hashOf(blocks: Iterable<Uint8Array>): string {
  const hash = createHash(HASH);
  for (const block of blocks) hash.update(block);
  return hash.digest('base64');
}

export function withFile<Result>(disk: Disk, path: string, mode: 'read' | 'update', use: (fd: number) => Result): Result {
  const fd = disk.open(path, mode);
  try {
    return use(fd);
  } finally {
    disk.close(fd);
  }
}

export const readWhole = (disk: Disk, path: string): Buffer =>
  withFile(disk, path, 'read', (fd) => fileSource(disk, fd, disk.stat(fd).size).read(0, Infinity));

const MAX_OPEN_FILES = 8;

/** Opens stored bytes, and keeps the files that it used last open until `close`. */
export class StoredReader {
  private readonly files = new Map<string, number>();

  constructor(private readonly disk: Disk) {}

  source(stored: Stored, reused?: Buffer): ByteSource {
    if (stored instanceof Uint8Array) return memorySource(asBuffer(stored));
    const fd = this.files.get(stored.file) ?? this.disk.open(stored.file, 'read');
    this.files.delete(stored.file);
    this.files.set(stored.file, fd);
    this.close(MAX_OPEN_FILES);
    return fileSource(this.disk, fd, stored.length, stored.offset, reused);
  }

  close(keep = 0): void {
    for (const [file, fd] of this.files) {
      if (this.files.size <= keep) return;
      this.files.delete(file);
      try {
        this.disk.close(fd);
      } catch {
        // The file was only read, so nothing depends on this.
      }
    }
  }
}

/** Runs `use` with a way to open stored bytes, and closes them afterwards. */
export function withStored<Result>(disk: Disk, use: (open: (stored: Stored) => ByteSource) => Result): Result {
  const reader = new StoredReader(disk);
  try {
    return use((stored) => reader.source(stored));
  } finally {
    reader.close();
  }
}
