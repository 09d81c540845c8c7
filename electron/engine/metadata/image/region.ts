import type { ByteSource } from '../../system/bytes';

/** A stretch of a file. A read past its end throws a `RangeError`. */
export class Region {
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
    return Buffer.from(this.source.read(this.start + offset, Math.max(0, Math.min(length, this.size - offset))));
  }

  text(offset: number, length: number): string {
    return this.bytes(offset, length).toString('latin1');
  }

  /** Big-endian, of up to 8 bytes. */
  number(offset: number, length: number): number {
    if (offset + length > this.size) throw new RangeError('The image is cut short.');
    return this.bytes(offset, length).reduce((sum, byte) => sum * 256 + byte, 0);
  }
}
