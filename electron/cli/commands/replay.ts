/** undo, redo and recover. */
import { counted } from '#shared/format';
import { notesOf } from '#shared/outcome-notes';
import type { Outcome } from '#shared/protocol/history';
import { UserError } from '#shared/user-error';
import type { Row } from '#shared/protocol/preview';
import { refuseOperands, type Call } from '../call/parse';
import { EXIT } from '../exit';
import { JsonDocument, noteJson, printJson } from '../output/json';
import { printMerges } from '../output/merges';
import { sayNotes } from '../output/notes';
import { BRIEF_ROWS, pagesOf, printRows } from '../output/rows';
import { say } from '../output/terminal';
import { sayRecoveries, type Session } from '../session';
import { endingOf, exitStatusOf } from './outcome';

type Direction = 'undo' | 'redo';

const reversed = (row: Row): Row => (row.newPath === null ? row : { ...row, path: row.newPath, newPath: row.path });
/** Undo removes a copy, and leaves its original alone. */
const removed = (row: Row): Row => ({ ...row, path: row.newPath ?? row.path, newPath: null });

/** The batch's rows as this replay met them, without those that it left. None where it began partly undone: which are still to do is not known. */
async function* replayedRows(
  { engine, interrupt }: Session,
  outcome: Outcome,
  direction: Direction,
  partlyUndone: string[],
): AsyncGenerator<Row[]> {
  if (outcome.kind !== 'done' || partlyUndone.includes(outcome.batch.id)) return;
  const left = new Set<string | null>(outcome.left.map(({ path }) => path));
  for await (const rows of pagesOf((page) => engine.batchRows({ id: outcome.batch.id, ...page }), interrupt)) {
    const replayed = rows.filter(({ path, newPath }) => !left.has(path) && !left.has(newPath));
    yield direction === 'undo' ? replayed.map(outcome.batch.totals.copies ? removed : reversed) : replayed;
  }
}

export async function replay(session: Session, call: Call, direction: Direction): Promise<number> {
  const { flags } = call;
  const id = call.operands.shift();
  refuseOperands(call);
  if (flags['on-conflict'] === 'number') throw new UserError(`${direction} restores names exactly, so --on-conflict takes stop or skip.`);
  const dryRun = flags['dry-run'] ?? false;
  const { batches } = await session.engine.history({});
  const partlyUndone = batches.filter(({ state }) => state === 'partly-undone').map((batch) => batch.id);
  const outcome = await session.engine[direction]({
    id,
    skip: flags['on-conflict'] === 'skip',
    dryRun,
    merge: flags.merge,
    thisDisk: flags['this-disk'],
    ...(flags.chain && { chain: true }),
  });

  const verb = dryRun ? `Would ${direction}` : { undo: 'Undid', redo: 'Redid' }[direction];
  const success = (totals: string, batchId: string): string => `${verb} ${totals} of batch ${batchId}.`;
  const ending = endingOf(outcome, success);
  const chain = outcome.kind === 'done' ? (outcome.chain ?? []) : [];
  if (outcome.kind === 'blocked' && outcome.inTheWay && !flags.chain)
    ending.message += ` --chain undoes ${outcome.inTheWay.length === 1 ? 'it' : 'them'} too.`;
  if (outcome.kind === 'blocked' && outcome.waitsFor) ending.message += ` Connect it, and ${direction} again.`;
  if (outcome.kind === 'blocked' && outcome.waitsFor === 'right-disk')
    ending.message += ' --this-disk takes the disk that is there in its place.';
  if (outcome.kind === 'done' && outcome.notice) ending.message += outcome.notice;
  if (dryRun && ending.outcome === 'done') ending.outcome = 'preview';
  if (outcome.kind === 'blocked' && outcome.mergeable)
    ending.message += ` --merge keeps the later edits of ${counted(outcome.mergeable, 'file')}, and ${direction}es only the batch's.`;
  const merged = outcome.kind === 'done' ? (outcome.merged?.files ?? []) : [];
  if (merged.length > 0) ending.message += ` The later edits of ${counted(merged.length, 'file')} stay.`;
  if (outcome.kind === 'blocked' && outcome.rest > 0)
    ending.message += ` --on-conflict skip does the other ${counted(outcome.rest, 'file')}.`;
  if (outcome.kind === 'done' && outcome.totals.changed === 0)
    ending.message = `Nothing of batch ${outcome.batch.id} can be ${direction}ne now. For another batch: rebatch ${direction} ID`;
  const left = outcome.kind === 'done' ? outcome.left : [];
  const rows = replayedRows(session, outcome, direction, partlyUndone);

  if (flags.json) {
    const json = new JsonDocument();
    await json.changes(rows);
    await json.notes('skipped', left);
    await json.notes('problems', notesOf(outcome));
    if (flags.merge) await json.list('merged', [merged], ({ path }) => path);
    if (flags.chain) await json.list('chain', [chain], (undone) => undone);
    await json.end(ending);
  } else {
    for (const earlier of chain) {
      const done = { kind: 'done' as const, ...earlier, left: [] };
      if (dryRun || flags.verbose || earlier.totals.changed <= BRIEF_ROWS)
        await printRows(replayedRows(session, done, direction, partlyUndone), null, session.interrupt);
      say(endingOf(done, success).message);
    }
    const listed = dryRun || flags.verbose || ending.totals.changed <= BRIEF_ROWS;
    if (listed) await printRows(rows, null, session.interrupt);
    if (dryRun) await printMerges(merged);
    sayNotes('skipped', left);
    sayNotes('problem', notesOf(outcome));
    say(ending.message);
  }
  return exitStatusOf(ending);
}

export async function recover({ engine }: Session, call: Call): Promise<number> {
  refuseOperands(call);
  const { 'dry-run': dryRun = false, abandon = false, json } = call.flags;
  const recoveries = await engine.recover({ dryRun, abandon, thisDisk: call.flags['this-disk'] });
  if (json) await printJson({ recoveries: recoveries.map((recovery) => ({ ...recovery, notes: recovery.notes.map(noteJson) })) });
  else if (recoveries.length === 0) say('Nothing to recover.');
  else sayRecoveries(recoveries);
  return dryRun || abandon || recoveries.every(({ restored }) => restored) ? EXIT.done : EXIT.failed;
}
