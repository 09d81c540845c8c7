import type { ByteSource } from '../../system/io/bytes';
import type { Codec } from './codec';

const [LF, CR] = [10, 13];
const VIEW_BYTES = 64 * 1024;

/** Finds where lines end in a file's bytes, without decoding them. LF, CRLF and a lone CR each end a line. */
export class LineFinder {
  private bytes: Buffer = Buffer.alloc(0);
  private bytesAt = 0;
  private readonly unit: number;
  private readonly isBigEndian: boolean;
  /** A stray last byte of UTF-16 is no text. */
  private readonly size: number;

  constructor(
    private readonly source: ByteSource,
    { lineFeed }: Codec,
  ) {
    this.unit = lineFeed.length;
    this.isBigEndian = lineFeed[0] === 0;
    this.size = source.size - (source.size % this.unit);
  }

  /** Where the text of the line that holds this offset ends. */
  endFrom(offset: number): number {
    let at = offset;
    for (; at < this.size; at += this.unit) {
      const unit = this.unitAt(at);
      if (unit === LF || unit === CR) break;
    }
    return at;
  }

  /** Where the next line starts, given the end of one. Infinity after a last line that has no ending. */
  startAfter(end: number): number {
    if (end >= this.size) return Infinity;
    const next = end + this.unit;
    return this.unitAt(end) === CR && next < this.size && this.unitAt(next) === LF ? next + this.unit : next;
  }

  private unitAt(offset: number): number {
    if (offset < this.bytesAt || offset >= this.bytesAt + this.bytes.length) {
      // A copy, since others read from the same source meanwhile.
      this.bytes = Buffer.from(this.source.read(offset, VIEW_BYTES));
      this.bytesAt = offset;
    }
    const at = offset - this.bytesAt;
    return this.unit === 1 ? (this.bytes[at] ?? 0) : this.isBigEndian ? this.bytes.readUInt16BE(at) : this.bytes.readUInt16LE(at);
  }
}
