/** Preview, report, and apply if asked: the path that every command that changes files takes. */
import { hasUnsearchedDocuments } from '#shared/file-kinds/documents';
import { counted, formatCount } from '#shared/format';
import { idleShifts } from '#shared/media/counts';
import { notesOf } from '#shared/outcome-notes';
import { describeTotals } from '#shared/plan/totals';
import type { Outcome } from '#shared/protocol/history';
import type { PreviewStatus, View } from '#shared/protocol/preview';
import type { Recipe } from '#shared/recipe';
import type { Flags } from '../call/flags';
import { EXIT } from '../exit';
import { DiffsAhead } from '../output/diffs-ahead';
import { sayFaults } from '../output/faults';
import { hintNote } from '../output/hint';
import { JsonDocument, rowNoteJson } from '../output/json';
import { sayNotes, shortPath } from '../output/notes';
import { sayUnmatchedPairs } from '../output/pairs';
import { sayReferences } from '../output/references';
import { BRIEF_ROWS, BRIEF_SKIPPED, pagesOf, printRows, sayHowManySkipped, sayRowNotes, type Diffs, type RowPages } from '../output/rows';
import { paint, printLines, say } from '../output/terminal';
import { visible } from '../output/text';
import { sayWarnings, warningNotes } from '../output/warnings';
import { stopIfInterrupted, type Session } from '../session';
import { endingOf, exitStatusOf, type Ending } from './outcome';

function rowsOf({ engine, interrupt }: Session, show: View['show'], count: number): RowPages {
  return pagesOf((page) => engine.rows({ view: { show, search: '', sortBy: 'order', descending: false }, ...page }), interrupt, count);
}

/** Every row of the newest preview, once it has ended. */
export async function* allRows(session: Session): RowPages {
  const { files } = await session.engine.settled({});
  stopIfInterrupted(session);
  yield* rowsOf(session, 'all', files);
}

/** Null where no diffs are printed. */
function diffsFor(session: Session, flags: Flags, { options }: Recipe): Diffs | null {
  if (flags.json || (flags.apply && !flags.verbose)) return null;
  const diffs: Diffs = { source: (page) => session.engine.diff(page), whole: flags.verbose ?? false };
  // Mended links join a file's diff only at the end.
  if (options.updateLinks) return diffs;
  const ahead = new DiffsAhead(session, diffs);
  session.onEvent = (event) => event.kind === 'preview' && ahead.hear(event.status);
  return { ...diffs, ready: ahead.texts };
}

async function printPreview(session: Session, status: PreviewStatus, flags: Flags, diffs: Diffs | null): Promise<void> {
  const verbose = flags.verbose ?? false;
  const { changed } = status.totals;
  if (diffs || (changed <= BRIEF_ROWS && status.problems === 0)) {
    await printRows(rowsOf(session, 'changed', changed), diffs, session.interrupt);
    await printLines((status.emptied ?? []).map((folder) => `${visible(shortPath(folder))}/  ${paint('dim', '(emptied, and removed)')}`));
  }
  const listed = verbose || flags['on-conflict'] === 'skip' ? status.skipped : Math.min(status.skipped, BRIEF_SKIPPED);
  for await (const rows of rowsOf(session, 'skipped', listed)) sayRowNotes('skipped', rows);
  sayHowManySkipped(status.skipped - listed);
  await sayWarnings(rowsOf(session, 'warnings', status.warned), status.warnings, verbose);
  for await (const rows of rowsOf(session, 'problems', status.problems)) sayRowNotes('problem', rows);
}

/** The end of a call that changes nothing, or null where the batch is to be applied. */
function endingWithoutApply(status: PreviewStatus, flags: Flags): Ending | null {
  const { totals, problems, clashes, skipped, files } = status;
  if (problems > 0) {
    const waysOut = `--on-conflict skip does the rest${clashes > 0 ? '; --on-conflict number numbers the names that clash' : ''}`;
    const message = `${counted(problems, 'problem blocks', 'problems block')} the batch, and nothing was changed. ${waysOut}.`;
    // Perl's rename takes -n for a preview.
    const habit = flags.quiet ? ' -n keeps only what the script prints; a preview needs no flag.' : '';
    return { outcome: 'blocked', message: message + habit, batch: null, totals };
  }
  const aside = skipped > 0 ? `; ${formatCount(skipped)} skipped` : '';
  const where = hasUnsearchedDocuments(status) ? 'the files that were searched' : counted(files, 'file');
  if (totals.changed === 0) return { outcome: 'nothing', message: `Nothing to change in ${where}${aside}.`, batch: null, totals };
  if (flags.apply) return null;
  return { outcome: 'preview', message: `Preview: ${describeTotals(totals)}${aside}. Add --apply to carry it out.`, batch: null, totals };
}

async function apply(session: Session, { previewId }: PreviewStatus): Promise<Outcome> {
  for (const warning of (await session.engine.forecast({ previewId })).warnings) say(warning);
  stopIfInterrupted(session);
  return session.engine.apply({ previewId });
}

interface Extras {
  /** Refuses a finished preview by throwing. */
  check?: () => Promise<void>;
  /** More fields for the JSON document. */
  json?: object;
}

export async function runBatch(session: Session, flags: Flags, paths: string[], recipe: Recipe, extras: Extras = {}): Promise<number> {
  const diffs = diffsFor(session, flags, recipe);
  await session.engine.preview({ paths, recipe });
  const status = await session.engine.settled({});
  stopIfInterrupted(session);
  if (status.phase === 'invalid') {
    sayFaults(status.faults, recipe.rules);
    return EXIT.wrongCall;
  }
  if (status.phase !== 'ready') throw new Error(status.message ?? 'The preview stopped.');
  await extras.check?.();

  for (const sentence of idleShifts(recipe.options.shift, status.media)) say(visible(sentence));
  const hint = await session.engine.hint({});
  const json = flags.json ? new JsonDocument() : null;
  if (json) {
    await json.changes(rowsOf(session, 'changed', status.totals.changed));
    if (status.emptied) await json.list('emptiedFolders', [status.emptied], (path) => path);
    await json.list('skipped', rowsOf(session, 'skipped', status.skipped), rowNoteJson);
    await json.list('warnings', warningNotes(rowsOf(session, 'warnings', status.warned), hint), (note) => note);
  } else await printPreview(session, status, flags, diffs);
  await sayUnmatchedPairs(session, status, recipe, flags.verbose ?? false);
  if (!json) await sayReferences(session, status, recipe, !flags.apply);
  stopIfInterrupted(session);

  let ending = endingWithoutApply(status, flags);
  if (ending) await json?.list('problems', rowsOf(session, 'problems', status.problems), rowNoteJson);
  else {
    const outcome = await apply(session, status);
    ending = endingOf(outcome, (totals, id) => `Applied ${totals}. "rebatch undo" takes back this batch, ${id}.`);
    if (json) await json.notes('problems', notesOf(outcome));
    else sayNotes('problem', notesOf(outcome));
  }
  if (json) await json.end({ ...ending, ...extras.json });
  else say(hint ? `${ending.message} ${hintNote(hint).message}` : ending.message);
  return exitStatusOf(ending);
}
