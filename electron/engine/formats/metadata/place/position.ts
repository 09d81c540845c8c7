import type { Facts } from '#shared/rules/core/types';
import type { ByteSource } from '../../../system/io/bytes';
import { readPicture } from '../image/formats';
import type { ExifData } from '../image/picture';
import type { Film } from '../video/film';
import { readFilm } from '../video/formats';
import { placeAt } from './towns';

const GPS = { latitude: 2, longitude: 4 };

/** Degrees, minutes and seconds as fractions. The field before names the hemisphere. */
function degrees({ gps, littleEndian }: ExifData, tag: number): number {
  const value = gps.get(tag)?.value;
  if (value?.length !== 24) return NaN;
  const number = (at: number): number => (littleEndian ? value.readUInt32LE(at) : value.readUInt32BE(at));
  const sum = [0, 1, 2].reduce((total, part) => total + (number(8 * part) && number(8 * part) / number(8 * part + 4) / 60 ** part), 0);
  return /^[SW]/.test(gps.get(tag - 1)?.value.toString('latin1') ?? '') ? -sum : sum;
}

export async function readPlace(source: ByteSource): Promise<Facts> {
  const { data, position }: Film = readFilm(source) ?? readPicture(source);
  const latitude = position?.latitude ?? (data ? degrees(data, GPS.latitude) : NaN);
  const longitude = position?.longitude ?? (data ? degrees(data, GPS.longitude) : NaN);
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? placeAt(latitude, longitude) : {};
}
