/** The evidence for the zone of a file that holds only UTC. */
import { dateInName } from './name-date';
import { localClock, MINUTE_MS, type Zone } from './taken';

const WHOLE_HOURS = Array.from({ length: 26 }, (_, index) => index - 11);
const OFFSETS_MINUTES = [...WHOLE_HOURS, -9.5, -3.5, -2.5, 3.5, 4.5, 5.5, 5.75, 6.5, 8.75, 9.5, 10.5, 12.75, 13.75].map(
  (hours) => hours * 60,
);
/** A name may lack the seconds, and a phone takes a moment to close its file. */
const LEEWAY_MS = 90_000;

/** Phones name a video when it begins, and many date it when it ends, so both are tried. */
export function zoneByName(name: string, utcMs: number, lengthMs: number): Zone | undefined {
  const named = dateInName(name);
  if (!named || named.isUtc || named.lacksTime) return undefined;
  const fits = [utcMs, utcMs - lengthMs].flatMap((startMs) =>
    OFFSETS_MINUTES.map((offsetMinutes) => ({ offsetMinutes, offByMs: Math.abs(startMs + offsetMinutes * MINUTE_MS - named.clockMs) })),
  );
  const best = fits.reduce((a, b) => (b.offByMs < a.offByMs ? b : a));
  return best.offByMs <= LEEWAY_MS ? { offsetMinutes: best.offsetMinutes, from: 'name' } : undefined;
}

export const computersZone = (utcMs: number): Zone => ({
  offsetMinutes: (localClock(utcMs).clockMs - utcMs) / MINUTE_MS,
  from: 'computer',
});

const SOURCES: Record<Zone['from'], string> = {
  name: 'its name',
  position: 'its position',
  neighbour: 'another file',
  computer: 'this computer',
};

/** Such as “UTC+5:30 from its position”. */
export function describeZone({ offsetMinutes, from, file }: Zone): string {
  const minutes = Math.round(Math.abs(offsetMinutes));
  const offset = `${Math.floor(minutes / 60)}${minutes % 60 === 0 ? '' : `:${String(minutes % 60).padStart(2, '0')}`}`;
  return `UTC${offsetMinutes < 0 ? '-' : '+'}${offset} from ${file ?? SOURCES[from]}`;
}
