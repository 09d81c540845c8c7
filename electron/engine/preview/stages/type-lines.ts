/** Lines that were typed by hand join what the rules made of their files, and have the last word. */
import { counted } from '#shared/format';
import { addTo } from '#shared/lists';
import { makesCopies } from '#shared/options';
import { baseName, parentOf } from '#shared/plan/names';
import type { Problem, Warning } from '#shared/plan/notes';
import type { TextLine } from '#shared/protocol/lines';
import { keepStart } from '#shared/shorten';
import { encodeLine, writeWithLines, type EncodedLine } from '../../formats/patch/typed-lines';
import { PatchWriter, Spool } from '../../formats/patch/writer';
import { codecFor, type Codec } from '../../formats/text/codec';
import { LineFinder } from '../../formats/text/line-finder';
import { withFileToRead } from '../../system/contents/file-to-read';
import { blocksOf, hashOf, memorySource, withStored, type ByteSource } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { isWritable, sharedInode } from '../passes/late-edits';
import { pathOf, type Entry, type LeftOut } from '../scan/entry';
import { READ_ONLY, type EditedFile, type Patch } from '../workers/content-result';
import { fileProblemOf } from '../workers/context';
import type { Rows, StageContext } from './context';

const CHANGED: Problem = {
  code: 'changed-under-typing',
  message: 'It has changed since its lines were opened for typing. What you typed is kept.',
};
const REWRITTEN: Problem = {
  code: 'encoding',
  message: 'Lines cannot be typed into a file while it is converted or split. Do that in a batch of its own.',
};
const NO_PATCH = memorySource(Buffer.alloc(0));
const IN_MEMORY = new Spool('', Infinity);

interface Placed {
  lines: Map<number, TextLine>;
  encoded: EncodedLine[];
  /** Why some line is not among them. */
  problem: Problem | null;
}

function placeLines(typed: readonly TextLine[], source: ByteSource, hash: string, codec: Codec): Placed {
  const placed: Placed = { lines: new Map(), encoded: [], problem: null };
  const finder = new LineFinder(source, codec);
  for (const line of [...typed].sort((a, b) => a.place.start - b.place.start)) {
    const { number } = line.place;
    const twin = placed.lines.get(number);
    try {
      const encoded = line.place.hash === hash ? encodeLine(line, source, codec, finder) : null;
      if (!encoded) placed.problem ??= CHANGED;
      else if (!twin) {
        placed.lines.set(number, line);
        placed.encoded.push(encoded);
      } else if (twin.text !== line.text) {
        const message = `Line ${number} was typed in two ways, under two hard links to this one file. Take one of them back.`;
        placed.problem ??= { code: 'bad-value', message };
      }
    } catch (error) {
      const { code, message } = fileProblemOf(error);
      placed.problem ??= { code, message: `Line ${number}: ${message}` };
    }
  }
  return placed;
}

/** What the file's result becomes. `ruled` is what the rules make of it. */
function withTyping(ruled: EditedFile | null, file: Omit<EditedFile, keyof Patch>, placed: Placed): EditedFile {
  const [listed, planned] = [new PatchWriter(IN_MEMORY), new PatchWriter(IN_MEMORY)];
  withStored(realDisk, (open) => writeWithLines(ruled ? open(ruled.patch) : NO_PATCH, placed.encoded, listed.add.bind(listed)));
  const offsets: number[] = [];
  withStored(realDisk, (open) =>
    writeWithLines(ruled && !ruled.onlyFound ? open(ruled.patch) : NO_PATCH, placed.encoded, (offset, removed, inserted) => {
      if (removed === 0 && inserted.length === 0) return;
      planned.add(offset, removed, inserted);
      offsets.push(offset);
    }),
  );
  const typed = { lines: placed.lines, listed: listed.finish(), listedCount: listed.changeCount };
  const patchOf = (writer: PatchWriter): Patch => ({
    patch: writer.finish(),
    patchedSize: file.originalSize + writer.growth,
    changeCount: writer.changeCount,
  });
  if (planned.changeCount === 0) return { ...file, ...patchOf(listed), typed, onlyFound: true };
  return { ...file, ...patchOf(planned), typed: planned.changeCount < listed.changeCount ? { ...typed, offsets } : typed };
}

function guessWarning({ lines }: Placed, encoding: string): Warning[] {
  const letters = (text: string): string[] => text.match(/[^\0-\x7f]/gu) ?? [];
  const rests = [...lines.values()].some(({ place, text }) => place.guessed && letters(text).some((letter) => !place.was.includes(letter)));
  return rests ? [{ code: 'encoding-guess', message: `What you typed is written as ${encoding}, which is a guess.` }] : [];
}

async function typeInto(context: StageContext, entry: Entry, typed: readonly TextLine[]): Promise<[EditedFile | null, Problem | null]> {
  const { scan, findings, choices, recipe } = context;
  const content = findings.contentOf(entry);
  if (content?.kind === 'problem') return [null, null];
  const ruled = content?.kind === 'edited' ? content : null;
  if (content?.kind === 'split' || ruled?.convertedTo) return [null, REWRITTEN];
  if (ruled?.shown || entry.kind !== 'file') return [null, CHANGED];
  const refusal = scan.door.refusalOf(entry);
  if (refusal) return [null, { code: 'disk', message: `${refusal.message} What you typed is kept.` }];
  const newest = typed.at(-1)?.place;
  const codec = await codecFor(ruled?.encoding ?? choices.encodingOf(entry) ?? newest?.encoding ?? 'utf-8');
  return withFileToRead(pathOf(entry), (opened) => {
    const source = opened.source();
    const hash = hashOf(blocksOf(source));
    if (ruled && ruled.originalHash !== hash) return [null, CHANGED];
    const placed = placeLines(typed, source, hash, codec);
    if (placed.lines.size === 0) return [null, placed.problem];
    const noticed = ruled?.noticed?.some(({ code }) => code === 'encoding-guess') ? [] : guessWarning(placed, codec.name);
    const reading = {
      encoding: codec.name,
      guessed: ruled?.guessed ?? newest?.guessed ?? false,
      noticed: noticed.concat(ruled?.noticed ?? []),
    };
    const inode = sharedInode(opened.exactStats());
    const file = withTyping(ruled, { kind: 'edited', ...reading, originalSize: source.size, originalHash: hash, inode }, placed);
    const isReadOnly = !file.onlyFound && !makesCopies(recipe.options) && !isWritable(pathOf(entry), opened.stats);
    return [file, placed.problem ?? (isReadOnly ? READ_ONLY : null)];
  });
}

/** Hard links are one file with one edit, so each of them gets what was typed under any. */
function typingByEntry({ scan, choices, findings, recipe }: StageContext, entries: readonly Entry[]): Map<Entry, readonly TextLine[]> {
  const byEntry = new Map<Entry, readonly TextLine[]>();
  const byInode = new Map<string, Entry[]>();
  const areCopied = makesCopies(recipe.options);
  for (const entry of entries) {
    const typed = choices.lines.get(pathOf(entry));
    if (typed) byEntry.set(entry, typed);
    const content = findings.contentOf(entry);
    const inode = typed && !scan.door.refusalOf(entry) ? inodeOf(pathOf(entry)) : content?.kind === 'edited' ? content.inode : null;
    if (inode !== null && !areCopied && choices.isTicked(entry)) addTo(byInode, inode, entry);
  }
  for (const twins of byInode.values()) {
    const typed = twins.flatMap((entry) => byEntry.get(entry) ?? []);
    if (typed.length > 0) for (const entry of twins) byEntry.set(entry, typed);
  }
  return byEntry;
}

function inodeOf(path: string): string | null {
  try {
    return sharedInode(withFileToRead(path, (file) => file.exactStats()));
  } catch {
    // Typing into it meets the same failure, and reports it.
    return null;
  }
}

function withoutFile(path: string, typed: readonly TextLine[]): LeftOut {
  const texts = keepStart(typed.map(({ text }) => `“${text.trim()}”`).join(', '), 1000);
  const message = `You typed ${counted(typed.length, 'line')} in it, but it is no longer among the files. The typing waits for it: ${texts}`;
  const folder = { path: parentOf(path), prefix: '', entries: [] };
  return { id: -1, folder, name: baseName(path), kind: 'missing', note: { code: 'changed', message } };
}

/** Gives a note for each typed file that has no row. With `onlyChecks`, it finds the problems and changes no result. */
export async function typeInFiles(context: StageContext, entries: readonly Entry[], onlyChecks = false): Promise<LeftOut[]> {
  const { choices, findings, pace } = context;
  if (choices.lines.size === 0) return [];
  const unseen = new Map(choices.lines);
  for (const [entry, typed] of typingByEntry(context, entries)) {
    unseen.delete(pathOf(entry));
    const [file, problem] = await typeInto(context, entry, typed).catch((error: unknown) => [null, fileProblemOf(error)] as const);
    if (file && !onlyChecks) findings.mend(entry, file, undefined);
    if (problem) findings.problems.set(entry.id, problem);
    if (pace.due) await pace.rest();
  }
  return onlyChecks ? [] : [...unseen].map(([path, typed]) => withoutFile(path, typed));
}

/** Where links are mended, this stage only finds the problems, which the moves depend on. `typeOverMendedLinks` then writes the lines. */
export async function typeLines<Value extends Rows>(context: StageContext, rows: Value): Promise<Value> {
  const notes = await typeInFiles(context, rows.entries, context.recipe.options.updateLinks);
  return notes.length > 0 ? { ...rows, leftOut: rows.leftOut.concat(notes) } : rows;
}
