/** Photoshop's resources, in its own files and in a JPEG's. */
import type { Picture } from './picture';
import type { Region } from './region';
import { readTiff } from './tiff';

const RESOURCE = { iptc: 0x404, thumbnail: 0x40c, exif: 0x422, xmp: 0x424 };
const THUMBNAIL_HEAD_BYTES = 28;
const MAX_RESOURCES = 1000;

const even = (length: number): number => length + (length % 2);

export function readResources(block: Region, picture: Picture): void {
  // Some programs leave out the wrapping.
  if (block.text(0, 1) === '\x1c') picture.iptc ??= block;
  for (let at = 0, left = MAX_RESOURCES; left > 0 && at + 12 <= block.size && block.text(at, 4) === '8BIM'; left--) {
    const id = block.number(at + 4, 2);
    const start = at + 10 + even(1 + block.number(at + 6, 1));
    const body = block.part(start, block.number(start - 4, 4));
    if (id === RESOURCE.iptc) picture.iptc ??= body;
    else if (id === RESOURCE.xmp) picture.xmp ??= body;
    else if (id === RESOURCE.thumbnail) picture.previews.push(body.part(THUMBNAIL_HEAD_BYTES));
    else if (id === RESOURCE.exif && !picture.data) readTiff(body, picture);
    at = start + even(body.size);
  }
}

export function readPsd(file: Region, picture: Picture): void {
  picture.size = { width: file.number(18, 4), height: file.number(14, 4) };
  const start = 30 + file.number(26, 4);
  readResources(file.part(start + 4, file.number(start, 4)), picture);
}
