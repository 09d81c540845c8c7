import type { Stats } from 'node:fs';
import { isPaperKey } from '#shared/rules/core/paper-facts';
import type { FactGroup, Facts } from '#shared/rules/core/types';
import { Backlog } from '#shared/rules/extract/backlog';
import type { Finder } from '#shared/rules/extract/finder';
import type { Found } from '#shared/rules/extract/found';
import { mediaInWords, namesOnlyMedia } from '#shared/file-kinds/media';
import { baseName, parentOf } from '#shared/plan/names';
import type { EntryKind } from '#shared/plan/folder-view';
import { NEVER_OPENED, type Note } from '#shared/plan/notes';
import { isDocument, readDocument, UNSEARCHED_NOTE } from '../../../formats/documents/read';
import { isFault, NO_TEXT, type PaperResult } from '../../../formats/papers/paper';
import { isPdf, readPaper } from '../../../formats/papers/read';
import { readFacts } from '../../../formats/metadata/facts';
import { FileToRead, isLargeMediaAt } from '../../../system/contents/file-to-read';
import { BLOCK_BYTES, memorySource } from '../../../system/io/bytes';
import { problemOf } from '../../../system/errors';
import { utf8 } from '../../../formats/text/codec';
import { detectText } from '../../../formats/text/detect';
import { linePieces } from '../../../formats/text/lines';
import type { Neighbours } from '../../../formats/text/neighbours';
import { whatInsteadOfText } from '../../../formats/text/not-text';
import type { Heartbeat } from '../heartbeat';
import type { SourceFile, Verdict } from './page';

export interface ExtractFile extends SourceFile {
  kind: EntryKind | 'missing';
  /** Set where an earlier attempt at it ran away. */
  failure?: Note;
  /** Set where it must not be opened. */
  refusal?: Note;
}

export type FileId = Pick<Stats, 'dev' | 'ino'>;

export interface Reader {
  finder: Finder;
  /** False for UTF-8 bytes in which nothing can be found. */
  mayMatch: ((bytes: Buffer) => boolean) | null;
  encoding: string | null;
  neighbours: Neighbours;
  binary: boolean;
  documents: boolean;
  ocr: boolean;
  outputFile?: FileId;
  heartbeat: Heartbeat;
}

const READ: Verdict = { status: 'read' };
const skipped = (code: Note['code'], message: string): Verdict => ({ status: 'skipped', note: { code, message } });
const notText = (what: string): Verdict => skipped('binary', `It is ${what}. Take in binary files to search it.`);
const SPECIAL: Verdict = { status: 'skipped', note: NEVER_OPENED };
const OWN_OUTPUT = skipped('same-file', 'The results are being written to it.');
const UNREAD: Record<Exclude<ExtractFile['kind'], 'file'>, Verdict> = {
  missing: { status: 'problem', note: { code: 'missing', message: 'It is not there.' } },
  link: skipped('link', 'It is a symbolic link, which is not followed.'),
  special: SPECIAL,
  folder: READ,
};

const textOrFault = (paper: PaperResult): PaperResult => (paper && !isFault(paper) && paper.hasScan && paper.text === '' ? NO_TEXT : paper);

const paperValues = async (groups: FactGroup[], read: (pages: number) => Promise<PaperResult>): Promise<Facts> =>
  groups.length === 0 ? {} : (await import('../../../formats/papers/values')).paperFacts(groups, read);

/** Null for a file that `readFile` will not open. */
export const pathToOpen = (file: ExtractFile, { finder }: Reader): string | null =>
  file.kind !== 'file' || file.failure || file.refusal || finder.givesFiles ? null : file.path;

/** Searches one file, and yields after each piece of it so that the caller can pass the results on. */
export async function* readFile(file: ExtractFile, reader: Reader, onFound: (found: Found) => void): AsyncGenerator<void, Verdict> {
  if (file.failure) return { status: 'problem', note: file.failure };
  const { finder, heartbeat } = reader;
  if (finder.givesFiles && file.kind !== 'missing') {
    onFound({ text: file.path, line: 1, groups: [] });
    return READ;
  }
  if (file.kind !== 'file') return UNREAD[file.kind];
  const name = baseName(file.path);
  if (!reader.binary && (file.refusal ? namesOnlyMedia(name) : isLargeMediaAt(file.path, name))) return notText(mediaInWords(name));
  if (file.refusal) return { status: 'skipped', note: file.refusal };
  let opened: FileToRead;
  try {
    opened = new FileToRead(file.path);
  } catch (error) {
    return { status: 'problem', note: problemOf(error) };
  }
  try {
    const { stats } = opened;
    if (!stats.isFile()) return SPECIAL;
    if (stats.ino === reader.outputFile?.ino && stats.dev === reader.outputFile.dev) return OWN_OUTPUT;
    const onDisk = opened.source();
    const paper = (pages: number): Promise<PaperResult> => readPaper(name, onDisk, { pages, ocr: reader.ocr }, heartbeat);
    const document = !reader.documents
      ? null
      : isPdf(name, onDisk)
        ? textOrFault(await paper(Infinity))
        : await readDocument(file.relativePath, onDisk);
    if (document && 'code' in document)
      return { status: isPdf(name, onDisk) && document.code !== 'no-text' ? 'problem' : 'skipped', note: document };
    if (!document && !reader.binary && isDocument(file.relativePath, onDisk)) return { status: 'skipped', note: UNSEARCHED_NOTE };
    const whole = document ? utf8.encode(document.text) : stats.size <= BLOCK_BYTES ? onDisk.read(0, stats.size) : null;
    const source = whole ? memorySource(whole) : onDisk;
    const format = document
      ? { codec: utf8, markBytes: 0, guessed: false }
      : await detectText(source, { fallback: reader.encoding, among: { neighbours: reader.neighbours, path: file.path } });
    if (!format && !reader.binary) return notText(whatInsteadOfText(source));
    const { codec, markBytes, guessed } = format ?? { codec: utf8, markBytes: 0, guessed: false };
    if (whole && codec === utf8 && reader.mayMatch?.(whole) === false) return READ;

    let foundAny = false;
    let restsOnGuess = false;
    const facts = { ...(await readFacts(file.path, finder.needs)), ...(await paperValues(finder.needs.filter(isPaperKey), paper)) };
    const backlog = new Backlog();
    const input = finder.open(
      { path: file.relativePath, folder: parentOf(file.path), isFolder: false, facts },
      (found) => {
        foundAny = true;
        restsOnGuess ||= guessed && /[^\0-\x7f]/.test(found.text);
        onFound(found);
      },
      backlog,
    );
    // Markup needs no whole lines, and a large XML file often has only one. No encoding uses the byte of `>` inside a character.
    const cutter = finder.readsMarkup ? { ...codec, lineFeed: codec.encode('>') } : codec;
    for (const bytes of linePieces(source, cutter, markBytes)) {
      heartbeat.inRule(() => input.write(codec.decode(bytes)));
      do yield;
      while (heartbeat.inRule(() => backlog.work()));
    }
    heartbeat.inRule(() => input.end());
    while (heartbeat.inRule(() => backlog.work())) yield;
    if (restsOnGuess) {
      const message = `Its encoding is a guess: ${codec.name}. Check the results, or choose another.`;
      return { status: 'read', note: { code: 'encoding-guess', message } };
    }
    if (foundAny || !guessed || !finder.beyondAscii) return READ;
    return skipped(
      'encoding-guess',
      `Nothing matches if it is ${codec.name}, which is a guess. Choose its encoding if you expected a match.`,
    );
  } finally {
    opened.close();
  }
}
