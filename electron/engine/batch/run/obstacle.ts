import { andAbove, baseName, joinPath, parentOf } from '#shared/plan/names';
import type { FileNote } from '#shared/plan/notes';
import type { Plan } from '#shared/plan/plan';
import type { Outcome } from '#shared/protocol/history';
import { realPath } from '../../system/volumes/real-paths';
import { foldersOf, lookAhead } from '../steps/look-ahead';
import { blocked } from './outcomes';
import { lackOfRoom } from './room';
import type { Work } from '../steps/work';

const MESSAGE = 'Rebatch’s own history lies under it, and must stay in place while a batch runs. Leave it out.';

/** The moves that would take the journal away in the middle of its batch: of a folder above it, or of a link on the way to it. */
function movesOfDataFolder(home: string, { moves }: Plan): FileNote[] {
  const links = andAbove(home)
    .slice(0, -1)
    .map((path) => joinPath(realPath(parentOf(path)), baseName(path)));
  const way = [...new Set([...links, ...andAbove(realPath(home)).slice(0, -1)])];
  const names = way.map(baseName);
  return moves
    .filter((move) => names.includes(move.fromName) && way.includes(move.from))
    .map(({ from }) => ({ path: from, code: 'read-only', message: MESSAGE }));
}

/** Why a sound plan still cannot be carried out, or null. The caller holds the lock, so the data folder exists. */
export async function obstacleTo(work: Work, plan: Plan): Promise<Outcome | null> {
  const { home } = work;
  const own = movesOfDataFolder(home, plan);
  if (own.length > 0) return blocked('Nothing was changed, because the batch would move Rebatch’s data folder.', own);
  const disk = await lookAhead(
    work,
    () => foldersOf(plan),
    (disk, folder) => disk.look(folder),
  );
  const full = lackOfRoom(disk, home, plan);
  return full.length > 0 ? blocked('Nothing was changed, because there is not enough room.', full) : null;
}
