import type { Stamp } from '#shared/media/taken';
import type { Directory, ExifData } from '../image/picture';
import { cleanText, decodeText } from '../values';
import { parseStamp, parseZone } from '#shared/media/stamp-text';

const MODEL = 0x110;
const ZONE_OF_LAST_CHANGE = 0x9010;
const LAST_CHANGE = 0x132;
/** When the shutter opened, then when the picture was digitised. The date of the last change is an editor's, and does not count. */
const DATES = [
  { date: 0x9003, zone: 0x9011, fraction: 0x9291 },
  { date: 0x9004, zone: 0x9012, fraction: 0x9292 },
];

function textOf(directory: Directory, tag: number): string | undefined {
  const field = directory.get(tag);
  return field && field.type !== 0 ? cleanText(decodeText(field.value)) : undefined;
}

export const exifCamera = ({ main }: ExifData): string | undefined => textOf(main, MODEL);

/** Straight from the fields, which is many times quicker than decoding them all. */
export function exifStamp({ main, exif }: ExifData): Stamp | undefined {
  for (const { date, zone, fraction } of DATES) {
    const text = textOf(exif, date) ?? textOf(main, date);
    const stamp = parseStamp(text);
    if (!stamp) continue;
    const stated = textOf(exif, zone) ?? (textOf(main, LAST_CHANGE) === text ? textOf(exif, ZONE_OF_LAST_CHANGE) : undefined);
    const fractionMs = Math.floor(Number(`0.${textOf(exif, fraction) ?? 0}`) * 1000 || 0);
    return { clockMs: stamp.clockMs + fractionMs, offsetMinutes: parseZone(stated) ?? stamp.offsetMinutes, lacksTime: stamp.lacksTime };
  }
  return undefined;
}
