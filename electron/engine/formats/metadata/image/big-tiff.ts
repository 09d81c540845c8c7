/** BigTIFF: TIFF with offsets of eight bytes. Only its texts are read, which is enough for the date and the camera. */
import type { Directory, Picture } from './picture';
import type { Region } from './region';
import { TAG } from './tiff';

const FIELD_BYTES = 20;
const MAX_FIELDS = 1024;
const MAX_TEXT_BYTES = 1024;
const [TEXT, LONG, DIRECTORY] = [2, 4, 13];

export const isBigTiff = (head: string): boolean => /^(?:II\+\0|MM\0\+)/.test(head);

export function readBigTiff(file: Region, picture: Picture): void {
  const littleEndian = file.text(0, 2) === 'II';
  const number = (at: number, length: number): number => (littleEndian ? file.littleEndian(at, length) : file.number(at, length));
  const readDirectory = (offset: number, into: Directory, exif?: Directory): void => {
    for (let at = offset + 8, left = Math.min(number(offset, 8), MAX_FIELDS); left > 0; left--, at += FIELD_BYTES) {
      const [tag, type, count] = [number(at, 2), number(at + 2, 2), number(at + 4, 8)];
      const value = (): Region => file.part(count <= 8 ? at + 12 : number(at + 12, 8), count);
      if (tag === TAG.xmp) picture.xmp = value();
      else if (tag === TAG.exif && exif) readDirectory(number(at + 12, type === LONG || type === DIRECTORY ? 4 : 8), exif);
      else if (type === TEXT && count <= MAX_TEXT_BYTES) into.set(tag, { type, count, value: value().bytes(0, count) });
    }
  };
  picture.data = { littleEndian, main: new Map(), exif: new Map(), gps: new Map() };
  readDirectory(number(8, 8), picture.data.main, picture.data.exif);
}
