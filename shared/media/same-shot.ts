import { tagsOf, type CompanionGroup } from '../file-kinds/companions';
import { describesAnother, mediaKindOf } from '../file-kinds/media';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Stamp, type Taken } from './taken';

const SAME_SHOT_MS = 2 * MINUTE_MS;
const WIDEST_ZONE_MS = 14 * HOUR_MS;

/** A date in the name says nothing here, since the files share it. */
const ownStamp = (taken: Taken | undefined): Stamp | undefined => (taken?.source === 'name' ? undefined : taken?.stamp);

const momentOf = ({ clockMs, isUtc, offsetMinutes }: Stamp): number | undefined =>
  isUtc ? clockMs : offsetMinutes === undefined ? undefined : clockMs - offsetMinutes * MINUTE_MS;

function clearlyDiffer(a: Stamp, b: Stamp): boolean {
  const leeway = SAME_SHOT_MS + (a.lacksTime || b.lacksTime ? DAY_MS : 0);
  const byClock = Math.abs(a.clockMs - b.clockMs);
  // Equal digits count even against a stated zone: many cameras write their local time where UTC belongs.
  if (byClock <= leeway) return false;
  const [first, second] = [momentOf(a), momentOf(b)];
  if (first !== undefined && second !== undefined) return Math.abs(first - second) > leeway;
  return !(a.isUtc || b.isUtc) || byClock > leeway + WIDEST_ZONE_MS;
}

/** A sidecar may name its file, as `a.cr2.xmp` does. Else a subtitle is a film's, and `a.xmp` is a raw file's. */
function ownerAmong(name: string, stem: string, shots: string[][]): string[] | undefined {
  const named = `${stem}${tagsOf(name, stem)}.`.toLowerCase();
  const kind = mediaKindOf(name) === 'subtitle' ? 'video' : 'raw';
  return (
    shots.find((shot) => shot.some((other) => named.startsWith(`${other.toLowerCase()}.`))) ??
    shots.find((shot) => shot.some((other) => mediaKindOf(other) === kind))
  );
}

/** Parts files that only happen to share a stem, as those of two cameras do. A part may be a single file. */
export function splitByTime(group: CompanionGroup, takenOf: (name: string) => Taken | undefined): CompanionGroup[] {
  const { stem, names } = group;
  const shots: { stamp: Stamp; names: string[] }[] = [];
  const shotAt = (stamp: Stamp | undefined) => stamp && shots.find((shot) => !clearlyDiffer(shot.stamp, stamp));
  const others: string[] = [];
  // In a Takeout, `a.jpg` and `a.png` may have no dates but those in `a.jpg.json` and `a.png.json`.
  const describedStamp = (name: string): Stamp | undefined =>
    names.map((other) => (other.startsWith(`${name}.`) ? ownStamp(takenOf(other)) : undefined)).find(Boolean);
  for (const name of names) {
    const stamp = describesAnother(name) ? undefined : (ownStamp(takenOf(name)) ?? describedStamp(name));
    if (!stamp) others.push(name);
    else if (!shotAt(stamp)?.names.push(name)) shots.push({ stamp, names: [name] });
  }
  if (shots.length < 2) return [group];
  const parts = shots.map((shot) => shot.names);
  for (const name of others) {
    const byDate = tagsOf(name, stem) === '' ? shotAt(ownStamp(takenOf(name)))?.names : undefined;
    (byDate ?? ownerAmong(name, stem, parts) ?? parts[0])?.push(name);
  }
  return parts.map((part) => ({ stem, names: part }));
}
