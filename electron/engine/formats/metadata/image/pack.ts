import type { Directory, ExifData } from './picture';
import { FIELD_BYTES, TAG } from './tiff';

const HEADER_BYTES = 8;
const LONG = 4;

/** The directories as one small, standard TIFF block, whichever format they came from. */
export function packExif({ littleEndian, main, exif, gps }: ExifData): Buffer {
  const number = (value: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    bytes.writeUIntBE(value, 0, length);
    return littleEndian ? bytes.reverse() : bytes;
  };
  const parts: Buffer[] = [];
  let size = HEADER_BYTES;
  const append = (bytes: Buffer): Buffer => {
    parts.push(bytes);
    size += bytes.length;
    return number(size - bytes.length, 4);
  };
  const appendDirectory = (directory: Directory): Buffer => {
    const fields = [...directory].filter(([, { type }]) => type !== 0).sort(([a], [b]) => a - b);
    const rows = fields.map(([tag, { type, count, value }]) =>
      Buffer.concat([number(tag, 2), number(type, 2), number(count, 4), value.length > 4 ? append(value) : value], FIELD_BYTES),
    );
    return append(Buffer.concat([number(rows.length, 2), ...rows, number(0, 4)]));
  };

  const linked = new Map(main);
  for (const [tag, directory] of [[TAG.exif, exif] as const, [TAG.gps, gps] as const]) {
    if (directory.size > 0) linked.set(tag, { type: LONG, count: 1, value: appendDirectory(directory) });
    else linked.delete(tag);
  }
  const firstOffset = appendDirectory(linked);
  return Buffer.concat([Buffer.from(littleEndian ? 'II' : 'MM'), number(42, 2), firstOffset, ...parts]);
}
