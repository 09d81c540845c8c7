import { formatBytes } from '#shared/format';
import type { Edit } from '#shared/plan/plan';
import type { MergedFile } from '#shared/protocol/history';
import { Versions } from '../history/versions';
import { mergeBytes } from '../merge/bytes';
import { textDiff } from '../../formats/patch/file-diff';
import { PatchWriter, Spool } from '../../formats/patch/writer';
import { hashOf, memorySource, type ByteSource } from '../../system/io/bytes';
import { fs } from '../../system/fs';
import { newProcessMark } from '../../system/native/process-mark';
import { codecFor } from '../../formats/text/codec';
import type { Work } from '../steps/work';

/** A merge holds three versions of a file in memory. */
const MAX_MERGED_BYTES = 32 * 1024 * 1024;
const KEEP_PATCH_BYTES = 16 * 1024;
const SHOWN = { files: 200, paging: { start: 0, count: 200, context: 2 } };

const whole = (source: ByteSource | null): Buffer => Buffer.from(source?.read(0, Infinity) ?? []);

/** Makes the edits that take a batch's changes out of files that were edited since, or put them back in. */
export class Merger {
  /** The edit of the batch that each merged one stands for. */
  readonly unmerged = new Map<Edit, Edit>();
  private readonly diffs = new Map<Edit, MergedFile['diff']>();
  private readonly scratch: string;
  private readonly spool: Spool;

  constructor(
    private readonly work: Work,
    private readonly showsDiffs: boolean,
  ) {
    this.scratch = `${work.home}/scratch/${newProcessMark()}`;
    this.spool = new Spool(this.scratch, KEEP_PATCH_BYTES);
  }

  /** An ordinary edit of `file` as it is now, not yet in the journal. Or the reason why there is none, as part of a sentence. */
  async merge(edit: Edit, file: ByteSource): Promise<Edit | string> {
    if (Math.max(file.size, edit.originalSize, edit.patchedSize) > MAX_MERGED_BYTES) return `it is over ${formatBytes(MAX_MERGED_BYTES)}`;
    // Two legacy encodings cannot be told apart by their bytes.
    if (edit.convertedTo && !edit.convertedTo.startsWith('utf')) return 'its versions are in different encodings';
    const versions = new Versions(edit, this.work.stored);
    const later = whole(file);
    const changes = mergeBytes([whole(versions.before()), later, whole(versions.after())], edit.encoding);
    if (typeof changes === 'string') return changes;
    const writer = new PatchWriter(this.spool);
    for (const { offset, removed, inserted } of changes) writer.add(offset, removed, inserted);
    const original = { original: null, originalSize: later.length, originalHash: hashOf([later]) };
    const patch = { patch: writer.finish(), patchHash: '', patchedSize: later.length + writer.growth };
    const merged: Edit = { ...edit, ...original, ...patch, reversed: false, restoreModifiedMs: null };
    this.unmerged.set(merged, edit);
    if (this.showsDiffs && this.diffs.size < SHOWN.files) {
      const shown = { original: memorySource(later), patch: this.work.stored.source(merged.patch), changeCount: changes.length };
      this.diffs.set(merged, textDiff({ ...shown, codec: await codecFor(edit.encoding), guessed: false }, SHOWN.paging));
    }
    return merged;
  }

  /** Those of a plan's edits that are merges. The id is the same for the same merges of the same contents. */
  report(edits: readonly Edit[]): { id: string; files: MergedFile[] } | undefined {
    const merged = edits.filter((edit) => this.unmerged.has(edit));
    if (merged.length === 0) return undefined;
    const id = hashOf(merged.map(({ path, originalHash }) => Buffer.from(path + originalHash)));
    return { id, files: merged.map((edit) => ({ path: edit.path, diff: this.diffs.get(edit) ?? null })) };
  }

  close(): void {
    this.spool.close();
    fs.rm(this.scratch, { recursive: true, force: true }, () => undefined);
  }
}
