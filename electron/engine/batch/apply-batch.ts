import { describeDestination } from '#shared/options';
import { redraft } from '#shared/plan/invert';
import type { FileNote } from '#shared/plan/notes';
import { emptyDraft, type Plan } from '#shared/plan/plan';
import { titleOf } from '#shared/batch-title';
import { countMoves } from '#shared/plan/count-moves';
import { totalsOf } from '#shared/plan/totals';
import type { Outcome } from '#shared/protocol/history';
import { describeRule } from '#shared/rules/kinds/index';
import { Journal, type Origin, type Pack } from './history/journal';
import type { Run } from './history/run-file';
import type { HistoryStore } from './history/store';
import type { FolderViews } from '../system/volumes/folder-views';
import { Backup, STALE } from './run/backup';
import { foldersOf, lookAhead } from './steps/look-ahead';
import { checkDraft } from './checks/check-draft';
import { keepToDisks } from './disks/guard';
import { recordDisks } from './disks/record';
import { Execution, type Stamps } from './run/execute';
import { fromOwnFolders } from './steps/far-moves';
import { obstacleTo } from './run/obstacle';
import { blocked, newToken, outcomeOfFailure } from './run/outcomes';
import type { Work } from './steps/work';

export interface BatchRequest {
  plan: Plan;
  origin: Origin;
  folders: string[];
  /** The folders as the plan was checked against them. */
  views: FolderViews;
  isFromWatch?: boolean;
}

/** History lists a rule in one line; the whole of it is in the batch's recipe. */
const MAX_RULE_CHARS = 300;

/** Check, journal, change, commit. The caller holds the lock. */
export async function applyBatch(work: Work, store: HistoryStore, request: BatchRequest): Promise<Outcome> {
  const { disk, pace } = work;
  let { plan } = request;
  work.enter('checking', 0);
  work.adaptTo(request.folders);
  work.expectMoves(plan.moves.length);
  const listed = await lookAhead(
    work,
    () => foldersOf(plan),
    (disk, folder) => disk.list(folder),
  );
  // The check also finds the litter that the emptied folders hold by now.
  if (plan.removeFolders.length > 0 || !(await pace.run(request.views.stillHold(listed)))) {
    const checked = await checkDraft(work, fromOwnFolders(disk, redraft(plan), request.folders), new Map());
    if (checked.problems.length > 0) return blocked(STALE, checked.problems);
    plan = checked.plan;
  }
  const obstacle = await obstacleTo(work, plan);
  if (obstacle) return obstacle;

  const totals = totalsOf(plan);
  const rules = request.origin.recipe.rules.filter((rule) => rule.enabled).map((rule) => describeRule(rule).slice(0, MAX_RULE_CHARS));
  rules.push(...describeDestination(request.origin.recipe.options));
  const { recipe } = request.origin;
  const moves = countMoves(plan);
  const labels = { title: titleOf(plan, recipe, totals), ...(moves > 0 && { moves }), ...(request.isFromWatch && { watch: recipe.name }) };
  const summary = { time: new Date().toISOString(), folders: request.folders, rules, totals, ...labels };
  const disks = recordDisks(disk, work.home, plan);
  keepToDisks(work, disks);
  const stamps: Stamps = new Map();
  const problems: FileNote[] = [];
  const fill = async (pack: Pack): Promise<Run> => {
    const kept = await new Backup(work, pack, stamps, problems).keepPlan(plan);
    return { action: 'apply', token: newToken(), plan: kept, left: emptyDraft(), carried: emptyDraft() };
  };
  const created = await Journal.create(
    disk,
    store.folder,
    String(store.lastId + 1),
    { summary, origin: request.origin, disks, fill },
    pace,
  ).catch((error: unknown) => {
    if (problems.length === 0) throw error;
  });
  if (!created) return blocked(STALE, problems);

  const { journal, run } = created;
  const failure = await new Execution(work, journal, run, stamps).execute({ state: 'applied', order: store.nextOrder });
  if (failure) return outcomeOfFailure(failure, journal, run);
  store.journals.unshift(journal);
  // The batch is done, whether or not older ones can be dropped now.
  await store.prune().catch(() => undefined);
  return { kind: 'done', batch: journal.batch, totals, left: [] };
}
