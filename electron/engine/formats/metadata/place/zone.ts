import { parseZone } from '#shared/media/stamp-text';
import type { Taken, Zone } from '#shared/media/taken';
import { zoneByName } from '#shared/media/zones';
import type { ByteSource } from '../../../system/io/bytes';
import { takeoutPosition } from '../dates/sidecar';
import { Region } from '../image/region';
import type { Film } from '../video/film';
import { readFilm } from '../video/formats';

const formats = new Map<string, Intl.DateTimeFormat>();

async function zoneAt({ latitude, longitude }: NonNullable<Film['position']>, utcMs: number): Promise<Zone | undefined> {
  // A receiver that has no fix yet writes zeros.
  if ((latitude === 0 && longitude === 0) || !(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) return undefined;
  const timeZone = (await import('@photostructure/tz-lookup')).default(latitude, longitude);
  try {
    const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    formats.set(timeZone, format);
    return { offsetMinutes: parseZone(format.format(utcMs).split('GMT')[1]) ?? 0, from: 'position' };
  } catch {
    // The zone is newer than this runtime's list.
    return undefined;
  }
}

/** Adds to a date in UTC what the file's name and position say of its zone. */
export async function withOwnZones(taken: Taken | undefined, source: ByteSource, name: string): Promise<Taken | undefined> {
  if (!taken?.stamp.isUtc) return taken;
  const { clockMs } = taken.stamp;
  const film = readFilm(source);
  const position = film ? film.position : takeoutPosition(new Region(source));
  const zones = [zoneByName(name, clockMs, (film?.seconds ?? 0) * 1000), position && (await zoneAt(position, clockMs))];
  return { ...taken, ownZones: zones.filter((zone) => zone !== undefined) };
}
