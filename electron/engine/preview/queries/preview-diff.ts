import { CHANGED_SINCE_PREVIEW } from '#shared/plan/problems';
import type { FileDiff } from '#shared/protocol/diff';
import { beginningOf, textDiff, type DiffPaging } from '../../formats/patch/file-diff';
import { shownDiff } from '../../formats/patch/shown-diff';
import { waypointsOf } from '../../formats/patch/waypoints';
import { withFileToRead } from '../../system/contents/file-to-read';
import { asBuffer, BLOCK_BYTES, hashOf, memorySource, withStored, type ByteSource } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { problemOf } from '../../system/errors';
import { codecFor } from '../../formats/text/codec';
import { targetNamed } from '../../formats/text/target';
import { isAsPreviewed } from './as-previewed';
import type { Preview } from '../preview';

/** A small file is read once, into the same memory as the last. */
let room: Buffer | undefined;

export async function previewDiff(preview: Preview, path: string, paging: DiffPaging): Promise<FileDiff> {
  const { choices } = preview.input;
  const entry = preview.find(path);
  const content = entry && preview.findings.contentOf(entry);
  if (content?.kind === 'skipped') return { kind: 'unavailable', reason: content.note.message };
  if (content?.kind === 'problem') return { kind: 'unavailable', reason: content.problem.message };
  if (!entry || !content || !('guessed' in content)) return { kind: 'unchanged' };
  const codec = await codecFor(content.encoding);
  const target = content.kind === 'edited' && content.convertedTo ? await targetNamed(content.convertedTo) : undefined;
  try {
    if (content.kind === 'edited' && content.shown) {
      const unticked = choices.untickedChanges(path, content.originalHash);
      return shownDiff(content.shown, content.changeCount, { ...paging, unticked, waypoints: waypointsOf(content) });
    }
    return withStored(realDisk, (open): FileDiff => {
      if (content.kind === 'split') {
        const paths = preview.planned?.piecePaths.get(entry.id);
        const pieces = content.pieces.slice(paging.start, paging.start + paging.count).map(({ patch, patchedSize }, index) => ({
          path: paths?.[paging.start + index] ?? '',
          size: patchedSize,
          beginning: beginningOf(open(patch), codec),
        }));
        return { kind: 'pieces', count: content.pieces.length, pieces };
      }
      const diffOf = (original: ByteSource): FileDiff =>
        textDiff(
          { ...content, original, patch: open(content.patch), codec, target },
          { ...paging, unticked: choices.untickedChanges(path, content.originalHash), waypoints: waypointsOf(content) },
        );
      if (content.asRead && hashOf([content.asRead]) === content.originalHash) return diffOf(memorySource(asBuffer(content.asRead)));
      return withFileToRead(path, (opened) => {
        const { stats } = opened;
        const file = opened.source((room ??= Buffer.allocUnsafeSlow(BLOCK_BYTES)));
        const original = stats.size <= BLOCK_BYTES ? memorySource(file.read(0, stats.size)) : file;
        if (!isAsPreviewed(content, original, stats)) return { kind: 'unavailable', reason: CHANGED_SINCE_PREVIEW.message };
        return diffOf(original);
      });
    });
  } catch (error) {
    return { kind: 'unavailable', reason: problemOf(error).message };
  }
}
