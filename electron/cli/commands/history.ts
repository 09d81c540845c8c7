import { counted, formatBytes } from '#shared/format';
import { describeTotals } from '#shared/plan/totals';
import type { Batch, History } from '#shared/protocol/history';
import { UserError } from '#shared/user-error';
import { fs } from '../../engine/system/fs';
import { fullPath, native } from '../../engine/system/paths/paths';
import type { Flags } from '../call/flags';
import { refuseFlags, refuseOperands, type Call } from '../call/parse';
import { EXIT } from '../exit';
import { JsonDocument, printJson } from '../output/json';
import { noteLine } from '../output/notes';
import { pagesOf, printRows } from '../output/rows';
import { paint, printLines, say, sayLines } from '../output/terminal';
import { visible } from '../output/text';
import type { Session } from '../session';

const FOLDERS_SHOWN = 3;

function localTime(iso: string): string {
  const time = new Date(iso);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

function batchLines({ id, time, state, totals, folders, rules }: Batch): string[] {
  const others = folders.length > FOLDERS_SHOWN ? ` and ${counted(folders.length - FOLDERS_SHOWN, 'other')}` : '';
  return [
    `${paint('bold', visible(id))}  ${localTime(time)}  ${paint(state === 'applied' ? 'green' : 'yellow', state)}  ${describeTotals(totals)}`,
    ...[`in ${folders.slice(0, FOLDERS_SHOWN).join(', ')}${others}`, ...rules].map((line) => `    ${visible(line)}`),
  ];
}

async function printHistory(history: History, flags: Flags): Promise<void> {
  if (flags.json) return void (await printJson(history));
  await printLines(history.batches.flatMap(batchLines));
  sayLines(history.unreadable.map(({ folder, reason }) => noteLine('warning', folder, reason)));
  say(
    `History holds ${counted(history.batches.length, 'batch', 'batches')}: ${formatBytes(history.bytes)} of ${formatBytes(history.limitBytes)}.`,
  );
}

async function showBatch({ engine, interrupt }: Session, id: string, flags: Flags): Promise<void> {
  const { batches, unreadable } = await engine.history({});
  const batch = batches.find((candidate) => candidate.id === id);
  if (!batch) throw new UserError(unreadable.find((candidate) => candidate.id === id)?.reason ?? `History has no batch ${id}.`);
  const rows = pagesOf((page) => engine.batchRows({ id, ...page, withStates: true }), interrupt);
  if (flags.json) {
    const json = new JsonDocument();
    await json.changes(rows);
    await json.end({ batch });
  } else {
    await printLines([...batchLines(batch), '']);
    await printRows(rows, { source: (page) => engine.batchDiff({ id, ...page }), whole: flags.verbose ?? false }, interrupt);
  }
}

async function exportBatch({ engine }: Session, id: string | undefined, flags: Flags): Promise<void> {
  const { export: format, to } = flags;
  if (id === undefined || !format || !to) throw new UserError('To export a batch: rebatch history ID --export csv|patch --to FILE');
  refuseFlags(flags, ['json'], 'does not go with --export');
  if (fs.lstatSync(native(to), { throwIfNoEntry: false })) throw new UserError(`${to} exists, and nothing is ever overwritten.`);
  await engine.exportBatch({ id, format, file: fullPath(to) });
  say(`Wrote ${to}.`);
}

function bytesOf(size: string): number {
  const [, amount, prefix = ''] = /^(\d+(?:\.\d+)?) ?(?:([KMGT])(?:I?B)?|B)$/.exec(size.toUpperCase()) ?? [];
  const bytes = Math.round(Number(amount) * 1024 ** ['', 'K', 'M', 'G', 'T'].indexOf(prefix));
  if (!Number.isSafeInteger(bytes) || bytes < 1) throw new UserError(`--limit takes a size such as 500MB or 4GB; not "${size}".`);
  return bytes;
}

async function changeHistory({ engine }: Session, { limit, clear }: Flags): Promise<History> {
  if (limit !== undefined) await engine.setHistoryLimit({ bytes: bytesOf(limit) });
  return clear ? engine.clearHistory({}) : engine.history({});
}

export async function history(session: Session, call: Call): Promise<number> {
  const { flags } = call;
  const id = call.operands.shift();
  refuseOperands(call);
  if (id !== undefined) refuseFlags(flags, ['clear', 'limit'], 'is for the whole history, not for one batch');
  if (flags.export || flags.to !== undefined) await exportBatch(session, id, flags);
  else if (id !== undefined) await showBatch(session, id, flags);
  else await printHistory(await changeHistory(session, flags), flags);
  return EXIT.done;
}
