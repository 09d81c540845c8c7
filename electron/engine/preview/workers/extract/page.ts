import type { Note } from '#shared/plan/notes';
import type { ExtractRow } from '#shared/protocol/extract';
import { csvLine } from '#shared/tables/csv-out';
import { MAX_HELD_CHARS } from '#shared/limits';
import { FileProblem } from '#shared/rules/core/errors';
import type { Found } from '#shared/rules/extract/found';
import { keepEnd, keepStart } from '#shared/shorten';
import { encodeUtf8 } from '../../../system/utf8';

/** `rows` is for the window; `count` keeps nothing. */
export type PageFormat = 'text' | 'csv' | 'rows' | 'count';

export interface SourceFile {
  path: string;
  relativePath: string;
}

export type Verdict = { status: 'read'; note?: Note } | { status: 'problem' | 'skipped'; note: Note };
export type FileOutcome = SourceFile & Verdict & { count: number };

/** The next results in file order, and the files that ended meanwhile. */
export interface Page {
  bytes: Uint8Array;
  rows: ExtractRow[];
  count: number;
  ended: FileOutcome[];
}

/** Small, since results that wait for their page outlive collections, and V8 answers that by growing its heap. */
const PAGE_CHARS = 32 * 1024;
/** So that progress shows while little is found. */
const PAGE_MS = 100;
/** What a result costs beyond its text, roughly. */
const RESULT_CHARS = 16;
const MAX_ROW_CHARS = 500;
/** Less than a result's own share, since a line with many matches is held once for each. */
const MAX_SIDE_CHARS = 160;

const clip = (text: string): string => keepStart(text, MAX_ROW_CHARS);

function restOfLine({ text, within = '', at = 0 }: Found): Pick<ExtractRow, 'before' | 'after'> {
  const end = at + text.length;
  const before = within.slice(Math.max(0, at - MAX_SIDE_CHARS - 1), at).replace(/^.*[\r\n]/s, '');
  const after = within.slice(end, end + MAX_SIDE_CHARS + 1).replace(/[\r\n].*/s, '');
  return { before: keepEnd(before, MAX_SIDE_CHARS), after: keepStart(after, MAX_SIDE_CHARS) };
}

export interface CsvStyle {
  fullPaths: boolean;
  /** The groups stand without the match. */
  givesRecords: boolean;
}

export class PageBuilder {
  readonly ended: FileOutcome[] = [];
  private text = '';
  private readonly rows: ExtractRow[] = [];
  private count = 0;
  private chars = 0;
  private readonly dueMs = performance.now() + PAGE_MS;

  constructor(
    private readonly format: PageFormat,
    private readonly style: CsvStyle,
  ) {}

  get isFull(): boolean {
    return this.chars >= PAGE_CHARS || performance.now() > this.dueMs;
  }

  add({ path, relativePath }: SourceFile, found: Found): void {
    const { text, line, groups } = found;
    const { fullPaths, givesRecords } = this.style;
    this.chars += text.length + RESULT_CHARS;
    if (this.chars > MAX_HELD_CHARS)
      throw new FileProblem('too-large', 'It gives more results at once than Rebatch can hold. Look for a loop.');
    this.count++;
    if (this.format === 'text') this.text += `${text}\n`;
    if (this.format === 'csv') this.text += csvLine([fullPaths ? path : relativePath, line, ...(givesRecords ? [] : [text]), ...groups]);
    if (this.format === 'rows')
      this.rows.push({ path, relativePath, line, text: clip(text), groups: groups.map(clip), ...restOfLine(found) });
  }

  build(): Page {
    return { bytes: encodeUtf8(this.text), rows: this.rows, count: this.count, ended: this.ended };
  }
}
