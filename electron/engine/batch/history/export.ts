import { MAX_HELD_CHARS } from '#shared/limits';
import type { Edit, Stored } from '#shared/plan/plan';
import type { DiffBlock, DiffLine } from '#shared/protocol/diff';
import { UserError } from '#shared/user-error';
import { CSV_MARK, csvLine } from '#shared/tables/csv-out';
import { diffPage } from '../../formats/patch/diff-layout';
import { withStored } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { encodeUtf8 } from '../../system/utf8';
import { rawBytes } from '../../formats/text/codec';
import { editCountOf, editOfCopy, type BatchView } from './batch-view';
import { binaryPatch, documentChanges, documentVersions, type Versions } from './document-edit';

const CONTEXT_LINES = 3;

export function* asCsv(view: BatchView): Generator<Buffer> {
  const { after } = view;
  yield Buffer.from(CSV_MARK + csvLine(['old path', 'new path', 'edits']));
  for (const change of view.changes) {
    const { path, edit, copy } = change;
    yield Buffer.from(csvLine(edit?.isNew ? ['', path, 0] : [path, copy?.path ?? after(path), editCountOf(change)]));
  }
}

/** As git writes a name: in quotes, with octal bytes, if it holds more than plain ASCII. */
function quoted(path: string): string {
  const bytes = encodeUtf8(path).toString('latin1');
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return escaped === bytes && !bytes.includes(' ') ? bytes : `"${escaped}"`;
}

function patchLines(sign: string, lines: DiffLine[]): string[] {
  return lines.map(({ spans }) => {
    const text = spans.map((span) => span.text).join('');
    return sign + (text.endsWith('\n') ? text : `${text}\n\\ No newline at end of file\n`);
  });
}

function* hunksOf(blocks: DiffBlock[]): Generator<string> {
  const start = { old: 1, new: 1 };
  const count = { old: 0, new: 0 };
  const range = (side: 'old' | 'new'): string => `${count[side] === 0 ? start[side] - 1 : start[side]},${count[side]}`;
  let lines: string[][] = [];
  for (const block of [...blocks, { kind: 'fold', lineCount: 0 } as const]) {
    if (block.kind === 'fold') {
      if (lines.length > 0) yield `@@ -${range('old')} +${range('new')} @@\n${lines.flat().join('')}`;
      start.old += count.old + block.lineCount;
      start.new += count.new + block.lineCount;
      [count.old, count.new, lines] = [0, 0, []];
    } else {
      const [removed, added] = block.kind === 'context' ? [block.lines, block.lines] : [block.removed, block.added];
      lines.push(...(block.kind === 'context' ? [patchLines(' ', removed)] : [patchLines('-', removed), patchLines('+', added)]));
      count.old += removed.length;
      count.new += added.length;
    }
  }
}

/** On raw bytes, so that the patch applies whatever the encoding. */
function blocksOfEdit(edit: Edit): DiffBlock[] {
  if (Math.max(edit.originalSize, edit.patchedSize) > MAX_HELD_CHARS)
    throw new UserError(`${edit.path} is too large for a patch. Export CSV instead.`);
  const style = { codec: rawBytes, loneCrEndsLine: false, markBytes: 0, whole: true, start: 0, count: Infinity, context: CONTEXT_LINES };
  return withStored(realDisk, (open) => diffPage({ ...style, original: open(edit.original as Stored), patch: open(edit.patch) }).blocks);
}

/** A document's patch is binary, so what it does to the text is said above it. */
async function textAsComment(versions: Versions): Promise<string> {
  const shown = await documentChanges(versions);
  if (!shown) return '';
  const style = { codec: rawBytes, loneCrEndsLine: false, markBytes: 0, whole: true, start: 0, count: Infinity, context: 0 };
  const { blocks } = withStored(realDisk, (open) => diffPage({ ...style, original: open(shown.text), patch: open(shown.patch) }));
  return [...hunksOf(blocks)].join('').replace(/[^\n]*\n/g, '# $&');
}

/** In git's format, with paths from the batch's folder. A patch knows only files, so folders, links and times are comments. */
export async function* asPatch(view: BatchView): AsyncGenerator<Buffer> {
  const { after } = view;
  const emit = (text: string): Buffer => Buffer.from(text, 'latin1');
  for (const { from, to } of view.plan.moves.filter((move) => move.isFolder)) {
    yield emit(`# folder ${quoted(view.relative(from))} became ${quoted(view.relative(to))}\n`);
  }
  for (const { path, to } of view.plan.relinks) yield emit(`# link ${quoted(view.relative(after(path)))} now leads to ${quoted(to)}\n`);
  for (const { path, toMs } of view.plan.retimes)
    yield emit(`# file ${quoted(view.relative(after(path)))} is dated ${new Date(toMs).toISOString()}\n`);
  for (const { path } of view.plan.folderModes) yield emit(`# folder ${quoted(view.relative(path))} was emptied and removed\n`);
  for (const { path, move, copy, edit: ownEdit } of view.changes) {
    if (move?.isFolder || (!move && !copy && !ownEdit)) continue;
    const edit = copy ? editOfCopy(copy) : ownEdit;
    if (copy?.edit && !edit)
      throw new UserError(`${path} is no longer as it was, so the edits of its copy cannot be told. Export CSV instead.`);
    const verb = copy ? 'copy' : 'rename';
    const [from, to] = [view.relative(path), view.relative(copy?.path ?? (edit?.isNew ? path : after(path)))];
    const [a, b] = [quoted(`a/${from}`), quoted(`b/${to}`)];
    const versions = edit && documentVersions(edit);
    if (versions) yield emit(await textAsComment(versions));
    yield emit(`diff --git ${a} ${b}\n`);
    if (from !== to) yield emit(`${verb} from ${quoted(from)}\n${verb} to ${quoted(to)}\n`);
    if (versions) yield emit(binaryPatch(versions));
    if (!edit || versions) continue;
    yield emit(`${edit.isNew ? 'new file mode 100644\n--- /dev/null' : `--- ${a}`}\n+++ ${b}\n`);
    for (const hunk of hunksOf(blocksOfEdit(edit))) yield emit(hunk);
  }
}
