import type { ByteSource } from '../../../system/io/bytes';
import { isBigTiff, readBigTiff } from './big-tiff';
import { readBoxes } from './boxes';
import { isCiff, readCiff } from './ciff';
import { readGif } from './gif';
import { EXV_START, JPEG_START, readJpeg, withoutLabel } from './jpeg';
import { readJpegBoxes } from './jpeg-boxes';
import { readPsd } from './photoshop';
import type { Picture } from './picture';
import { readPng } from './png';
import { Region, tolerating } from './region';
import { isTiff, readTiff, Tiff } from './tiff';
import { readX3f } from './x3f';

const MAX_CHUNKS = 100_000;
const RAF = { jpegOffset: 84, jpegLength: 88, tagsOffset: 92, croppedSizeTag: 0x111 };

function readTiffFile(file: Region, picture: Picture): void {
  const panasonic = new Tiff(file).panasonic();
  if (!panasonic) return readTiff(file, picture);
  picture.size = panasonic.size;
  picture.previews.push(panasonic.jpeg);
  readJpeg(panasonic.jpeg, picture);
}

/** Fujifilm keeps the metadata in the preview, whose size is not the photo's. */
function readRaf(file: Region, picture: Picture): void {
  const jpeg = file.part(file.number(RAF.jpegOffset, 4), file.number(RAF.jpegLength, 4));
  picture.previews.push(jpeg);
  readJpeg(jpeg, picture);
  picture.size = undefined;
  const tags = file.part(file.number(RAF.tagsOffset, 4));
  for (let at = 4, left = Math.min(tags.number(0, 4), MAX_CHUNKS); left > 0; left--, at += 4 + tags.number(at + 2, 2)) {
    if (tags.number(at, 2) === RAF.croppedSizeTag) picture.size = { width: tags.number(at + 6, 2), height: tags.number(at + 4, 2) };
  }
}

/** Minolta's raw files begin with a few blocks, one of which is a TIFF file. */
function readMrw(file: Region, picture: Picture): void {
  for (let at = 8, left = MAX_CHUNKS; left > 0 && at < file.number(4, 4); left--, at += 8 + file.number(at + 4, 4)) {
    if (file.text(at, 4) === '\0TTW') return readTiff(file.part(at + 8), picture);
  }
}

function readWebp(file: Region, picture: Picture): void {
  const littleEndian = (at: number, length: number): number => file.littleEndian(at, length);
  for (let at = 12, left = MAX_CHUNKS; left > 0 && at < file.size; left--) {
    const [type, length] = [file.text(at, 4), littleEndian(at + 4, 4)];
    if (type === 'VP8X') picture.size = { width: littleEndian(at + 12, 3) + 1, height: littleEndian(at + 15, 3) + 1 };
    if (type === 'VP8 ') picture.size ??= { width: littleEndian(at + 14, 2) & 0x3fff, height: littleEndian(at + 16, 2) & 0x3fff };
    if (type === 'VP8L')
      picture.size ??= { width: (littleEndian(at + 9, 2) & 0x3fff) + 1, height: ((littleEndian(at + 10, 3) >> 6) & 0x3fff) + 1 };
    if (type === 'EXIF') readTiff(withoutLabel(file.part(at + 8, length)), picture);
    if (type === 'XMP ') picture.xmp = file.part(at + 8, length);
    at += 8 + length + (length % 2);
  }
}

interface Format {
  begins(head: string): boolean;
  read?: (file: Region, picture: Picture) => void;
  /** Set where a browser can show the file itself. */
  mimeType?: string;
}

const FORMATS: Format[] = [
  { begins: (head) => head.startsWith(JPEG_START), read: readJpeg, mimeType: 'image/jpeg' },
  { begins: (head) => head.startsWith('\x89PNG'), read: readPng, mimeType: 'image/png' },
  { begins: (head) => /^RIFF....WEBP/s.test(head), read: readWebp, mimeType: 'image/webp' },
  { begins: (head) => /^GIF8[79]a/.test(head), read: readGif, mimeType: 'image/gif' },
  { begins: (head) => head.startsWith('ftypavif', 4), read: readBoxes, mimeType: 'image/avif' },
  { begins: (head) => head.startsWith('ftyp', 4), read: readBoxes },
  { begins: (head) => head.startsWith('FUJIFILMCCD-RAW'), read: readRaf },
  { begins: (head) => head.startsWith(EXV_START), read: readJpeg },
  { begins: isCiff, read: readCiff },
  { begins: isTiff, read: readTiffFile },
  { begins: isBigTiff, read: readBigTiff },
  { begins: (head) => /^\0\0\0.(?:jP {2}|JXL )/.test(head), read: readJpegBoxes },
  { begins: (head) => head.startsWith('8BPS'), read: readPsd },
  { begins: (head) => head.startsWith('\0MRM'), read: readMrw },
  { begins: (head) => head.startsWith('FOVb'), read: readX3f },
  { begins: (head) => /^BM....\0{4}/s.test(head), mimeType: 'image/bmp' },
];

/**
 * Finds the metadata and previews of an image by its contents, reading only those parts.
 * exifr decodes them afterwards; alone it knows neither CR3 nor RAF, and it can seek only in a file that it opens itself by a UTF-8 name.
 */
export function readPicture(source: ByteSource): Picture & { mimeType?: string } {
  const file = new Region(source);
  const head = file.text(0, 16);
  const format = FORMATS.find((candidate) => candidate.begins(head));
  const picture = { isKnown: format !== undefined, previews: [], mimeType: format?.mimeType };
  tolerating(() => format?.read?.(file, picture));
  return picture;
}
