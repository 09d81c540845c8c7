import { parseStamp } from '#shared/media/stamp-text';
import { isCiff, readCiff } from './ciff';
import { readResources } from './photoshop';
import type { Picture, Size } from './picture';
import { tolerating, type Region } from './region';
import { readTiff } from './tiff';

export const JPEG_START = '\xff\xd8\xff';
/** Exiv2's sidecars hold a JPEG's segments and no picture. */
export const EXV_START = '\xff\x01Exiv2';
export const EXIF_LABEL = 'Exif\0\0';
export const EXIF_MARKER = 0xe1;
const START_OF_SCAN = 0xda;
/** Baseline, extended and progressive frames. The others, as in raw data, are beyond a browser. */
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2];
const MAX_SEGMENTS = 1000;
const XMP_LABEL = 'http://ns.adobe.com/xap/1.0/\0';
const PHOTOSHOP_LABEL = 'Photoshop 3.0\0';
/** Casio's first cameras wrote a block of their own. */
const CASIO = { label: 'QVCI\0', dateOffset: 0x4d };

interface JpegHeader {
  exif?: Region;
  size?: Size;
  /** The segments in which programs keep what they like. */
  applications: Region[];
}

export const withoutLabel = (block: Region): Region =>
  block.text(0, EXIF_LABEL.length) === EXIF_LABEL ? block.part(EXIF_LABEL.length) : block;

export function jpegHeader(region: Region): JpegHeader {
  const header: JpegHeader = { applications: [] };
  const start = region.text(0, EXV_START.length);
  if (!start.startsWith(JPEG_START) && start !== EXV_START) return header;
  for (let at = start === EXV_START ? EXV_START.length : 2, left = MAX_SEGMENTS; left > 0 && at + 4 <= region.size; left--) {
    const head = region.bytes(at, 4);
    const marker = head.readUInt8(1);
    if (head[0] !== 0xff || marker === START_OF_SCAN) break;
    const body = region.part(at + 4, head.readUInt16BE(2) - 2);
    if (marker === EXIF_MARKER && body.text(0, 5) === EXIF_LABEL.slice(0, 5)) header.exif ??= body.part(EXIF_LABEL.length);
    else if (marker >> 4 === 0xe) header.applications.push(body);
    if (FRAME_MARKERS.includes(marker) && body.size >= 5) header.size ??= { width: body.number(3, 2), height: body.number(1, 2) };
    // A marker may be padded with more 0xff.
    at += marker === 0xff ? 1 : 2 + head.readUInt16BE(2);
  }
  return header;
}

function readApplication(segment: Region, picture: Picture): void {
  const head = segment.text(0, XMP_LABEL.length);
  if (head === XMP_LABEL) picture.xmp ??= segment.part(XMP_LABEL.length);
  else if (head.startsWith(PHOTOSHOP_LABEL)) readResources(segment.part(PHOTOSHOP_LABEL.length), picture);
  else if (head.startsWith(CASIO.label)) picture.stamp = parseStamp(segment.text(CASIO.dateOffset, 19));
  else if (isCiff(head)) readCiff(segment, picture);
}

/** Some newsroom programs put IPTC behind the picture, with a table that the file's last bytes point to. */
function readTrailer(file: Region, picture: Picture): void {
  if (file.text(file.size - 12, 4) !== 'AXS!') return;
  const table = file.part(file.number(file.size - 8, 4));
  for (let at = 12, left = Math.min(table.number(6, 2), MAX_SEGMENTS); left > 0; left--, at += 12) {
    if (table.text(at, 4) === 'IPTC') picture.iptc ??= file.part(table.number(at + 8, 4), table.number(at + 4, 4));
  }
}

export function readJpeg(region: Region, picture: Picture): void {
  const { exif, size, applications } = jpegHeader(region);
  picture.size ??= size;
  if (exif) tolerating(() => readTiff(exif, picture));
  for (const segment of applications) tolerating(() => readApplication(segment, picture));
  if (!picture.data && !picture.iptc) readTrailer(region, picture);
}
