import type { Picture, Size } from './picture';
import type { Region } from './region';
import { readTiff } from './tiff';

export const JPEG_START = '\xff\xd8\xff';
export const EXIF_LABEL = 'Exif\0\0';
export const EXIF_MARKER = 0xe1;
const START_OF_SCAN = 0xda;
/** Baseline, extended and progressive frames. The others, as in raw data, are beyond a browser. */
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2];
const MAX_SEGMENTS = 1000;

export interface JpegHeader {
  exif?: Region;
  size?: Size;
}

export function jpegHeader(region: Region): JpegHeader {
  const header: JpegHeader = {};
  if (region.text(0, 3) !== JPEG_START) return header;
  for (let at = 2, left = MAX_SEGMENTS; left > 0 && at + 4 <= region.size; left--) {
    const head = region.bytes(at, 4);
    const marker = head.readUInt8(1);
    if (head[0] !== 0xff || marker === START_OF_SCAN) break;
    const body = region.part(at + 4, head.readUInt16BE(2) - 2);
    if (marker === EXIF_MARKER && body.text(0, 5) === EXIF_LABEL.slice(0, 5)) header.exif ??= body.part(EXIF_LABEL.length);
    if (FRAME_MARKERS.includes(marker) && body.size >= 5) header.size ??= { width: body.number(3, 2), height: body.number(1, 2) };
    // A marker may be padded with more 0xff.
    at += marker === 0xff ? 1 : 2 + head.readUInt16BE(2);
  }
  return header;
}

export function readJpeg(region: Region, picture: Picture): void {
  const { exif, size } = jpegHeader(region);
  picture.size ??= size;
  if (exif) readTiff(exif, picture);
}
