import type { ClockTime, Facts } from '../../../shared/rules/types';
import type { ByteSource } from '../system/bytes';
import { readPicture } from './image/formats';
import { packExif } from './image/pack';
import type { ExifData } from './image/picture';
import { cleanNumber, cleanText, positive } from './values';

type Tags = Record<string, unknown>;

/** Values stay as written: exifr would read a date in this computer's time zone, which may lack that hour. */
const AS_WRITTEN = { reviveValues: false, translateValues: false };

async function decode(data: ExifData): Promise<Tags> {
  const { default: exifr } = await import('exifr');
  return ((await exifr.parse(packExif(data), AS_WRITTEN).catch(() => undefined)) as Tags | undefined) ?? {};
}

/** The fraction of a second keeps the shots of a burst in order. A camera whose clock was never set writes zeros or blanks. */
function clockTime(date: unknown, fraction: unknown): ClockTime | undefined {
  const [, year, month, day, time] = /^(\d{4})\D(\d\d)\D(\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?))?/.exec(cleanText(date) ?? '') ?? [];
  const clockMs = Date.parse(`${year}-${month}-${day}T${time ?? '00:00'}Z`);
  if (Number.isNaN(clockMs) || new Date(clockMs).getUTCDate() !== Number(day)) return undefined;
  return { clockMs: clockMs + Math.floor(Number(`0.${cleanText(fraction) ?? 0}`) * 1000 || 0) };
}

function exposure(value: unknown): string | undefined {
  const seconds = positive(value, 9);
  return seconds === undefined ? undefined : seconds > 0.25 ? String(positive(seconds, 1)) : `1/${Math.round(1 / seconds)}`;
}

export async function readExif(source: ByteSource): Promise<Facts> {
  const { data, size } = readPicture(source);
  const tags = data ? await decode(data) : {};
  return {
    'exif.date':
      clockTime(tags['DateTimeOriginal'], tags['SubSecTimeOriginal']) ?? clockTime(tags['CreateDate'], tags['SubSecTimeDigitized']),
    'exif.make': cleanText(tags['Make']),
    'exif.model': cleanText(tags['Model']),
    'exif.lens': cleanText(tags['LensModel']),
    'exif.artist': cleanText(tags['Artist']),
    'exif.iso': positive(tags['ISO']),
    'exif.aperture': positive(tags['FNumber'], 1),
    'exif.exposure': exposure(tags['ExposureTime']),
    'exif.focal': positive(tags['FocalLength'], 1),
    'exif.width': positive(size?.width),
    'exif.height': positive(size?.height),
    'exif.latitude': cleanNumber(tags['latitude'], 5),
    'exif.longitude': cleanNumber(tags['longitude'], 5),
  };
}
