import type { Stored } from '#shared/plan/plan';
import type { FileDiff } from '#shared/protocol/diff';
import { withStored } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { utf8 } from '../text/codec';
import { textDiff } from './file-diff';

/** What a person sees of an edit to a file that is no plain text: a document's text, or a symbolic link's target. */
export interface Shown {
  /** In UTF-8. */
  text: Stored;
  /** Of that text. Its changes are the ones with a tick. */
  patch: Stored;
  /** Where in the file a line is, by its number. */
  places: Map<number, string>;
}

export function shownDiff({ text, patch, places }: Shown, changeCount: number, paging: Parameters<typeof textDiff>[1]): FileDiff {
  const diff = withStored(realDisk, (open) =>
    textDiff({ original: open(text), patch: open(patch), codec: utf8, guessed: false, changeCount }, paging),
  );
  if (diff.kind !== 'text') return diff;
  for (const block of diff.blocks) {
    if (block.kind === 'change') for (const change of block.changes) change.place = places.get(change.line);
  }
  return { ...diff, isWithin: true };
}
