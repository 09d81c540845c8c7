import { isUtf8 } from 'node:buffer';
import type { ClockTime, Facts } from '#shared/rules/core/types';
import type { ByteSource } from '../../system/io/bytes';
import { readPicture } from './image/formats';
import { packExif } from './image/pack';
import type { Directory, ExifData } from './image/picture';
import { cleanNumber, cleanText, positive } from './values';

type Tags = Record<string, unknown>;

/** Values stay as written: exifr would read a date in this computer's time zone, which may lack that hour. */
const AS_WRITTEN = { reviveValues: false, translateValues: false };

/** Exposure, aperture, ISO, date taken and focal length. */
const SHOT_TAGS = [0x829a, 0x829d, 0x8827, 0x9003, 0x920a];
const TEXT_TYPE = 2;
/** The most that the ISO field holds. A faster setting is in another field. */
const ISO_CEILING = 65535;

/** exifr reads all text as UTF-8, but older programs write Latin-1. */
function inUtf8(directory: Directory): Directory {
  const converted = new Map(directory);
  for (const [tag, { type, value }] of directory) {
    if (type !== TEXT_TYPE) continue;
    const [text = ''] = value.toString('latin1').split('\0');
    if (isUtf8(Buffer.from(text, 'latin1'))) continue;
    const bytes = Buffer.from(`${text}\0`);
    converted.set(tag, { type, count: bytes.length, value: bytes });
  }
  return converted;
}

async function decode(data: ExifData): Promise<Tags> {
  const { default: exifr } = await import('exifr');
  // TIFF/EP, on which raw formats build, allows the shot's fields in the main directory, where exifr does not look for them.
  const shot = [...data.main].filter(([tag]) => SHOT_TAGS.includes(tag));
  const packed = packExif({ ...data, main: inUtf8(data.main), exif: inUtf8(new Map([...shot, ...data.exif])) });
  return ((await exifr.parse(packed, AS_WRITTEN).catch(() => undefined)) as Tags | undefined) ?? {};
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
  const iso = positive(tags['ISO']);
  return {
    'exif.date':
      clockTime(tags['DateTimeOriginal'], tags['SubSecTimeOriginal']) ?? clockTime(tags['CreateDate'], tags['SubSecTimeDigitized']),
    'exif.make': cleanText(tags['Make']),
    'exif.model': cleanText(tags['Model']),
    'exif.lens': cleanText(tags['LensModel']),
    'exif.artist': cleanText(tags['Artist']),
    'exif.iso': (iso ?? ISO_CEILING) === ISO_CEILING ? (positive(tags['RecommendedExposureIndex']) ?? iso) : iso,
    'exif.aperture': positive(tags['FNumber'], 1),
    'exif.shutter': exposure(tags['ExposureTime']),
    'exif.focal': positive(tags['FocalLength'], 1),
    'exif.width': positive(size?.width),
    'exif.height': positive(size?.height),
    'exif.latitude': cleanNumber(tags['latitude'], 5),
    'exif.longitude': cleanNumber(tags['longitude'], 5),
  };
}
