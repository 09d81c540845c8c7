import type { DocumentKind } from '#shared/file-kinds/documents';
import type { ByteSource } from '../../system/io/bytes';
import { Archive, ArchiveFault, MAX_UNPACKED_BYTES } from '../zip/archive';
import { FORMATS } from './kinds/index';
import { textOf, type Line } from './line';
import { Parts } from './parts';

/** A document as rules see it: plain text, in which each paragraph or cell is a line. */
export class DocumentText {
  readonly archive: Archive;
  readonly lines: Line[];
  readonly text: string;
  readonly isSigned: boolean;
  /** Where each line begins in the text. */
  private readonly starts: number[] = [];

  /** Throws an `ArchiveFault`. */
  constructor(kind: DocumentKind, source: ByteSource) {
    this.archive = new Archive(source);
    const parts = new Parts(this.archive);
    this.lines = FORMATS[kind].lines(parts);
    this.isSigned = parts.has(FORMATS[kind].signatures);
    let length = 0;
    const texts = this.lines.map((line) => {
      const text = `${textOf(line)}\n`;
      this.starts.push(length);
      // Many cells can show one long string.
      if ((length += text.length) > MAX_UNPACKED_BYTES) throw new ArchiveFault('too-large', 'Its text is past the limit for one document.');
      return text;
    });
    this.text = texts.join('');
  }

  /** The index of the line that holds this place in the text. */
  lineAt(offset: number): number {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  startOf(index: number): number {
    return this.starts[index] ?? this.text.length;
  }
}
