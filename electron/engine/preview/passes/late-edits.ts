/** What the edits share that come after the rules: mended links, mended mentions and typed lines. */
import type { BigIntStats, Stats } from 'node:fs';
import type { Problem } from '#shared/plan/notes';
import type { Referrer } from '../../formats/links/read';
import { writeChanges, type TextChange } from '../../formats/patch/text-changes';
import type { Spool } from '../../formats/patch/writer';
import { HOW_TO_ALLOW_WRITING } from '../../system/errors';
import { realDisk } from '../../system/io/disk';
import type { ContentResult, EditedFile } from '../workers/content-result';

export const CHANGED_WHILE_READ: Problem = { code: 'changed', message: 'It changed while it was being read. Refresh the preview.' };
export const READ_ONLY_LINKS: Problem = {
  code: 'read-only',
  message: `It is read-only, so its links cannot be mended. ${HOW_TO_ALLOW_WRITING}, or leave it out.`,
};

/** The mode counts by itself, since root may write to anything. */
export const isWritable = (path: string, { mode }: Stats): boolean => (mode & 0o222) !== 0 && realDisk.mayWrite(path);

/** Names the file behind a path that has other hard links. */
export const sharedInode = ({ nlink, dev, ino }: Stats | BigIntStats): string | null => (nlink > 1 ? `${dev}:${ino}` : null);

/** Null where a file's matches are only shown. */
export const editIn = (content: ContentResult | undefined): EditedFile | null =>
  content?.kind === 'edited' && !content.onlyFound ? content : null;

export function editWith(file: Referrer, changes: TextChange[], spool: Spool): EditedFile {
  const writer = writeChanges(file.text, changes, file, spool);
  return {
    kind: 'edited',
    patch: writer.finish(),
    patchedSize: file.bytes.length + writer.growth,
    changeCount: changes.length,
    encoding: file.codec.name,
    guessed: file.guessed,
    originalSize: file.bytes.length,
    originalHash: file.hash,
    inode: sharedInode(file.stats),
  };
}
