import type { BigIntStats } from 'node:fs';
import { mediaInWords } from '#shared/file-kinds/media';
import { joinPath } from '#shared/plan/names';
import type { ContentProgram, SplitProgram } from '#shared/rules/core/types';
import { isDocument, readDocument, UNSEARCHED_NOTE } from '../../formats/documents/read';
import { patchedSource } from '../../formats/patch/reader';
import { Spool } from '../../formats/patch/writer';
import { FileToRead, isLargeMediaAt } from '../../system/contents/file-to-read';
import { eachInTurn, readAhead, unwritableAmong } from '../../system/contents/read-ahead';
import { memorySource, withStored, type ByteSource } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { problemOf } from '../../system/errors';
import { withHash, type RunningHash } from '../../system/io/side-hash';
import { stampOf } from '../../system/io/stamp';
import { utf8 } from '../../formats/text/codec';
import { detectText, type EncodingChoice } from '../../formats/text/detect';
import { Neighbours } from '../../formats/text/neighbours';
import { whatInsteadOfText } from '../../formats/text/not-text';
import { mayEndAnOpening, phpLengthWarning } from '../../formats/text/php-lengths';
import { targetNamed } from '../../formats/text/target';
import { NO_NEEDLE, notText, READ_ONLY, SPECIAL, UNCHANGED, type ContentResult, type EditedFile, type Reading } from './content-result';
import { fileProblemOf, stackOf, type TaskContext } from './context';
import { convertText } from './convert-text';
import { editText, splitText } from './edit-text';
import { checkEncodingMatters } from './encoding-doubt';
import type { OpenText } from './feed-text';
import { creditRules, unpackFiles, type BatchFile, type FileBatch, type FilesByRule } from './file-batch';
import type { Heartbeat } from './heartbeat';
import { Sieve } from './sieve';

export interface ContentsParams {
  files: FileBatch;
  encoding: string | null;
  documents: boolean;
  linkTargets: boolean;
  /** By index in the batch. */
  forcedEncodings: Map<number, string>;
  /** By index in the batch, the files that must not be opened, and what they come to if a rule covers them. */
  unopened?: Map<number, ContentResult>;
  spoolFolder: string;
  keepBytes: number;
}

export interface ContentsResult {
  /** By index in the batch. A file that is absent has no needle. */
  results: Map<number, ContentResult>;
  byRule: FilesByRule;
}

/** A smaller file is read in one go, into one buffer that serves them all. */
const WHOLE_FILE_BYTES = 8 * 1024 * 1024;
let sharedBuffer: Buffer | undefined;
const sieves = new WeakMap<ContentProgram | SplitProgram, Sieve>();

const pathOf = (file: BatchFile): string => joinPath(file.folder, file.name);

const unreadable = (error: unknown): ContentResult => ({
  kind: 'skipped',
  note: { code: 'unreadable', message: `It cannot be read. ${problemOf(error).message}` },
});

const readOnly = (edited: EditedFile): ContentResult => ({ kind: 'problem', problem: READ_ONLY, ofCopy: edited });

/** The mode counts by itself, since root may write to anything. */
function ifWritable(stats: BigIntStats, edit: Omit<EditedFile, 'inode'>): ContentResult {
  const edited = { ...edit, stamp: stampOf(stats), inode: stats.nlink > 1n ? `${stats.dev}:${stats.ino}` : null };
  return (stats.mode & 0o222n) === 0n ? readOnly(edited) : edited;
}

/** Asks of all the edited files at once, since each answer may be a trip to a server. */
async function markUnwritable(files: readonly BatchFile[], results: Map<number, ContentResult>): Promise<void> {
  const edits = [...results].flatMap(([index, result]) =>
    result.kind === 'edited' && !result.onlyFound ? { index, result, path: pathOf(files[index] as BatchFile) } : [],
  );
  const unwritable = await unwritableAmong(edits.map(({ path }) => path));
  for (const { index, result, path } of edits) if (unwritable.has(path)) results.set(index, readOnly(result));
}

class ContentReader {
  private readonly sieve: Sieve;
  private readonly neighbours = new Neighbours();

  constructor(
    private readonly program: ContentProgram | SplitProgram,
    private readonly spool: Spool,
    private readonly heartbeat: Heartbeat,
    private readonly params: Pick<ContentsParams, 'documents' | 'linkTargets' | 'keepBytes'>,
  ) {
    this.sieve = sieves.get(program) ?? new Sieve(program);
    sieves.set(program, this.sieve);
  }

  /** Most files are settled here, without a promise or a string. */
  read(file: BatchFile, choice: EncodingChoice): ContentResult | Promise<ContentResult> {
    const path = pathOf(file);
    if (isLargeMediaAt(path, file.name)) return notText(mediaInWords(file.name));
    const buffer = (sharedBuffer ??= Buffer.allocUnsafeSlow(WHOLE_FILE_BYTES));
    let opened: FileToRead | undefined;
    let whole: Buffer | null;
    let verdict: ContentResult | null;
    try {
      opened = new FileToRead(path);
      whole = opened.readWhole(buffer);
      verdict = whole ? this.sieve.judge(whole, choice) : this.sieve.judgeInBlocks(opened.fd, buffer, choice);
    } catch (error) {
      opened?.close();
      return unreadable(error);
    }
    if (verdict) {
      opened.close();
      return verdict;
    }
    return this.run(file, opened, whole, choice).finally(() => opened.close());
  }

  private async run(file: BatchFile, opened: FileToRead, whole: Buffer | null, choice: EncodingChoice): Promise<ContentResult> {
    const stats = opened.exactStats();
    if (!stats.isFile()) return SPECIAL;
    const source = whole ? memorySource(whole) : opened.source();
    if (this.params.documents || isDocument(file.name, source)) {
      const result = await this.runOnDocument(file, source, stats);
      if (result) return result;
    }
    const format = await detectText(source, { ...choice, among: { neighbours: this.neighbours, path: pathOf(file) } });
    const { program, spool } = this;
    if (!format) return notText(whatInsteadOfText(source));
    const conversion = 'needles' in program ? program.conversionOf(file) : null;
    const target = conversion && (await targetNamed(conversion.to));
    // Without its mark, UTF-16 is hard to tell from binary, so no rule sees that one.
    const seesMark = 'needles' in program && program.seesMark && format.codec === utf8;
    const text: OpenText = { ...format, markBytes: seesMark ? 0 : format.markBytes, source, heartbeat: this.heartbeat };
    const reading: Reading = { encoding: format.codec.name, guessed: format.guessed };
    file.warn = (warning) => {
      if (!reading.noticed?.some(({ code }) => code === warning.code)) (reading.noticed ??= []).push(warning);
    };
    checkEncodingMatters(text, file, program, target);
    if (!('needles' in program)) {
      const pieces = splitText(text, file, program, spool);
      return pieces.length > 0 ? { kind: 'split', pieces, ...reading } : UNCHANGED;
    }

    // A file in memory is looked at only once it is known to change.
    let mayHoldLengths = whole !== null || Boolean(target);
    const onLines = (bytes: Buffer): void => void (mayHoldLengths ||= mayEndAnOpening(bytes));
    const edit = (hash: RunningHash | null): ReturnType<typeof editText> =>
      editText(text, file, { program, spool, finder: format.codec === utf8 ? this.sieve.finder : null, hash, onLines });
    const patch = target ? convertText(text, { file, program, target }, spool) : whole ? edit(null) : await withHash(source.size, edit);
    if (patch) conversion?.credit();
    if (!patch && format.guessed && program.beyondAscii) {
      const message = `Nothing matches if it is ${reading.encoding}, which is a guess. Choose its encoding if you expected a match.`;
      return { kind: 'skipped', note: { code: 'encoding-guess', message }, encoding: reading.encoding };
    }
    if (!patch) return UNCHANGED;
    const spoilt =
      !program.onlyFinds &&
      mayHoldLengths &&
      withStored(realDisk, (open) => phpLengthWarning(source, () => patchedSource(source, open(patch.patch), patch.patchedSize)));
    if (spoilt) file.warn(spoilt);
    const kept = whole && opened.wasReadAhead && whole.length <= this.params.keepBytes && { asRead: new Uint8Array(whole) };
    const edited = { kind: 'edited', ...patch, ...reading, ...kept, originalSize: source.size } as const;
    return program.onlyFinds ? { ...edited, inode: null, onlyFound: true } : ifWritable(stats, edited);
  }

  /** Null for a file that is no document. */
  private async runOnDocument(file: BatchFile, source: ByteSource, stats: BigIntStats): Promise<ContentResult | null> {
    const { program, spool, heartbeat } = this;
    if (!('needles' in program)) return null;
    if (!this.params.documents) return { kind: 'skipped', note: UNSEARCHED_NOTE };
    const document = await readDocument(file.name, source, this.params);
    if (!document || 'code' in document) return document && { kind: 'skipped', note: document };
    const { editDocument } = await import('./edit-document');
    const edit = editDocument(document, file, { program, spool, heartbeat });
    return edit.kind !== 'edited' ? edit : edit.onlyFound ? { ...edit, inode: null } : ifWritable(stats, edit);
  }
}

export async function readContents(params: ContentsParams, context: TaskContext): Promise<ContentsResult> {
  const stack = stackOf(context);
  const program = stack.split ?? stack.contents;
  if (!program) throw new Error('No rule looks at contents.');
  const spool = new Spool(params.spoolFolder, params.keepBytes);
  const reader = new ContentReader(program, spool, context.heartbeat, params);
  const outcome: ContentsResult = { results: new Map(), byRule: new Map() };
  const files = unpackFiles(params.files);
  const unopened = new Map([...(params.unopened ?? [])].map(([index, result]) => [files[index], result]));
  let index = -1;
  const keep = (result: ContentResult): void => {
    outcome.results.set(index, result);
    creditRules(stack, outcome.byRule, index);
  };
  const take = (file: BatchFile): Promise<void> | void => {
    context.heartbeat.turnTo(++index);
    if (!program.covers(file)) return void outcome.results.set(index, UNCHANGED);
    const result = unopened.get(file) ?? reader.read(file, { fallback: params.encoding, forced: params.forcedEncodings.get(index) });
    if (result instanceof Promise) return result.then(keep, (error: unknown) => keep({ kind: 'problem', problem: fileProblemOf(error) }));
    if (result !== NO_NEEDLE) keep(result);
  };
  try {
    await eachInTurn(
      readAhead(files, (one) => (program.covers(one) && !unopened.has(one) ? pathOf(one) : null), 'text'),
      take,
    );
  } finally {
    spool.close();
  }
  await markUnwritable(files, outcome.results);
  return outcome;
}
