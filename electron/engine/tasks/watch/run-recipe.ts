import { posix } from 'node:path';
import { filtersSchema } from '#shared/options';
import { pathUnder } from '#shared/plan/names';
import type { FileNote } from '#shared/plan/notes';
import type { Outcome } from '#shared/protocol/history';
import type { WatchRun } from '#shared/protocol/watch';
import type { Recipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { editsContents, targetOf } from '#shared/rules/kinds/target-of';
import { compileGlobs } from '#shared/rules/text/globs';
import { requestOf } from '../../batch/request';
import { Session } from '../../preview/session';
import { pathOf } from '../../preview/scan/entry';
import type { Services } from '../services';
import { tellsOfBusyFile } from '../../system/errors';
import { systemGlobs } from '../../system/paths/globs';
import type { Placing } from './late-companions';

export interface WatchSetup {
  folder: string;
  recipe: Recipe;
  dryRun: boolean;
}

export interface RunResult extends Omit<WatchRun, 'watchId'> {
  /** Sound files whose batch failed because of others. */
  again: string[];
  /** Those that it failed on because they were in use. */
  busy?: string[];
  placings?: Placing[];
}

/** A fault may name no arrival, but the name that one was to get. Then each is under suspicion. */
function busyAmong(files: readonly string[], outcome: Outcome): string[] {
  if (outcome.kind === 'blocked')
    return outcome.problems.filter(({ path, message }) => files.includes(path) && tellsOfBusyFile(message)).map(({ path }) => path);
  if (outcome.kind !== 'rolled-back' || !tellsOfBusyFile(outcome.message)) return [];
  const named = files.filter((path) => outcome.message.startsWith(`${path}: `));
  return named.length > 0 ? named : [...files];
}

/**
 * The next batch of files whose new relative paths are settled. Companions go along though `include` leaves them out,
 * but their contents are then not edited, so those get a batch of their own.
 */
export function withFixedPaths(setup: WatchSetup, newPaths: ReadonlyMap<string, string>): [files: string[], setup: WatchSetup] {
  const { folder, recipe } = setup;
  const { include, exclude, hidden, ignored, packages, containing, notContaining } = recipe.filters;
  const includes = include.length > 0 ? compileGlobs(systemGlobs(include)) : () => true;
  const mayEdit = editsContents(recipe.rules) && containing.length + notContaining.length === 0;
  const all = [...newPaths].map(([path, newPath]) => ({ path, newPath, oldPath: pathUnder(folder, path) ?? path }));
  const edited = all.filter(({ oldPath }) => mayEdit && includes(oldPath));
  const files = edited.length > 0 ? edited : all;
  const contentRules = recipe.rules
    .filter((rule) => edited.length > 0 && targetOf(rule) !== 'names')
    .map((rule) => ('target' in rule ? { ...rule, target: 'contents' as const } : rule));
  const rows = files.map(({ oldPath, newPath }): [string, string] => [
    oldPath,
    posix.relative(posix.dirname(`/${oldPath}`), `/${newPath}`),
  ]);
  const filters = filtersSchema.parse({ exclude, hidden, ignored, packages });
  // Under a number, a companion would belong to no file or to a wrong one.
  const options = { ...recipe.options, onConflict: 'skip' as const };
  const rules = [...contentRules, newRule('map', { rows })];
  return [files.map(({ path }) => path), { ...setup, recipe: { ...recipe, rules, filters, options } }];
}

/** One batch over the files that have arrived, in a preview of its own. */
export async function runRecipe(files: readonly string[], setup: WatchSetup, services: Services, signal: AbortSignal): Promise<RunResult> {
  const { folder, recipe } = setup;
  // Nobody is there to solve a problem, so one file must not hold up the rest.
  const onConflict = recipe.options.onConflict === 'stop' ? 'skip' : recipe.options.onConflict;
  const session = new Session(services);
  const cancel = (): void => session.cancel();
  signal.addEventListener('abort', cancel);
  try {
    session.start({
      paths: [folder],
      recipe: { ...recipe, options: { ...recipe.options, onConflict, continue: true } },
      only: new Set(files),
    });
    const preview = await session.settled();
    const { entries, findings } = preview;
    const problems = entries.flatMap((entry): FileNote[] => {
      const problem = findings.problemOf(entry);
      return problem ? [{ path: pathOf(entry), ...problem }] : [];
    });
    const changed = entries.map((entry) => findings.rowOf(entry)).filter((row) => row.status === 'changed');
    const changes = changed.map(({ path, newPath, edits, pieces }) => ({ path, newPath, edits, pieces }));

    const placings = changed.flatMap(({ path, newPath, newRelativePath }) =>
      newPath === null || newRelativePath === null ? [] : { path, newPath, newRelativePath },
    );

    const request = requestOf(preview);
    if (setup.dryRun && !('kind' in request)) return { batch: null, changes, problems, again: [] };
    const outcome = 'kind' in request ? request : await services.batches.apply({ ...request, isFromWatch: true }, { signal });
    if (outcome.kind === 'done') return { batch: outcome.batch, changes, problems, again: [], placings };
    if (outcome.kind === 'nothing' || signal.aborted) return { batch: null, changes: [], problems, again: [] };

    const busy = busyAmong(files, outcome);
    if (busy.length > 0) return { batch: null, changes: [], problems: [], again: files.filter((path) => !busy.includes(path)), busy };

    const notes = outcome.kind === 'blocked' ? outcome.problems : outcome.notes;
    const blamed = new Map([...problems, ...notes].map((note) => [note.path, note]));
    const sound = files.filter((path) => !blamed.has(path));
    // Each further attempt has fewer files, so they come to an end.
    const again = outcome.kind === 'blocked' && sound.length < files.length ? sound : [];
    const summary: FileNote[] =
      outcome.kind === 'blocked' && notes.length > 0 ? [] : [{ path: folder, code: 'disk', message: outcome.message }];
    return { batch: null, changes: [], problems: [...summary, ...blamed.values()], again };
  } finally {
    signal.removeEventListener('abort', cancel);
    session.close();
  }
}
