import type { FileNote, Problem } from '#shared/plan/notes';
import type { Copy, Edit, Plan, Span } from '#shared/plan/plan';
import { CHANGED_SINCE_PREVIEW, NOW_READ_ONLY } from '#shared/plan/problems';
import { openElsewhere } from '../../formats/documents/read';
import type { Pack } from '../history/journal';
import { blocksOf, memorySource, type ByteSource } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { Cancelled, FileFault, problemOf } from '../../system/errors';
import { flushingAhead } from '../../system/io/flush-ahead';
import { withHash } from '../../system/io/side-hash';
import { lookAhead } from '../steps/look-ahead';
import { stampOf } from '../../system/io/stamp';
import { withOpen } from '../steps/contents';
import { problemWithOriginal } from '../steps/copy-checks';
import type { Stamps } from './execute';
import { checkRetime } from '../steps/times';
import { problemWithRelink } from '../steps/relinks';
import type { Work } from '../steps/work';

export const STALE = 'Nothing was changed, because the files are no longer as the preview saw them.';

/** Checks each file against the preview while it copies it into the journal, so that what is kept is what was checked. */
export class Backup {
  /** A file's bytes must lie together in the pack, so lanes take turns to append. */
  private lastAppend: Promise<unknown> = Promise.resolve();
  private wrote: ((bytes: number) => void) | null = null;

  constructor(
    private readonly work: Work,
    private readonly pack: Pack,
    private readonly stamps: Stamps,
    /** Gets what is not as it was. The backup then fails. */
    private readonly problems: FileNote[],
  ) {}

  /** Gives the plan as it refers to the pack. */
  async keepPlan(plan: Plan): Promise<Plan> {
    const { work } = this;
    const copies: Copy[] = [];
    for (const relink of plan.relinks) this.note(relink.path, problemWithRelink(work.disk, relink));
    await work.forEach(plan.retimes, async (retime, lane) => {
      const checked = await checkRetime(lane, retime);
      if ('code' in checked) this.note(retime.path, checked.code === 'changed' ? CHANGED_SINCE_PREVIEW : checked);
    });
    const disk = await lookAhead(
      work,
      () => plan.copies,
      (disk, copy) => disk.look(copy.original),
    );
    for (const copy of plan.copies) {
      this.note(copy.path, problemWithOriginal(disk, work.stored, copy));
      copies.push(copy.edit ? { ...copy, edit: { ...copy.edit, ...(await this.keepPatch(work, copy.edit)) } } : copy);
      if (work.pace.due) await work.pace.rest();
    }
    return { ...plan, copies, edits: await this.keepEdits(plan.edits) };
  }

  /** Those that the journal holds already stay as they are. */
  async keepEdits(edits: readonly Edit[]): Promise<Edit[]> {
    const { work } = this;
    const kept = [...edits];
    work.enter('checking', edits.length);
    const disk = await lookAhead(
      work,
      () => edits,
      (disk, { path }) => openElsewhere(disk, path),
    );
    await flushingAhead(work.disk, this.pack.file.path, async (wrote) => {
      this.wrote = wrote;
      await work.forEach(edits, async (edit, lane, index) => {
        if (!edit.original)
          kept[index] = { ...edit, ...(await this.keepOriginal(lane, disk, edit)), ...(await this.keepPatch(lane, edit)) };
        work.progress.done++;
      });
    }).finally(() => (this.wrote = null));
    if (this.problems.length === 0) return kept;
    // Lanes find problems in any order.
    const places = new Map(edits.map(({ path }, index) => [path, index]));
    this.problems.sort((a, b) => (places.get(a.path) ?? -1) - (places.get(b.path) ?? -1));
    throw new Error(STALE);
  }

  private note(path: string, problem: Problem | null): void {
    if (problem) this.problems.push({ path, ...problem });
  }

  private keep(source: ByteSource): Promise<{ span: Span; hash: string }> {
    const kept = this.lastAppend.then(() => this.append(source));
    this.lastAppend = kept.catch(() => undefined);
    return kept;
  }

  private async append(source: ByteSource): Promise<{ span: Span; hash: string }> {
    const { pace } = this.work;
    const { file, path } = this.pack;
    const span = { file: path, offset: file.size, length: source.size };
    return withHash(source.size, async (hash) => {
      for (const block of blocksOf(source)) {
        hash.update(block);
        if (this.problems.length === 0) file.append(block);
        this.wrote?.(block.length);
        if (pace.due) await pace.rest();
      }
      return { span, hash: hash.digest('base64') };
    });
  }

  private async keepPatch(lane: Work, { patch }: Pick<Edit, 'patch'>): Promise<Pick<Edit, 'patch' | 'patchHash'>> {
    const { span, hash } = await this.keep(lane.stored.source(patch));
    return { patch: span, patchHash: hash };
  }

  private async keepOriginal(lane: Work, disk: Disk, edit: Edit): Promise<Partial<Edit>> {
    const { path } = edit;
    if (edit.isNew) return { original: (await this.keep(memorySource(Buffer.alloc(0)))).span };
    try {
      return await withOpen(lane, path, 'read', async (fd, stats) => {
        this.stamps.set(path, stampOf(stats));
        const inUse = openElsewhere(disk, path);
        if (inUse) this.problems.push({ path, ...inUse });
        const copy = stats.isFile() && stats.size === edit.originalSize ? await this.keep(await lane.preload(fd, stats.size)) : null;
        if (copy?.hash !== edit.originalHash) this.problems.push({ path, ...CHANGED_SINCE_PREVIEW });
        else if ((stats.mode & 0o222) === 0) this.note(path, NOW_READ_ONLY);
        return { original: copy?.span, foundModifiedMs: stats.mtimeMs };
      });
    } catch (error) {
      // These are about the journal or the batch, not this file.
      if (error instanceof FileFault || error instanceof Cancelled) throw error;
      this.problems.push({ path, ...problemOf(error) });
      return {};
    }
  }
}
