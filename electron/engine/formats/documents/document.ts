import type { DocumentKind } from '#shared/file-kinds/documents';
import type { ByteSource } from '../../system/io/bytes';
import { Archive, ArchiveFault, MAX_UNPACKED_BYTES } from '../zip/archive';
import { FORMATS } from './kinds/index';
import type { Dependent } from './format';
import { textOf, type Line } from './line';
import { Parts } from './parts';

/** Plain text, in which each paragraph or cell is a line. */
export class LineText {
  readonly text: string;
  /** Where each line begins in the text. */
  private readonly starts: number[] = [];

  constructor(readonly lines: Line[]) {
    let length = 0;
    const texts = lines.map((line) => {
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

export interface DocumentOptions {
  /** The addresses of its links are lines too, after all others. */
  linkTargets?: boolean;
}

/** A document as rules see it. Its constructor and getters throw an `ArchiveFault`. */
export class DocumentText extends LineText {
  readonly archive: Archive;
  readonly isSigned: boolean;
  readonly hasLinkLines: boolean;
  private readonly findDependents: (() => Dependent[]) | undefined;
  private knownDependents: Dependent[] | undefined;
  private knownWhole: LineText | undefined;

  constructor(kind: DocumentKind, source: ByteSource, { linkTargets = false }: DocumentOptions = {}) {
    const parts = new Parts(new Archive(source));
    const format = FORMATS[kind];
    const { lines, dependents } = format.read(parts);
    super(linkTargets ? lines.concat(format.links(parts)) : lines);
    this.archive = parts.archive;
    this.isSigned = parts.has(format.signatures);
    this.hasLinkLines = linkTargets;
    this.findDependents = dependents;
  }

  get dependents(): Dependent[] {
    return (this.knownDependents ??= this.findDependents?.() ?? []);
  }

  /** What a preview shows: the text, and after it the dependents that have a tick of their own. */
  get whole(): LineText {
    const shown = this.knownWhole ? [] : this.dependents.filter(({ isHidden }) => !isHidden);
    return (this.knownWhole ??= shown.length > 0 ? new LineText(this.lines.concat(shown)) : this);
  }
}
