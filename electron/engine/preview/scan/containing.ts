/** Chooses files by plain text that they hold or lack. */
import { mediaInWords, namesOnlyMedia } from '#shared/file-kinds/media';
import { paperKindOf } from '#shared/file-kinds/papers';
import type { Filters } from '#shared/options';
import { baseName } from '#shared/plan/names';
import { NEVER_OPENED, type Note } from '#shared/plan/notes';
import { isAscii } from '#shared/rules/text/characters';
import { compilePattern, type Pattern } from '#shared/rules/pattern/pattern';
import { withLineFeeds } from '#shared/rules/stream/endings';
import { isDocument, readDocument, UNSEARCHED_NOTE } from '../../formats/documents/read';
import { withRegularFile } from '../../formats/metadata/regular-file';
import { isFault, NO_TEXT, type PaperSource } from '../../formats/papers/paper';
import type { Door } from '../../system/contents/door';
import { FileToRead, isLargeMediaAt } from '../../system/contents/file-to-read';
import { readAhead } from '../../system/contents/read-ahead';
import { BLOCK_BYTES, memorySource, type ByteSource } from '../../system/io/bytes';
import { Cancelled, problemOf } from '../../system/errors';
import type { Pace } from '../../system/pace';
import { utf8, type Codec } from '../../formats/text/codec';
import { detectText } from '../../formats/text/detect';
import { linePieces } from '../../formats/text/lines';
import { needleSearch } from '../../formats/text/needles';
import { Neighbours } from '../../formats/text/neighbours';
import { mayNotBeText, whatInsteadOfText } from '../../formats/text/not-text';
import { pathOf, type Entry } from './entry';

/** How the job at hand reads a file. */
export interface TextReading {
  encoding: string | null;
  binary?: boolean;
  documents?: boolean;
  /** Only so that a scan made with the other setting is not used again. */
  ocr?: boolean;
  /** Without it, a PDF is a binary file and a mail is plain text. */
  papers?: PaperSource;
}

interface Condition {
  pattern: Pattern;
  mustHold: boolean;
}

const NOT_OPENED: Partial<Record<Entry['kind'], Note>> = {
  link: { code: 'link', message: 'It is a symbolic link, which is not followed to see what it holds.' },
  special: NEVER_OPENED,
};
const DOUBTFUL: Note = { code: 'encoding-guess', message: 'Whether it holds the text depends on its encoding, which is not clear.' };

const notText = (what: string): Note => ({ code: 'binary', message: `It is ${what}, so it cannot be chosen by its text.` });

const filled = (texts: readonly string[]): string[] => texts.filter((text) => text !== '').map(withLineFeeds);

export const choosesByText = ({ containing, notContaining }: Filters): boolean => filled([...containing, ...notContaining]).length > 0;

export class TextFilter {
  private readonly conditions: Condition[];
  /** Each is false for bytes that lack a wanted text, in every encoding but UTF-16. */
  private readonly quickTests: ((bytes: Buffer) => boolean)[];
  /** So much of a piece is searched again with the next, for a text of several lines. An accent may be stored apart. */
  private readonly overlap: number;
  private readonly neighbours = new Neighbours();
  private readonly buffer = Buffer.allocUnsafe(BLOCK_BYTES);

  constructor(
    filters: Filters,
    private readonly reading: TextReading,
    private readonly pace: Pace,
    private readonly door: Door,
  ) {
    const [wanted, unwanted] = [filled(filters.containing), filled(filters.notContaining)];
    const compile = (text: string): Pattern => compilePattern(text, { dialect: 'plain' });
    const texts = [...wanted, ...unwanted];
    this.conditions = texts.map((text, index) => ({ pattern: compile(text), mustHold: index < wanted.length }));
    this.quickTests = wanted.filter(isAscii).flatMap((text) => needleSearch(compile(text).needles) ?? []);
    this.overlap = Math.max(...texts.map((text) => (text.includes('\n') ? 4 * text.length : 0)));
  }

  /** Tells of each entry in turn whether it is chosen, or why that cannot be told. */
  async judgeAll(entries: readonly Entry[], onVerdict: (entry: Entry, verdict: boolean | Note) => void): Promise<void> {
    const judged = new Map<Entry, boolean | Note>();
    const papers = entries.filter((entry) => this.isPaper(entry));
    await this.reading.papers?.forEach(papers, async (entry) => void judged.set(entry, await this.judge(entry)));
    const pathToOpen = (entry: Entry): string | null =>
      entry.kind === 'file' && !judged.has(entry) && !this.door.refusalOf(entry) ? pathOf(entry) : null;
    for await (const entry of readAhead(entries, pathToOpen, 'text')) onVerdict(entry, judged.get(entry) ?? (await this.judge(entry)));
  }

  /** One that is missing is chosen, to be a problem on its row. */
  async judge(entry: Entry): Promise<boolean | Note> {
    const { name, kind } = entry;
    if (kind !== 'file') return NOT_OPENED[kind] ?? kind === 'missing';
    if (this.pace.due) await this.pace.rest();
    const [path, refusal] = [pathOf(entry), this.door.refusalOf(entry)];
    if (!this.reading.binary && (refusal ? namesOnlyMedia(name) : isLargeMediaAt(path, name))) return notText(mediaInWords(name));
    if (refusal) return refusal;
    const asPaper = this.isPaper(entry) ? await this.judgePaper(path) : null;
    if (asPaper !== null) return asPaper;
    let file: FileToRead | undefined;
    try {
      file = new FileToRead(path);
      const onDisk = file.source(this.buffer);
      const whole = onDisk.size <= BLOCK_BYTES ? onDisk.read(0, onDisk.size) : null;
      if (whole && this.quickTests.some((test) => !test(whole)) && !mayNotBeText(whole)) return false;
      return await this.judgeText(path, whole ? memorySource(whole) : onDisk);
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      return { code: 'unreadable', message: `It cannot be read. ${problemOf(error).message}` };
    } finally {
      file?.close();
    }
  }

  private isPaper({ name }: Entry): boolean {
    const kind = this.reading.papers && paperKindOf(name);
    return kind === 'mail' || (kind !== undefined && this.reading.documents === true);
  }

  /** Null for a file that is to be judged as any other. The first page often settles it. */
  private async judgePaper(path: string): Promise<boolean | Note | null> {
    const found = new Set<Condition>();
    for (const pages of [1, Infinity]) {
      const paper = await this.reading.papers?.read(path, pages);
      if (!paper) return null;
      if (isFault(paper)) return paperKindOf(path) === 'mail' ? null : paper;
      for (const condition of this.conditions) if (condition.pattern.test(paper.text)) found.add(condition);
      if ([...found].some(({ mustHold }) => !mustHold)) return false;
      if (found.size === this.conditions.length) return true;
      if (paper.pagesRead !== Infinity) continue;
      if (paper.mail) return this.judgeMail(path, found);
      if (paper.hasScan && paper.text === '') return NO_TEXT;
    }
    return this.conditions.every((condition) => found.has(condition) || !condition.mustHold);
  }

  /** What its decoded text lacks may stand in its source, as a header does. */
  private async judgeMail(path: string, found: ReadonlySet<Condition>): Promise<boolean | null> {
    if (found.size === 0) return null;
    const rest = this.conditions.filter((condition) => !found.has(condition));
    return withRegularFile(path, (source) => this.fits(decoded(source, utf8, 0), rest));
  }

  private async judgeText(path: string, source: ByteSource): Promise<boolean | Note> {
    const document = this.reading.documents ? await readDocument(baseName(path), source) : null;
    if (document) return 'code' in document ? document : this.fits([document.text]);
    if (!this.reading.binary && isDocument(baseName(path), source)) return UNSEARCHED_NOTE;
    const format = await detectText(source, { fallback: this.reading.encoding, among: { neighbours: this.neighbours, path } });
    if (!format && !this.reading.binary) return notText(whatInsteadOfText(source));
    const verdicts = new Set<boolean>();
    for (const codec of format?.guess?.likely ?? [format?.codec ?? utf8]) {
      verdicts.add(await this.fits(decoded(source, codec, format?.markBytes ?? 0)));
    }
    return verdicts.size > 1 ? DOUBTFUL : verdicts.has(true);
  }

  /** Reads no further than it must. */
  private async fits(pieces: Iterable<string>, unfound = this.conditions): Promise<boolean> {
    let text = '';
    for (const piece of pieces) {
      text = text.slice(Math.max(0, text.length - this.overlap)) + (this.overlap > 0 ? withLineFeeds(piece) : piece);
      const found = unfound.filter(({ pattern }) => pattern.test(text));
      if (found.some(({ mustHold }) => !mustHold)) return false;
      unfound = unfound.filter((condition) => !found.includes(condition));
      if (unfound.length === 0) break;
      if (this.pace.due) await this.pace.rest();
    }
    return unfound.every(({ mustHold }) => !mustHold);
  }
}

function* decoded(source: ByteSource, codec: Codec, start: number): Generator<string> {
  for (const bytes of linePieces(source, codec, start)) yield codec.decode(bytes);
}
