import { memorySource, type ByteSource } from '../../../system/io/bytes';

const MAX_UNPACKED_BYTES = 4 * 1024 * 1024;

export interface Box {
  type: string;
  body: Region;
}

/** A stretch of a file. A read past its end throws a `RangeError`. */
export class Region {
  /** The boxes in it, once they are listed, since a walk may take many reads. */
  boxes: Box[] | undefined;

  constructor(
    private readonly source: ByteSource,
    private readonly start = 0,
    readonly size = source.size,
  ) {}

  part(offset: number, length = Infinity): Region {
    return new Region(this.source, this.start + offset, Math.max(0, Math.min(length, this.size - offset)));
  }

  /** A copy, which is shorter at the end of the region. */
  bytes(offset: number, length: number): Buffer {
    return Buffer.from(this.view(offset, length));
  }

  text(offset: number, length: number): string {
    return this.view(offset, length).toString('latin1');
  }

  /** Big-endian, of up to 8 bytes. */
  number(offset: number, length: number): number {
    const bytes = this.whole(offset, length);
    let sum = 0;
    for (let at = 0; at < length; at++) sum = sum * 256 + (bytes[at] ?? 0);
    return sum;
  }

  littleEndian(offset: number, length: number): number {
    return this.whole(offset, length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  }

  /** Good until the next read. */
  private view(offset: number, length: number): Buffer {
    const wanted = Math.min(length, this.size - offset);
    return offset >= 0 && wanted > 0 ? this.source.read(this.start + offset, wanted) : Buffer.alloc(0);
  }

  private whole(offset: number, length: number): Buffer {
    if (offset < 0 || offset + length > this.size) throw new RangeError('The file is cut short.');
    return this.view(offset, length);
  }
}

export const regionOf = (bytes: Buffer): Region => new Region(memorySource(bytes));

/** Undefined where the data is damaged, or far larger than any metadata. */
export function unpacked(packed: Region, unpack: (bytes: Buffer, options: { maxOutputLength: number }) => Buffer): Region | undefined {
  try {
    return regionOf(unpack(packed.bytes(0, MAX_UNPACKED_BYTES), { maxOutputLength: MAX_UNPACKED_BYTES }));
  } catch {
    return undefined;
  }
}

/** Lets a reader end where a file is damaged, and keep what it had found by then. */
export function tolerating(read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}
