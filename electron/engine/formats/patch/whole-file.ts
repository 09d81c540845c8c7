import type { Span, Stored } from '#shared/plan/plan';
import { changeHeader, MAX_HEADER_BYTES, type Spool } from './writer';

/** Writes a patch of one change, which puts bytes of any length in the place of a whole file. */
export class WholeFileWriter {
  size = 0;
  private parts: Uint8Array[] = [];
  /** Room for the header, which holds the length and so is written last. */
  private room: Span | undefined;

  constructor(
    private readonly spool: Spool,
    private readonly originalSize: number,
  ) {}

  add(bytes: Uint8Array): void {
    this.parts.push(bytes);
    this.size += bytes.length;
    if (this.size <= this.spool.keepBytes) return;
    this.room ??= this.spool.append(new Uint8Array(MAX_HEADER_BYTES));
    for (const part of this.parts.splice(0)) this.spool.append(part);
  }

  finish(): Stored {
    const header = changeHeader(0, this.originalSize, this.size);
    if (!this.room) return new Uint8Array(Buffer.concat([header, ...this.parts]));
    const offset = this.room.offset + this.room.length - header.length;
    this.spool.overwrite(offset, header);
    return { file: this.room.file, offset, length: header.length + this.size };
  }
}
