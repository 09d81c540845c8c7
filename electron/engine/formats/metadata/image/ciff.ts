/** Canon's CRW, and the JPEG files of its first cameras: heaps of records, each with its table at the end. */
import { stampOfUtc } from '#shared/media/taken';
import { cleanText } from '../values';
import type { Picture } from './picture';
import type { Region } from './region';

const RECORD = { makeAndModel: 0x080a, time: 0x180e, preview: 0x2007, thumbnail: 0x2008 };
const HEAP_TYPES = [0x2800, 0x3000];
const STORED_IN_TABLE = 0x4000;
const MAX_RECORDS = 1000;

export const isCiff = (head: string): boolean => /^II....HEAP(?:CCDR|JPGM)/s.test(head);

export function readCiff(file: Region, picture: Picture): void {
  const heaps = [file.part(file.littleEndian(2, 4))];
  let budget = MAX_RECORDS;
  for (const heap of heaps) {
    const table = heap.littleEndian(heap.size - 4, 4);
    for (let at = table + 2, left = heap.littleEndian(table, 2); left > 0 && budget > 0; left--, budget--, at += 10) {
      const code = heap.littleEndian(at, 2);
      const id = code & 0x3fff;
      const body = code & STORED_IN_TABLE ? heap.part(at + 2, 8) : heap.part(heap.littleEndian(at + 6, 4), heap.littleEndian(at + 2, 4));
      if (HEAP_TYPES.includes(code & 0xf800)) heaps.push(body);
      else if (id === RECORD.makeAndModel) picture.camera = cleanText(body.text(0, 64).split('\0')[1]);
      else if (id === RECORD.preview || id === RECORD.thumbnail) picture.previews.push(body);
      else if (id === RECORD.time) {
        // The seconds are those of the camera's own clock.
        const stamp = stampOfUtc(body.littleEndian(0, 4) * 1000);
        picture.stamp = stamp && { clockMs: stamp.clockMs };
      }
    }
  }
}
