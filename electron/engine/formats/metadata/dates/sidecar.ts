import { stampAt, stampOfUtc } from '#shared/media/taken';
import type { Picture } from '../image/picture';
import type { Region } from '../image/region';

const MAX_JSON_BYTES = 64 * 1024;
const TAKEOUT_TIME = /"photoTakenTime"\s*:\s*\{[^{}]{0,200}?"timestamp"\s*:\s*"?(\d+)/;
const TAKEOUT_POSITION = /"geoData"\s*:\s*\{\s*"latitude"\s*:\s*(-?[\d.]+)\s*,\s*"longitude"\s*:\s*(-?[\d.]+)/;

/** Without its zeros, UTF-16 reads like ASCII. */
const jsonIn = (file: Region): string => file.text(0, MAX_JSON_BYTES).replaceAll('\0', '');

export function takeoutPosition(file: Region): { latitude: number; longitude: number } | undefined {
  const [, latitude, longitude] = TAKEOUT_POSITION.exec(jsonIn(file)) ?? [];
  return latitude ? { latitude: Number(latitude), longitude: Number(longitude) } : undefined;
}

/** Sidecars have no reliable first bytes, so these go by the extension. */
export function readSidecar(file: Region, name: string, picture: Picture): void {
  if (/\.xmp$/i.test(name)) picture.xmp = file;
  // Google Photos exports its dates beside the files.
  else if (/\.json$/i.test(name)) picture.stamp = stampOfUtc(Number(TAKEOUT_TIME.exec(jsonIn(file))?.[1]) * 1000);
  // Camcorders that write MOD files keep the date in a MOI file.
  else if (/\.moi$/i.test(name) && file.size >= 14 && file.text(0, 2) === 'V6') {
    const byte = (at: number): number => file.number(at, 1);
    picture.stamp = stampAt(file.number(6, 2), byte(8), byte(9), byte(10), byte(11), file.number(12, 2) / 1000);
  }
}
