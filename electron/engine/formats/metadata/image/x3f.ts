/** Sigma's raw files: sections, listed at the end. */
import { stampOfUtc } from '#shared/media/taken';
import { JPEG_START, readJpeg } from './jpeg';
import type { Picture } from './picture';
import type { Region } from './region';

const MAX_SECTIONS = 64;
const IMAGE_HEAD_BYTES = 28;
const MAX_PROPERTY_BYTES = 64 * 1024;

/** Names and values in turn, in UTF-16, after a table of their places. */
function readProperties(section: Region, picture: Picture): void {
  const texts = section
    .bytes(24 + 8 * section.littleEndian(8, 4), MAX_PROPERTY_BYTES)
    .toString('utf16le')
    .split('\0');
  const valueOf = (name: string): string | undefined => (texts.includes(name) ? texts[texts.indexOf(name) + 1] : undefined);
  // The seconds are those of the camera's own clock.
  const stamp = stampOfUtc(Number(valueOf('TIME')) * 1000);
  picture.stamp = stamp && { clockMs: stamp.clockMs };
  picture.camera = valueOf('CAMMODEL');
}

export function readX3f(file: Region, picture: Picture): void {
  const table = file.part(file.littleEndian(file.size - 4, 4));
  for (let at = 12, left = Math.min(table.littleEndian(8, 4), MAX_SECTIONS); left > 0; left--, at += 12) {
    const section = file.part(table.littleEndian(at, 4), table.littleEndian(at + 4, 4));
    const image = section.part(IMAGE_HEAD_BYTES);
    if (table.text(at + 8, 4) === 'PROP') readProperties(section, picture);
    else if (image.text(0, 3) === JPEG_START) {
      picture.previews.push(image);
      if (!picture.data) readJpeg(image, picture);
    }
  }
}
