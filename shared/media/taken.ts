import type { ClockTime, Facts } from '../rules/core/types';

/** Where the date taken can come from, each with its label. */
export const TAKEN_SOURCES = {
  exif: 'EXIF',
  xmp: 'XMP',
  iptc: 'IPTC',
  camera: 'Camera data',
  video: 'Video',
  exiftool: 'ExifTool',
  companion: 'Companion',
  name: 'File name',
  mtime: 'Last modified',
};

export type TakenSource = keyof typeof TAKEN_SOURCES;

/** A date and time as a file states it. */
export interface Stamp extends ClockTime {
  /** How far the clock was ahead of UTC, where the file says so. */
  offsetMinutes?: number;
  /** The file gives only UTC, so what the clock showed has yet to be worked out. */
  isUtc?: boolean;
  lacksTime?: boolean;
}

/** The zone that a date in UTC is shown in, and the evidence for it. */
export interface Zone {
  offsetMinutes: number;
  from: 'name' | 'position' | 'neighbour' | 'computer';
  /** The neighbour's name. */
  file?: string;
}

/** The value of the fact `taken`. Its clock time is always a local one. */
export interface Taken extends ClockTime {
  source: TakenSource;
  camera?: string;
  /** As the file states it, before zones and shifts. */
  stamp: Stamp;
  /** For a stamp in UTC: the zones that the file itself points to, the best first. */
  ownZones?: Zone[];
  /** For a stamp in UTC, once the batch's dates are settled. */
  zone?: Zone;
}

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** What this computer's clock showed at that moment. */
export const localClock = (timeMs: number): ClockTime => ({
  clockMs: Math.floor(timeMs) - new Date(timeMs).getTimezoneOffset() * MINUTE_MS,
});

export const takenFrom = (stamp: Stamp, source: TakenSource, camera?: string): Taken => ({
  clockMs: stamp.isUtc ? localClock(stamp.clockMs).clockMs : stamp.clockMs,
  source,
  camera,
  stamp,
});

export const takenOf = (facts: Facts): Taken | undefined => facts['taken'] as Taken | undefined;

/** Undefined for a day or an hour that no calendar has, such as the zeros of a clock that was never set. */
export function stampAt(year: number, month: number, day: number, hour = 0, minute = 0, second = 0): Stamp | undefined {
  const midnight = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1800 && year < 2200 && midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
  if (!exists || !(hour < 24 && minute < 60 && second < 61)) return undefined;
  return { clockMs: midnight.getTime() + hour * HOUR_MS + minute * MINUTE_MS + Math.floor(second * 1000 + 1e-6) };
}

/** Undefined at the start of 1970 or 2001: formats count from those, and a clock that was never set stays at its zero. */
export function stampOfUtc(timeMs: number): Stamp | undefined {
  const isSet = timeMs > DAY_MS && timeMs < Date.UTC(2200, 0) && timeMs !== Date.UTC(2001, 0);
  return isSet ? { clockMs: Math.floor(timeMs), isUtc: true } : undefined;
}
