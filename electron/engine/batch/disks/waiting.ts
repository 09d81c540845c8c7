/** Says which disk a batch waits for, and where its files are meanwhile. */
import { counted, formatCount } from '#shared/format';
import { pathsAfter } from '#shared/plan/invert';
import { parentOf } from '#shared/plan/names';
import type { FileNote } from '#shared/plan/notes';
import type { DiskWait } from '#shared/protocol/history';
import { deepestAbove } from '../../system/native/mounts';
import type { RecordedVolume } from '../history/disk-record';
import type { Journal } from '../history/journal';
import type { Work } from '../steps/work';
import type { FoundDisks, Wanted } from './find-disks';

const REASONS: Record<Wanted['why'], string> = {
  absent: 'The batch’s files are not there. Is its disk connected?',
  other: 'Another disk is there now.',
  doubt: 'What is there is not as the batch left it, so it may be another disk.',
};

function nameOf({ label, id }: RecordedVolume): string {
  return label === '' ? (id === null ? 'the disk' : `the disk ${id}`) : `the disk “${label}”${id === null ? '' : ` (${id})`}`;
}

const wantedName = ({ top, volume }: Wanted): string =>
  volume ? `${nameOf(volume)} that was at ${volume.point}` : `the disk that held ${top}`;

/** A file that is not found on a disk at hand is counted for the wanted disk that it could be on. */
function whereFilesAre({ disk }: Work, journal: Journal, wanted: Wanted[]): string {
  const { edits, relinks, retimes, moves, copies } = journal.readRun(1).plan;
  const after = pathsAfter(moves);
  const paths = new Set([
    ...[...edits.filter((edit) => !edit.isLitter), ...relinks, ...retimes].map(({ path }) => path),
    ...moves.map(({ from }) => from),
  ]);
  const ways = [...[...paths].map((path) => [after(path), path]), ...copies.map(({ path, original }) => [path, original])];
  const away = new Map(wanted.map((one) => [one.top, one]));
  const folders = new Set(journal.summary.folders);
  const awayAt = (path: string): Wanted | undefined => {
    const one = away.get(deepestAbove(away, parentOf(path)));
    // A folder of the batch can lie in another.
    return one?.volume || one?.top === deepestAbove(folders, parentOf(path)) ? one : undefined;
  };
  const counts = new Map<string, number>();
  for (const way of ways) {
    const found = way.find((path) => !awayAt(path) && disk.look(path));
    const absent = way.map(awayAt).find((one) => one !== undefined);
    let place = 'not found';
    if (found !== undefined) place = `in ${deepestAbove(folders, parentOf(found))}`;
    else if (absent) place = wanted.length > 1 ? `on ${wantedName(absent)}` : 'on that disk';
    counts.set(place, (counts.get(place) ?? 0) + 1);
  }
  if (wanted.length === 1 && !counts.has('on that disk') && copies.length === 0) counts.set('on that disk', 0);
  const places = [...counts].map(([place, count]) => `${count === 0 ? 'none' : formatCount(count)} ${count > 1 ? 'are' : 'is'} ${place}`);
  return `Of its ${counted(ways.length, 'file')}, ${places.join(' and ')}.`;
}

interface Waiting {
  /** Their names, to stand in a sentence. */
  disks: string;
  /** A sentence on how many files are where. */
  counts: string;
  notes: FileNote[];
  waitsFor: DiskWait;
}

export function describeWait(work: Work, journal: Journal, wanted: Wanted[]): Waiting {
  return {
    disks: [...new Set(wanted.map(wantedName))].join(' and '),
    counts: whereFilesAre(work, journal, wanted),
    notes: wanted.map(({ top, why }) => ({ path: top, code: 'missing', message: REASONS[why] })),
    waitsFor: wanted.some(({ why }) => why === 'absent') ? 'absent-disk' : 'right-disk',
  };
}

/** Empty unless a disk was found in a new place. */
export const describeMoved = ({ moved }: FoundDisks): string =>
  moved.map(({ volume, point }) => ` The files of ${volume.point} are at ${point} now, where ${nameOf(volume)} was found.`).join('');
