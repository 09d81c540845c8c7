/** WMV: a header of objects, each named by a GUID. */
import { stampOfUtc } from '#shared/media/taken';
import type { Region } from '../image/region';
import type { Film } from './film';

const FILE_PROPERTIES = 'a1dcab8c47a9cf118ee400c00c205365';
const STREAM_PROPERTIES = '9107dcb7b7a9cf118ee600c00c205365';
const VIDEO_STREAM = 'c0ef19bc4d5bcf11a8fd00805f5c442b';
const MAX_OBJECTS = 200;
/** Its times count tenths of a microsecond. */
const TICKS_PER_MS = 10_000;

export function readAsf(file: Region, film: Film): void {
  const guid = (at: number): string => file.bytes(at, 16).toString('hex');
  for (let at = 30, left = Math.min(file.littleEndian(24, 4), MAX_OBJECTS); left > 0; left--, at += file.littleEndian(at + 16, 8)) {
    if (guid(at) === FILE_PROPERTIES) {
      film.created = stampOfUtc(Date.UTC(1601, 0) + Math.round(file.littleEndian(at + 48, 8) / TICKS_PER_MS));
      film.seconds = (file.littleEndian(at + 64, 8) / TICKS_PER_MS - file.littleEndian(at + 80, 8)) / 1000;
    } else if (guid(at) === STREAM_PROPERTIES && guid(at + 24) === VIDEO_STREAM) {
      film.size = { width: file.littleEndian(at + 78, 4), height: file.littleEndian(at + 82, 4) };
    }
  }
}
