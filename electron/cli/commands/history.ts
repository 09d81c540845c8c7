import { parseSize, SIZE_FORMS } from '#shared/ages-and-sizes';
import { counted, formatBytes } from '#shared/format';
import type { History } from '#shared/protocol/history';
import { UserError } from '#shared/user-error';
import { fs } from '../../engine/system/fs';
import { fullPath, native } from '../../engine/system/paths/paths';
import type { Flags } from '../call/flags';
import { refuseFlags, refuseOperands, type Call } from '../call/parse';
import { EXIT } from '../exit';
import { batchLines, foundFileLines, historyLines } from '../output/history';
import { JsonDocument, printJson } from '../output/json';
import { noteLine } from '../output/notes';
import { pagesOf, printRows } from '../output/rows';
import { printLines, say, sayLines } from '../output/terminal';
import type { Session } from '../session';

async function printHistory(history: History, flags: Flags): Promise<void> {
  if (flags.json) return void (await printJson(history));
  await printLines(historyLines(history.batches, flags.verbose ?? false));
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
    await printLines([...batchLines(batch, true), '']);
    await printRows(rows, { source: (page) => engine.batchDiff({ id, ...page }), whole: flags.verbose ?? false }, interrupt);
  }
}

async function findFiles({ engine }: Session, text: string, flags: Flags): Promise<void> {
  refuseFlags(flags, ['export', 'to', 'clear', 'limit'], 'does not go with --find');
  if (text === '') throw new UserError('--find takes a part of a name or path.');
  const { files } = await engine.findInHistory({ text });
  if (flags.json) return void (await printJson({ files }));
  await printLines(files.flatMap(foundFileLines));
  say(files.length > 0 ? `Found ${counted(files.length, 'file')}.` : 'No batch in the history has changed such a file.');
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
  const bytes = parseSize(size);
  if (!bytes) throw new UserError(`--limit takes ${SIZE_FORMS}; not "${size}".`);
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
  if (id !== undefined) refuseFlags(flags, ['clear', 'limit', 'find'], 'is for the whole history, not for one batch');
  if (flags.find !== undefined) await findFiles(session, flags.find, flags);
  else if (flags.export || flags.to !== undefined) await exportBatch(session, id, flags);
  else if (id !== undefined) await showBatch(session, id, flags);
  else await printHistory(await changeHistory(session, flags), flags);
  return EXIT.done;
}
