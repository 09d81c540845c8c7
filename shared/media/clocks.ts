/** Puts the dates of one batch on one clock. */
import { camerasNamed, NO_CAMERA, type Shift } from './shift';
import { DAY_MS, MINUTE_MS, type Taken, type Zone } from './taken';
import { computersZone } from './zones';

/** A file that names its zone. */
interface Neighbour {
  momentMs: number;
  shiftMs: number;
  zone: Zone;
}

/** Undefined where the date is not from a camera's clock. */
export const cameraOf = ({ camera, source }: Taken): string | undefined =>
  source === 'name' || source === 'mtime' ? undefined : (camera ?? NO_CAMERA);

function nearestWithinDay(neighbours: readonly Neighbour[], momentMs: number): Zone | undefined {
  let [low, high] = [0, neighbours.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((neighbours[middle] as Neighbour).momentMs < momentMs) low = middle + 1;
    else high = middle;
  }
  const [before, after] = [neighbours[low - 1], neighbours[low]];
  const nearest = !before || (after && after.momentMs - momentMs < momentMs - before.momentMs) ? after : before;
  return nearest && Math.abs(nearest.momentMs - momentMs) <= DAY_MS ? nearest.zone : undefined;
}

/**
 * Gives each date its shifts. One in UTC first gets a zone: by its name, its position, a file of the same day, or the computer.
 * Among those files, the ones whose clocks are shifted alike come first, since a camera left on home time also names the zone of home.
 */
export function clockSetter(batch: readonly { name: string; taken: Taken }[], shifts: readonly Shift[]): (taken: Taken) => Taken {
  const cameras = [...new Set(batch.flatMap(({ taken }) => cameraOf(taken) ?? []))];
  const byCamera = new Map<string | undefined, number>();
  let forAll = 0;
  for (const { camera, seconds } of shifts) {
    if (camera === '') forAll += seconds * 1000;
    else for (const name of camerasNamed(camera, cameras)) byCamera.set(name, (byCamera.get(name) ?? 0) + seconds * 1000);
  }
  const shiftOf = (taken: Taken): number => byCamera.get(cameraOf(taken)) ?? 0;

  const neighbours = batch
    .flatMap(({ name, taken }): Neighbour | [] => {
      const { clockMs, offsetMinutes } = taken.stamp;
      if (offsetMinutes === undefined) return [];
      const zone: Zone = { offsetMinutes, from: 'neighbour', file: name };
      return { momentMs: clockMs - offsetMinutes * MINUTE_MS, shiftMs: shiftOf(taken), zone };
    })
    .sort((a, b) => a.momentMs - b.momentMs);
  const alike = new Map([0, ...byCamera.values()].map((shiftMs) => [shiftMs, neighbours.filter((other) => other.shiftMs === shiftMs)]));

  const zoneOf = (taken: Taken): Zone => {
    const { clockMs } = taken.stamp;
    const [named, placed] = (['name', 'position'] as const).map((wanted) => taken.ownZones?.find(({ from }) => from === wanted));
    const other =
      placed ??
      nearestWithinDay(alike.get(shiftOf(taken)) ?? [], clockMs) ??
      nearestWithinDay(neighbours, clockMs) ??
      computersZone(clockMs);
    // An earlier batch has put the shift into the name, and it must not count twice.
    const shiftMs = shiftOf(taken) + forAll;
    const holdsShift =
      named && shiftMs !== 0 && Math.abs((named.offsetMinutes - other.offsetMinutes) * MINUTE_MS - shiftMs) < 2 * MINUTE_MS;
    return named && !holdsShift ? named : other;
  };

  return (taken) => {
    const shiftMs = shiftOf(taken) + forAll;
    if (!taken.stamp.isUtc) return shiftMs === 0 ? taken : { ...taken, clockMs: taken.clockMs + shiftMs };
    const zone = zoneOf(taken);
    return { ...taken, zone, clockMs: taken.stamp.clockMs + Math.round(zone.offsetMinutes * MINUTE_MS) + shiftMs };
  };
}
