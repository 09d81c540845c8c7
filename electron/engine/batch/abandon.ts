import { counted } from '#shared/format';
import type { FileNote } from '#shared/plan/notes';
import { isParkingName, temporaryPathOfStep, wavesOf } from '#shared/plan/waves';
import { FileFault } from '../system/errors';
import type { OpenRun } from './history/formats';
import type { Journal } from './history/journal';
import type { Run } from './history/run-file';
import { whereFilesAreKept } from './run/outcomes';
import { rescue } from './run/rescue';
import { rescueFolderOf } from './run/rollback';
import { temporaryPathFor } from './steps/moves';
import type { Work } from './steps/work';

/** Nothing else will ever say what the files under temporary names are. */
function temporaryFiles({ disk }: Work, { plan, token }: Run, open: OpenRun): FileNote[] {
  const meanings = new Map<string, string>();
  const copyOf = (path: string): string => `It is a copy of ${path}, and may not be whole.`;
  for (const [number, wave] of wavesOf(plan, token)
    .slice(0, open.wave + 1)
    .entries()) {
    if (wave.kind === 'move') {
      for (const { from, to } of wave.steps) if (isParkingName(to)) meanings.set(to, `It is ${from}, under a temporary name.`);
      const move = number === open.wave && open.copying !== null ? wave.steps[open.copying] : undefined;
      if (move) meanings.set(temporaryPathFor(move.to, token), copyOf(move.from)).set(temporaryPathFor(move.from, token), copyOf(move.to));
    } else if (wave.kind === 'writeCopy' || wave.kind === 'removeCopy') {
      wave.steps.forEach(({ path, original }, index) => meanings.set(temporaryPathOfStep(path, token, index), copyOf(original)));
    } else if (wave.kind === 'relink') {
      wave.steps.forEach(({ path, from }, index) =>
        meanings.set(temporaryPathOfStep(path, token, index), `It is a new link for ${path}, which led to ${from}.`),
      );
    }
  }
  const exists = (path: string): boolean => {
    try {
      return disk.look(path) !== undefined;
    } catch (error) {
      if (error instanceof FileFault) return false;
      throw error;
    }
  };
  return [...meanings].filter(([path]) => exists(path)).map(([path, message]) => ({ path, code: 'changed', message }));
}

/** Closes an open journal and leaves the files as they lie. Gives what the person must know of them. */
export async function abandon(work: Work, journal: Journal, run: Run, open: OpenRun): Promise<{ text: string; notes: FileNote[] }> {
  const folder = rescueFolderOf(work, journal, run);
  let saved = 0;
  for (const [number, edit] of run.plan.edits.entries()) if (!edit.isLitter && (await rescue(work, folder, edit, number))) saved++;
  const notes = temporaryFiles(work, run, open);
  await journal.commit({ run: open.run, order: journal.state.committed?.order ?? 0, state: 'abandoned' });
  const sentences = [
    'It can no longer be undone.',
    saved > 0 && `What ${counted(saved, 'file')} held before is saved in ${folder}.`,
    ...whereFilesAreKept(run),
  ];
  return { text: sentences.filter(Boolean).join(' '), notes };
}
