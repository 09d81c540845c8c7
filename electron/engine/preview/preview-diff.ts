import type { FileDiff } from '#shared/protocol/diff';
import { beginningOf, textDiff, type DiffPaging } from '../patch/file-diff';
import { blocksOf, fileSource, hashOf, withFile, withStored } from '../system/bytes';
import { realDisk } from '../system/disk';
import { problemOf } from '../system/errors';
import { codecFor } from '../text/codec';
import type { Preview } from './preview';

/** A larger file is taken on its size alone here, to show its diff at once. Apply checks every byte. */
const MAX_HASHED_BYTES = 32 * 1024 * 1024;

export async function previewDiff(preview: Preview, path: string, paging: DiffPaging): Promise<FileDiff> {
  const { scan, choices } = preview.input;
  const entry = scan.find(path);
  const content = entry && preview.findings.contentOf(entry);
  if (content?.kind === 'skipped') return { kind: 'unavailable', reason: content.note.message };
  if (content?.kind === 'problem') return { kind: 'unavailable', reason: content.problem.message };
  if (!entry || !content || !('guessed' in content)) return { kind: 'unchanged' };
  const codec = await codecFor(content.encoding);
  try {
    return withStored(realDisk, (open): FileDiff => {
      if (content.kind === 'split') {
        const paths = preview.assembly?.piecePaths.get(entry.id);
        const pieces = content.pieces.slice(paging.start, paging.start + paging.count).map(({ patch, patchedSize }, index) => ({
          path: paths?.[paging.start + index] ?? '',
          size: patchedSize,
          beginning: beginningOf(open(patch), codec),
        }));
        return { kind: 'pieces', count: content.pieces.length, pieces };
      }
      return withFile(realDisk, path, 'read', (fd) => {
        const original = fileSource(realDisk, fd, realDisk.stat(fd).size);
        if (
          original.size !== content.originalSize ||
          (original.size <= MAX_HASHED_BYTES && hashOf(blocksOf(original)) !== content.originalHash)
        ) {
          return { kind: 'unavailable', reason: 'It has changed since the preview.' };
        }
        const unticked = choices.untickedChanges(path, content.originalHash);
        return textDiff({ ...content, original, patch: open(content.patch), codec }, { ...paging, unticked });
      });
    });
  } catch (error) {
    return { kind: 'unavailable', reason: problemOf(error).message };
  }
}
