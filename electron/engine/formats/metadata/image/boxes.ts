/** HEIC, AVIF and Canon's CR3. */
import { bodiesOf, bodyOf, boxesIn, uuidBody, XMP_UUID } from './box-tree';
import { largest, type Directory, type Field, type Picture } from './picture';
import type { Region } from './region';
import { readTiff, TAG, Tiff } from './tiff';

export const CANON_METADATA = '85c0b687820f11e08111f4ce462b6a48';
const CANON_PREVIEW = 'eaf42b5e1c984b88b9fbb7dc406e4d16';
/** Where the JPEG begins in the boxes THMB and PRVW. */
const CANON_JPEG_OFFSET = 16;

function itemId(infos: Region, isWanted: (description: string) => boolean): number | undefined {
  for (const info of bodiesOf(infos.part(infos.number(0, 1) === 0 ? 6 : 8), 'infe')) {
    const idBytes = info.number(0, 1) === 3 ? 4 : 2;
    if (isWanted(info.text(6 + idBytes, 64))) return info.number(4, idBytes);
  }
  return undefined;
}

/** The first extent of an item, by the table of locations. */
function locateItem(file: Region, meta: Region, table: Region, wanted: number): Region | undefined {
  const version = table.number(0, 1);
  const sizes = table.number(4, 2);
  const [offsetBytes, lengthBytes, baseBytes, indexBytes] = [
    sizes >> 12,
    (sizes >> 8) & 15,
    (sizes >> 4) & 15,
    version > 0 ? sizes & 15 : 0,
  ];
  const idBytes = version === 2 ? 4 : 2;
  let at = 6;
  const next = (length: number): number => table.number((at += length) - length, length);
  for (let left = next(idBytes); left > 0; left--) {
    const id = next(idBytes);
    const holder = version > 0 && (next(2) & 15) === 1 ? bodyOf(meta, 'idat') : file;
    at += 2;
    const base = next(baseBytes);
    const extents = next(2);
    if (id === wanted) {
      at += indexBytes;
      return holder?.part(base + next(offsetBytes), next(lengthBytes) || Infinity);
    }
    at += extents * (indexBytes + offsetBytes + lengthBytes);
  }
  return undefined;
}

/** The places, from 1, of the main image's properties. Tiles are padded, so the largest size in a file need not be the photo's. */
function mainProperties(primary: Region | undefined, table: Region | undefined): number[] {
  if (!primary || !table) return [];
  const wanted = primary.number(4, primary.number(0, 1) === 0 ? 2 : 4);
  const [idBytes, placeBytes] = [table.number(0, 1) === 0 ? 2 : 4, (table.number(3, 1) & 1) + 1];
  for (let at = 8; at + idBytes < table.size;) {
    const [start, count] = [at + idBytes + 1, table.number(at + idBytes, 1)];
    const place = (_: unknown, index: number): number => table.number(start + index * placeBytes, placeBytes) % 2 ** (8 * placeBytes - 1);
    if (table.number(at, idBytes) === wanted) return Array.from({ length: count }, place);
    at = start + count * placeBytes;
  }
  return [];
}

function readHeif(file: Region, picture: Picture): void {
  const meta = bodyOf(file, 'meta')?.part(4);
  const properties = bodyOf(meta, 'iprp');
  const own = mainProperties(bodyOf(meta, 'pitm'), bodyOf(properties, 'ipma'));
  const extents = boxesIn(bodyOf(properties, 'ipco')).filter(
    ({ type }, index) => type === 'ispe' && (own.length === 0 || own.includes(index + 1)),
  );
  picture.size = largest(extents.map(({ body }) => ({ width: body.number(4, 4), height: body.number(8, 4) })));
  const [infos, table] = [bodyOf(meta, 'iinf'), bodyOf(meta, 'iloc')];
  const item = (isWanted: (description: string) => boolean): Region | undefined => {
    const id = infos && itemId(infos, isWanted);
    return meta && table && id !== undefined ? locateItem(file, meta, table, id) : undefined;
  };
  const exif = item((description) => description.startsWith('Exif'));
  if (exif) readTiff(exif.part(4 + exif.number(0, 4)), picture);
  picture.xmp = item((description) => description.startsWith('mime') && description.includes('application/rdf+xml'));
}

/** Canon keeps each directory as a TIFF block of its own, in raw files and in videos. */
export function readCanonBlocks(canon: Region | undefined, picture: Picture): void {
  const mainBlock = bodyOf(canon, 'CMT1');
  if (!mainBlock) return;
  const directoryIn = (type: string): Directory => {
    const block = bodyOf(canon, type);
    return block ? new Tiff(block).first : new Map<number, Field>();
  };
  const tiff = new Tiff(mainBlock);
  picture.data = { littleEndian: tiff.littleEndian, main: tiff.first, exif: directoryIn('CMT2'), gps: directoryIn('CMT4') };
  picture.size ??= largest([tiff.size(picture.data.main, TAG.width, TAG.height)]);
}

function readCr3(file: Region, picture: Picture): void {
  const canon = uuidBody(bodyOf(file, 'moov'), CANON_METADATA);
  readCanonBlocks(canon, picture);
  picture.xmp = uuidBody(file, XMP_UUID);
  for (const box of [bodyOf(canon, 'THMB'), bodyOf(uuidBody(file, CANON_PREVIEW)?.part(8), 'PRVW')]) {
    if (box) picture.previews.push(box.part(CANON_JPEG_OFFSET));
  }
}

export const readBoxes = (file: Region, picture: Picture): void => (file.text(8, 4) === 'crx ' ? readCr3 : readHeif)(file, picture);
