import { createHash } from 'node:crypto';
import { redraft } from '#shared/plan/invert';
import type { FileNote, Problem } from '#shared/plan/notes';
import { emptyDraft, type Copy, type Edit, type Plan, type Span } from '#shared/plan/plan';
import { totalsOf } from '#shared/plan/totals';
import type { Outcome } from '#shared/protocol/history';
import { describeRule } from '#shared/rules/kinds/index';
import { Journal, type Origin } from '../history/journal';
import type { Run } from '../history/run-file';
import type { HistoryStore } from '../history/store';
import type { FolderViews } from '../scan/folder-views';
import { blocksOf, HASH, memorySource, type ByteSource } from '../system/bytes';
import { Cancelled, FileFault, problemOf } from '../system/errors';
import type { PrivateFile } from '../system/files';
import { checkDraft } from './check-draft';
import { CHANGED_SINCE_PREVIEW, stampOf, withOpen } from './contents';
import { problemWithOriginal } from './copy-checks';
import { Execution, type Stamps } from './execute';
import { obstacleTo } from './obstacle';
import { blocked, newToken, outcomeOfFailure } from './outcomes';
import { problemWithRelink } from './relinks';
import type { Work } from './work';

export interface Order {
  plan: Plan;
  origin: Origin;
  folders: string[];
  /** The folders as the plan was checked against them. */
  views: FolderViews;
}

/** History lists a rule in one line; the whole of it is in the batch's recipe. */
const MAX_RULE_CHARS = 300;
const STALE = 'Nothing was changed, because the files are no longer as the preview saw them.';

/** Checks each file against the preview while it copies it into the journal, so that what is kept is what was checked. */
class Backup {
  readonly stamps: Stamps = new Map();
  readonly problems: FileNote[] = [];

  constructor(private readonly work: Work) {}

  async fill(plan: Plan, pack: PrivateFile, packPath: string): Promise<Plan> {
    const { work } = this;
    const keep = async (source: ByteSource): Promise<{ span: Span; hash: string }> => {
      const span = { file: packPath, offset: pack.size, length: source.size };
      const hash = createHash(HASH);
      for (const block of blocksOf(source)) {
        hash.update(block);
        if (this.problems.length === 0) pack.append(block);
        if (work.pace.due) await work.pace.rest();
      }
      return { span, hash: hash.digest('base64') };
    };
    const keepPatch = async (edit: Pick<Edit, 'patch'>): Promise<Pick<Edit, 'patch' | 'patchHash'>> => {
      const { span, hash } = await keep(work.stored.source(edit.patch));
      return { patch: span, patchHash: hash };
    };
    const edits: Edit[] = [];
    const copies: Copy[] = [];
    work.enter('checking', plan.edits.length + plan.copies.length);
    for (const edit of plan.edits) {
      const original = await this.keepOriginal(edit, keep);
      edits.push({ ...edit, ...original, ...(await keepPatch(edit)) });
      work.done++;
    }
    for (const copy of plan.copies) {
      this.note(copy.path, problemWithOriginal(work, copy));
      copies.push(copy.edit ? { ...copy, edit: { ...copy.edit, ...(await keepPatch(copy.edit)) } } : copy);
      work.done++;
      if (work.pace.due) await work.pace.rest();
    }
    for (const relink of plan.relinks) this.note(relink.path, problemWithRelink(work.disk, relink));
    if (this.problems.length > 0) throw new Error(STALE);
    return { ...plan, edits, copies };
  }

  private note(path: string, problem: Problem | null): void {
    if (problem) this.problems.push({ path, ...problem });
  }

  private async keepOriginal(edit: Edit, keep: (source: ByteSource) => Promise<{ span: Span; hash: string }>): Promise<Partial<Edit>> {
    const { path } = edit;
    if (edit.isNew) return { original: (await keep(memorySource(Buffer.alloc(0)))).span };
    try {
      return await withOpen(this.work, path, 'read', async (fd, stats) => {
        this.stamps.set(path, stampOf(stats));
        const copy = stats.isFile() && stats.size === edit.originalSize ? await keep(this.work.fileInHand(fd, stats.size)) : null;
        if (copy?.hash !== edit.originalHash) this.problems.push({ path, ...CHANGED_SINCE_PREVIEW });
        else if ((stats.mode & 0o222) === 0) this.problems.push({ path, code: 'read-only', message: 'It has become read-only.' });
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

/** Check, journal, change, commit. The caller holds the lock. */
export async function applyBatch(work: Work, store: HistoryStore, order: Order): Promise<Outcome> {
  const { disk, pace } = work;
  let { plan } = order;
  work.enter('checking', 0);
  work.expectMoves(plan.moves.length);
  if (!(await pace.run(order.views.stillHold(disk)))) {
    const checked = await checkDraft(work, redraft(plan), new Map());
    if (checked.problems.length > 0) return blocked(STALE, checked.problems);
    plan = checked.plan;
  }
  const obstacle = obstacleTo(work, plan);
  if (obstacle) return obstacle;

  const totals = totalsOf(plan);
  const rules = order.origin.recipe.rules.filter((rule) => rule.enabled).map((rule) => describeRule(rule).slice(0, MAX_RULE_CHARS));
  const summary = { time: new Date().toISOString(), folders: order.folders, rules, totals };
  const backup = new Backup(work);
  const fill = async (pack: PrivateFile, packPath: string): Promise<Run> => {
    const kept = await backup.fill(plan, pack, packPath);
    return { action: 'apply', token: newToken(), plan: kept, left: emptyDraft(), carried: emptyDraft() };
  };
  const created = await Journal.create(disk, store.folder, String(store.lastId + 1), { summary, origin: order.origin, fill }, pace).catch(
    (error: unknown) => {
      if (backup.problems.length === 0) throw error;
    },
  );
  if (!created) return blocked(STALE, backup.problems);

  const { journal, run } = created;
  const failure = await new Execution(work, journal, run, backup.stamps).execute({ state: 'applied', order: store.nextOrder });
  if (failure) return outcomeOfFailure(failure, journal);
  store.journals.unshift(journal);
  // The batch is done, whether or not older ones can be dropped now.
  await store.prune().catch(() => undefined);
  return { kind: 'done', batch: journal.batch, totals, left: [] };
}
