import { counted, formatMoment } from '#shared/format';
import { describePastName, describeWatchRuns, groupWatchRuns } from '#shared/history-words';
import { describeTotals } from '#shared/plan/totals';
import type { Batch, FoundFile } from '#shared/protocol/history';
import { paint } from './terminal';
import { visible } from './text';

const FOLDERS_SHOWN = 3;

const indented = (line: string): string => `    ${visible(line)}`;

const localTime = (iso: string): string => formatMoment(Date.parse(iso));

function foldersLine({ folders }: Batch): string {
  const others = folders.length > FOLDERS_SHOWN ? ` and ${counted(folders.length - FOLDERS_SHOWN, 'other')}` : '';
  return `in ${folders.slice(0, FOLDERS_SHOWN).join(', ')}${others}`;
}

export function batchLines(batch: Batch, withRules: boolean): string[] {
  const { id, time, state, totals, title, rules } = batch;
  return [
    `${paint('bold', visible(id))}  ${localTime(time)}  ${paint(state === 'applied' ? 'green' : 'yellow', state)}  ${describeTotals(totals)}`,
    ...[title ?? [], foldersLine(batch), withRules || title === undefined ? rules : []].flat().map(indented),
  ];
}

function watchLines(runs: [Batch, ...Batch[]]): string[] {
  const [newest] = runs;
  const others = runs.filter(({ state }) => state !== 'applied').length;
  const heading = `${paint('bold', `${runs.at(-1)?.id}-${newest.id}`)}  ${localTime(newest.time)}  ${visible(describeWatchRuns(runs))}`;
  const hint = `${others > 0 ? `${counted(others, 'run')} not applied. ` : ''}--verbose lists each run.`;
  return [heading, ...[newest.title === undefined ? [] : `last: ${newest.title}`, foldersLine(newest), hint].flat().map(indented)];
}

export function historyLines(batches: Batch[], verbose: boolean): string[] {
  if (verbose) return batches.flatMap((batch) => batchLines(batch, true));
  return groupWatchRuns(batches).flatMap((group) => (group.length > 1 ? watchLines(group) : batchLines(group[0], false)));
}

export function foundFileLines({ names, isThere }: FoundFile): string[] {
  const lines = names.map((name, index) => {
    const when = name.batch?.action === 'apply' ? `, ${localTime(name.batch.time)}` : '';
    return `${index === 0 ? '' : '  -> '}${visible(name.path)}  ${paint('dim', `(${describePastName(name)}${when})`)}`;
  });
  return isThere || names.at(-1)?.how === 'removed' ? lines : [...lines, '  It is no longer there.'];
}
