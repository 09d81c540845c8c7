/** The journal holds a document's edit as bytes, like any other. What changed in its text is worked out from both versions. */
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { stretchesOfWords } from '#shared/compare';
import { baseName } from '#shared/plan/names';
import type { Edit, Stored } from '#shared/plan/plan';
import { findHunks, reportHunk, type Hunk } from '#shared/rules/stream/recover-edits';
import type { LineText } from '../../formats/documents/document';
import { isDocument, readDocument } from '../../formats/documents/read';
import { patchedSource } from '../../formats/patch/reader';
import type { Shown } from '../../formats/patch/shown-diff';
import { ChangeList, PLAIN_UTF8, writeChanges } from '../../formats/patch/text-changes';
import { Spool } from '../../formats/patch/writer';
import { ArchiveFault } from '../../formats/zip/archive';
import { memorySource, withStored } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';

export interface Versions {
  name: string;
  before: Buffer;
  after: Buffer;
}

/** Null for an edit of anything else. */
export function documentVersions({ path, original, patch, patchedSize, isNew }: Edit): Versions | null {
  return withStored(realDisk, (open) => {
    const [name, source] = [baseName(path), open(original as Stored)];
    if (isNew || !isDocument(name, source)) return null;
    const before = Buffer.from(source.read(0, source.size));
    return { name, before, after: patchedSource(memorySource(before), open(patch), patchedSize).read(0, patchedSize) };
  });
}

function reportWords(hunk: Hunk, list: ChangeList): void {
  const stretches = hunk.before === hunk.after ? null : stretchesOfWords(hunk.before, hunk.after);
  if (!stretches) return reportHunk(hunk, list);
  for (const { before, after, isShared } of stretches) {
    if (isShared) list.keep(before.join('').length);
    else list.change(before.join('').length, after.join(''));
  }
}

/** With all that an edit can reach. Null if it cannot be read. */
async function wholeText(name: string, bytes: Buffer): Promise<LineText | null> {
  const document = await readDocument(name, memorySource(bytes), { linkTargets: true });
  try {
    return !document || 'code' in document ? null : document.whole;
  } catch (error) {
    if (error instanceof ArchiveFault) return null;
    throw error;
  }
}

/** Null if either version cannot be read. */
export async function documentChanges({ name, before, after }: Versions): Promise<(Shown & { changeCount: number }) | null> {
  const [old, fresh] = [await wholeText(name, before), await wholeText(name, after)];
  if (!old || !fresh) return null;
  const { placesOf } = await import('../../formats/documents/rewrite');
  const list = new ChangeList();
  const [oldLines, newLines] = [old.text.split(/(?<=\n)/), fresh.text.split(/(?<=\n)/)];
  const paired = oldLines.length === newLines.length ? oldLines.map((line, at) => ({ before: line, after: newLines[at] ?? '' })) : null;
  for (const hunk of paired ?? findHunks(old.text, fresh.text)) reportWords(hunk, list);
  const patch = writeChanges(old.text, list.changes, PLAIN_UTF8, new Spool('', Infinity)).finish();
  return { text: PLAIN_UTF8.codec.encode(old.text), patch, places: placesOf(old, list.changes), changeCount: list.changes.length };
}

const BASE_85 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';
const BYTES_PER_LINE = 52;

/** Each line begins with a letter for its count of bytes: A is 1 and z is 52. */
function* literal(bytes: Buffer): Generator<string> {
  const packed = deflateSync(bytes);
  yield `literal ${bytes.length}\n`;
  for (let start = 0; start < packed.length; start += BYTES_PER_LINE) {
    const some = packed.subarray(start, start + BYTES_PER_LINE);
    const padded = Buffer.concat([some], Math.ceil(some.length / 4) * 4);
    let line = BASE_85.charAt(9 + some.length);
    for (let at = 0; at < padded.length; at += 4) {
      for (let power = 4; power >= 0; power--) line += BASE_85.charAt(Math.floor(padded.readUInt32BE(at) / 85 ** power) % 85);
    }
    yield `${line}\n`;
  }
  yield '\n';
}

const blobId = (bytes: Buffer): string => createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');

/** What follows a `diff --git` line, so that `git apply` can make the edit or take it back. */
export const binaryPatch = ({ before, after }: Versions): string =>
  `index ${blobId(before)}..${blobId(after)}\nGIT binary patch\n${[...literal(after), ...literal(before)].join('')}`;
