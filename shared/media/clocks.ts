/** Puts the dates of one batch on one clock. */
import { camerasNamed, NO_CAMERA, type Shift } from './shift';
import { MINUTE_MS, type Taken } from './taken';

interface Zone {
  momentMs: number;
  offsetMinutes: number;
}

/** Undefined where the date is not from a camera's clock. */
export const cameraOf = ({ camera, source }: Taken): string | undefined =>
  source === 'name' || source === 'mtime' ? undefined : (camera ?? NO_CAMERA);

function nearest(zones: readonly Zone[], momentMs: number): Zone | undefined {
  let [low, high] = [0, zones.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((zones[middle] as Zone).momentMs < momentMs) low = middle + 1;
    else high = middle;
  }
  const [before, after] = [zones[low - 1], zones[low]];
  return !before || (after && after.momentMs - momentMs < momentMs - before.momentMs) ? after : before;
}

/**
 * Gives each date its shifts. One in UTC first gets the zone of the nearest photo that names its own. Photos whose clocks are shifted
 * alike come first for that, since a camera that was left on home time also names the zone of home.
 */
export function clockSetter(batch: readonly Taken[], shifts: readonly Shift[]): (taken: Taken) => Taken {
  const cameras = [...new Set(batch.flatMap((taken) => cameraOf(taken) ?? []))];
  const byCamera = new Map<string | undefined, number>();
  let forAll = 0;
  for (const { camera, seconds } of shifts) {
    if (camera === '') forAll += seconds * 1000;
    else for (const name of camerasNamed(camera, cameras)) byCamera.set(name, (byCamera.get(name) ?? 0) + seconds * 1000);
  }
  const shiftOf = (taken: Taken): number => byCamera.get(cameraOf(taken)) ?? 0;

  const zoned = batch
    .filter(({ stamp, source }) => stamp.offsetMinutes !== undefined && source !== 'video')
    .map((taken) => {
      const { clockMs, offsetMinutes = 0 } = taken.stamp;
      return { momentMs: clockMs - offsetMinutes * MINUTE_MS, offsetMinutes, shiftMs: shiftOf(taken) };
    })
    .sort((a, b) => a.momentMs - b.momentMs);
  const alike = new Map([0, ...byCamera.values()].map((shiftMs) => [shiftMs, zoned.filter((zone) => zone.shiftMs === shiftMs)]));

  return (taken) => {
    const { stamp } = taken;
    const shiftMs = shiftOf(taken);
    const zone = stamp.isUtc ? (nearest(alike.get(shiftMs) ?? [], stamp.clockMs) ?? nearest(zoned, stamp.clockMs)) : undefined;
    const clockMs = (zone ? stamp.clockMs + zone.offsetMinutes * MINUTE_MS : taken.clockMs) + shiftMs + forAll;
    return clockMs === taken.clockMs ? taken : { ...taken, clockMs };
  };
}
