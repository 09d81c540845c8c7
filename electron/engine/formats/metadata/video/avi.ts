import { findExifStamp, parseStamp } from '#shared/media/stamp-text';
import type { Region } from '../image/region';
import type { Film } from './film';

const MAX_CHUNKS = 200;
const MAX_DEPTH = 3;
const MAX_TEXT_BYTES = 4096;

function readChunk(type: string, body: Region, film: Film): void {
  if (type === 'avih') {
    film.seconds = (body.littleEndian(0, 4) * body.littleEndian(16, 4)) / 1e6;
    film.size = { width: body.littleEndian(32, 4), height: body.littleEndian(36, 4) };
  } else if (type === 'strh' && body.text(0, 4) === 'vids') {
    // The main header counts only the frames of the first gigabyte.
    film.seconds = (body.littleEndian(20, 4) * body.littleEndian(32, 4)) / body.littleEndian(24, 4);
  } else if (type === 'IDIT') film.stamp = parseStamp(body.text(0, 64).replace(/\/ (?=\d\d?:)/, ' ')) ?? film.stamp;
  else if (type === 'ICRD') film.created = parseStamp(body.text(0, 64));
  else if (type === '_PMX') film.xmp = body;
  // Fujifilm, Casio and Nikon keep fields of EXIF there.
  else if (type === 'strd' || type === 'nctg') film.stamp ??= findExifStamp(body.text(0, MAX_TEXT_BYTES));
}

function readList(list: Region, film: Film, depth: number): void {
  for (let at = 0, left = MAX_CHUNKS; left > 0 && at + 8 <= list.size; left--) {
    const [type, length] = [list.text(at, 4), list.littleEndian(at + 4, 4)];
    const body = list.part(at + 8, length);
    if (type !== 'LIST') readChunk(type, body, film);
    else if (depth < MAX_DEPTH && body.text(0, 4) !== 'movi') readList(body.part(4), film, depth + 1);
    at += 8 + length + (length % 2);
  }
}

export const readAvi = (file: Region, film: Film): void => readList(file.part(12), film, 1);
