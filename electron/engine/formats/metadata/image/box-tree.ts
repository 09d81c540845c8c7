/** Nested boxes (ISO 14496-12), of which HEIC, CR3, JPEG 2000, JPEG XL and MP4 are made. */
import type { Box, Region } from './region';

const MAX_BOXES = 10_000;
const UUID_BYTES = 16;
export const XMP_UUID = 'be7acfcb97a942e89c71999491e3afac';

export function boxesIn(parent: Region | undefined): Box[] {
  if (!parent) return [];
  if (parent.boxes) return parent.boxes;
  const boxes: Box[] = (parent.boxes = []);
  for (let at = 0; boxes.length < MAX_BOXES && at + 8 <= parent.size;) {
    const stated = parent.number(at, 4);
    const headBytes = stated === 1 ? 16 : 8;
    if (at + headBytes > parent.size) break;
    const length = stated === 1 ? parent.number(at + 8, 8) : stated || parent.size - at;
    if (length < headBytes) break;
    boxes.push({ type: parent.text(at + 4, 4), body: parent.part(at + headBytes, length - headBytes) });
    at += length;
  }
  return boxes;
}

export const bodiesOf = (parent: Region | undefined, type: string): Region[] =>
  boxesIn(parent).flatMap((box) => (box.type === type ? box.body : []));

export const bodyOf = (parent: Region | undefined, type: string): Region | undefined =>
  boxesIn(parent).find((box) => box.type === type)?.body;

export const uuidBody = (parent: Region | undefined, uuid: string): Region | undefined =>
  bodiesOf(parent, 'uuid')
    .find((body) => body.bytes(0, UUID_BYTES).toString('hex') === uuid)
    ?.part(UUID_BYTES);
