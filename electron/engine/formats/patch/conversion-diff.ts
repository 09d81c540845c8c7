/** In bytes a conversion changes everything. What a person needs to see is how the text was read, and what other rules did to it. */
import { counted } from '#shared/format';
import type { DiffBlock, DiffLine, FileDiff } from '#shared/protocol/diff';
import { isAscii } from '#shared/rules/text/characters';
import { findHunks, reportHunk } from '#shared/rules/stream/recover-edits';
import { keepStart } from '#shared/shorten';
import { memorySource, type ByteSource } from '../../system/io/bytes';
import { markLength, utf8, type Codec } from '../text/codec';
import { formatName, type Target } from '../text/target';
import { diffPage, type DiffRequest } from './diff-layout';
import { PatchCursor } from './reader';
import { changeHeader } from './writer';

const COMPARED_BYTES = 4 * 1024 * 1024;
const SAMPLE_LINES = 5;
const SAMPLE_CHARS = 400;

function beginning(source: ByteSource, codec: Codec): string {
  const bytes = source.read(0, COMPARED_BYTES);
  return codec.decode(bytes.subarray(markLength(bytes, codec)));
}

/** The differences as a patch on `before` in UTF-8. Where the texts were cut short, the last one is only that. */
function textPatch(before: string, after: string, areCut: boolean): { patch: Buffer; changeCount: number } {
  const parts: Uint8Array[] = [];
  let [at, kept] = [0, 0];
  const bytesOf = (length: number): number => utf8.byteLength(before.slice(at, (at += length)));
  const shared = areCut ? Math.min(before.length, after.length) : Infinity;
  const hunks = findHunks(before.slice(0, shared), after.slice(0, shared));
  while (areCut && hunks.length > 0 && hunks.at(-1)?.before !== hunks.at(-1)?.after) hunks.pop();
  for (const hunk of hunks) {
    reportHunk(hunk, {
      keep: (length) => void (kept += bytesOf(length)),
      change(length, inserted) {
        const bytes = utf8.encode(inserted);
        parts.push(changeHeader(kept, bytesOf(length), bytes.length), bytes);
        kept = 0;
      },
    });
  }
  return { patch: Buffer.concat(parts), changeCount: parts.length / 2 };
}

/** The first lines that depend on the encoding. */
function sampleOf(text: string): DiffBlock[] {
  const blocks: DiffBlock[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (isAscii(line)) continue;
    const lines = [{ number: index + 1, spans: [{ text: keepStart(line, SAMPLE_CHARS) }] }];
    if (blocks.push({ kind: 'context', lines, firstNewNumber: index + 1 }) === SAMPLE_LINES) break;
  }
  return blocks;
}

/** Every change has the id of the conversion, so one tick takes or leaves them all. */
function asOneChange(block: DiffBlock, id: number, ticked: boolean): DiffBlock {
  if (block.kind !== 'change') return block;
  const renamed = (lines: DiffLine[]): DiffLine[] =>
    lines.map((line) => ({ ...line, spans: line.spans.map((span) => (span.change === undefined ? span : { ...span, change: id })) }));
  const changes = block.changes.slice(0, 1).map((change) => ({ ...change, id, ticked }));
  return { ...block, removed: renamed(block.removed), added: renamed(block.added), changes };
}

export function conversionDiff(
  file: { original: ByteSource; patch: ByteSource; codec: Codec; guessed: boolean },
  target: Target,
  { start, count, context, unticked }: Pick<DiffRequest, 'start' | 'count' | 'context' | 'unticked'>,
): FileDiff {
  const { original, codec, guessed } = file;
  const cursor = new PatchCursor(file.patch);
  cursor.next();
  const areCut = Math.max(original.size, cursor.insertedLength) > COMPARED_BYTES;
  const before = beginning(original, codec);
  const { patch, changeCount } = textPatch(before, beginning(cursor.inserted, target.codec), areCut);
  const texts = {
    original: memorySource(utf8.encode(before)),
    patch: memorySource(patch),
    codec: utf8,
    markBytes: 0,
    loneCrEndsLine: true,
  };
  const page = changeCount > 0 ? diffPage({ ...texts, start, count, context }) : { blocks: sampleOf(before), next: null, clipped: false };
  const from = formatName(codec, markLength(original.read(0, 4), codec) > 0);
  const partly = areCut ? ` Only its first ${COMPARED_BYTES / 2 ** 20} MiB are compared here.` : '';
  return {
    kind: 'text',
    encoding: codec.name,
    guessed,
    changeCount,
    ...page,
    blocks: page.blocks.map((block) => asOneChange(block, cursor.id, !unticked?.has(cursor.id))),
    conversion: `${from === target.name ? `It stays ${from}` : `From ${from} to ${target.name}`}${changeCount > 0 ? `, with ${counted(changeCount, 'change')} to its text` : ''}.${partly}`,
  };
}
