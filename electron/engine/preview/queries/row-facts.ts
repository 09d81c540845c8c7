import { TAKEN_SOURCES, takenOf } from '#shared/media/taken';
import type { FactColumn, RowFacts } from '#shared/protocol/columns';
import type { FactGroup, Facts } from '#shared/rules/core/types';
import type { Entry } from '../scan/entry';
import { Cancelled } from '../../system/errors';
import { settleDates } from '../order/dating';
import { SORTS } from '../order/order';
import type { Preview } from '../preview';

const NEVER = new AbortController().signal;
const BATCH_FILES = { opened: 32, listed: 512 };

/** A worker is borrowed for one batch at a time, so that a preview never waits long for it. */
async function load({ input }: Preview, entries: readonly Entry[], needs: FactGroup[], signal: AbortSignal): Promise<void> {
  const { facts, pool } = input;
  const lacking = entries.filter((entry) => !facts.has(entry, needs));
  const size = needs.includes('taken') ? BATCH_FILES.opened : BATCH_FILES.listed;
  for (let start = 0; start < lacking.length; start += size) {
    await pool.borrow(signal, (worker) => facts.load(lacking.slice(start, start + size), needs, worker));
  }
}

function rowFactsOf(entry: Entry, facts: Facts): RowFacts {
  const taken = takenOf(facts);
  return {
    size: entry.kind === 'folder' ? undefined : SORTS.size.key(facts),
    mtime: SORTS.mtime.key(facts),
    taken: taken?.clockMs,
    takenFrom: taken && TAKEN_SOURCES[taken.source],
  };
}

export async function readRowFacts(preview: Preview, paths: readonly string[], columns: readonly FactColumn[]): Promise<RowFacts[]> {
  const { scan, facts } = preview.input;
  const entries = paths.map((path) => scan.find(path));
  const needs = [...new Set(columns.flatMap((column) => SORTS[column].needs))];
  await load(
    preview,
    entries.filter((entry) => entry !== undefined),
    needs,
    NEVER,
  );
  return entries.map((entry) => (entry ? rowFactsOf(entry, facts.of(entry)) : {}));
}

/** Reads one fact of every file: to sort by it, or to settle the dates taken. A new call ends the one before, which then answers false. */
export function columnReader(): (preview: Preview, column: FactColumn | null) => Promise<boolean> {
  let reading = new AbortController();
  return async (preview, column) => {
    reading.abort();
    const { signal } = (reading = new AbortController());
    if (column === null) return false;
    try {
      await preview.input.scan.finished;
      await load(preview, preview.input.scan.entries, SORTS[column].needs, signal);
      if (column === 'taken') await settleDates({ ...preview.input, signal });
    } catch (error) {
      if (error instanceof Cancelled) return false;
      throw error;
    }
    preview.version++;
    return true;
  };
}
