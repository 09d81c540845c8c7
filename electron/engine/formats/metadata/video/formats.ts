import type { Facts } from '#shared/rules/core/types';
import type { ByteSource } from '../../../system/io/bytes';
import { Region, tolerating } from '../image/region';
import { positive } from '../values';
import { readAsf } from './asf';
import { readAvi } from './avi';
import { readAvchd, readDv } from './camcorder';
import type { Film } from './film';
import { readMatroska } from './matroska';
import { readQuickTime } from './quicktime';

const HEAD_BYTES = 400;
/** These share MP4's boxes, but are photos. */
const STILL_BRANDS = /^....ftyp(?:hei[cxms]|hev[cxms]|mif[12]|msf1|avi[fs]|crx )/s;

const FORMATS: { begins: (head: string) => boolean; read: (file: Region, film: Film) => void }[] = [
  { begins: (head) => /^....(?:ftyp|moov|mdat|wide|free|skip|pnot)/s.test(head) && !STILL_BRANDS.test(head), read: readQuickTime },
  { begins: (head) => /^RIFF....AVI /s.test(head), read: readAvi },
  { begins: (head) => head.startsWith('\x1aE\xdf\xa3'), read: readMatroska },
  { begins: (head) => head.startsWith('0&\xb2u\x8ef\xcf\x11'), read: readAsf },
  { begins: (head) => /^(?:G.{187}G.{187}G|....G.{191}G.{191}G)/s.test(head), read: readAvchd },
  { begins: (head) => head.startsWith('\x1f\x07\0'), read: readDv },
];

/** Reads a video's headers, told by its contents. Null for any other file. */
export function readFilm(source: ByteSource): Film | null {
  const file = new Region(source);
  const head = file.text(0, HEAD_BYTES);
  const format = FORMATS.find(({ begins }) => begins(head));
  if (!format) return null;
  const film: Film = { isKnown: true, previews: [] };
  tolerating(() => format.read(file, film));
  return film;
}

export function readVideo(source: ByteSource): Facts {
  const { size, seconds = 0 } = readFilm(source) ?? {};
  return {
    'video.width': positive(size?.width),
    'video.height': positive(size?.height),
    'video.duration': seconds > 0 ? positive(Math.max(1, seconds)) : undefined,
  };
}
