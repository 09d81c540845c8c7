/** The blocks in which cameras keep their local time and their name, inside an MP4 or MOV file. */
import { findExifStamp, parseStamp, parseZone } from '#shared/media/stamp-text';
import { MINUTE_MS } from '#shared/media/taken';
import { bodiesOf, bodyOf, boxesIn, uuidBody } from '../image/box-tree';
import { CANON_METADATA, readCanonBlocks } from '../image/boxes';
import { readJpeg } from '../image/jpeg';
import { tolerating, type Region } from '../image/region';
import { TYPE_BYTES } from '../image/tiff';
import { cleanText } from '../values';
import type { Film } from './film';

const MAX_BLOCK_BYTES = 64 * 1024;
const NIKON = { model: 2, created: 0x11, original: 0x12, zone: 0x19 };
/** Fujifilm, Olympus, Pentax, Samsung, Sanyo and Kodak each have a layout of their own, with the date spelled as in EXIF. */
const BLOCKS_WITH_DATE = ['MVTG', 'OLYM', 'TAGS', 'PENT', 'pent', 'QVMI'];
const GOPRO_BOXES = ['GoPr', 'FIRM', 'GPMF'];

/** Rows of a tag, a TIFF type, a count and the value. */
function readNikon(block: Region, film: Film): void {
  const bytes = block.bytes(0, MAX_BLOCK_BYTES);
  const texts = new Map<number, string | undefined>();
  for (let at = 0; at + 8 <= bytes.length;) {
    const end = at + 8 + (TYPE_BYTES[bytes.readUInt16BE(at + 4)] ?? Infinity) * bytes.readUInt16BE(at + 6);
    if (end <= bytes.length) texts.set(bytes.readUInt32BE(at), cleanText(bytes.toString('latin1', at + 8, end)));
    at = end;
  }
  const stamp = parseStamp(texts.get(NIKON.original)) ?? parseStamp(texts.get(NIKON.created));
  film.stamp = stamp && { ...stamp, offsetMinutes: parseZone(texts.get(NIKON.zone)) };
  film.camera = texts.get(NIKON.model);
}

/** Canon, Panasonic and Leica put in a small JPEG with all of a photo's EXIF. */
function readEmbeddedPhoto(block: Region, film: Film): void {
  const start = block.text(0, MAX_BLOCK_BYTES).indexOf('\xff\xd8\xff\xe1');
  if (start < 0) return;
  const { size } = film;
  film.previews.push(block.part(start));
  readJpeg(block.part(start), film);
  film.size = size;
}

function readSony(xml: Region, film: Film): void {
  const text = xml.text(0, MAX_BLOCK_BYTES);
  film.stamp ??= parseStamp(/<CreationDate value="([^"]+)"/.exec(text)?.[1]);
  film.camera ??= /<Device [^<>]{0,200}modelName="([^"]+)"/.exec(text)?.[1];
}

/** A GoPro writes its local time where UTC belongs, unless it is one of the newest, which add their zone to true UTC. */
function readGoPro(movie: Region, film: Film): void {
  const user = bodyOf(movie, 'udta');
  const namesGoPro = (track: Region): boolean => bodyOf(bodyOf(track, 'mdia'), 'hdlr')?.text(0, 64).includes('GoPro') ?? false;
  const isGoPro = boxesIn(user).some(({ type }) => GOPRO_BOXES.includes(type)) || bodiesOf(movie, 'trak').some(namesGoPro);
  if (!isGoPro || !film.created) return;
  // Each setting is a name, a type, a size, a count and the value.
  const settings = bodyOf(user, 'GPMF')?.bytes(0, MAX_BLOCK_BYTES);
  const zoneAt = settings?.indexOf('TZONs\x02\0\x01', 0, 'latin1') ?? -1;
  const offsetMinutes = zoneAt < 0 ? undefined : settings?.readInt16BE(zoneAt + 8);
  film.stamp ??= { clockMs: film.created.clockMs + (offsetMinutes ?? 0) * MINUTE_MS, offsetMinutes };
}

export function readCameraBoxes(file: Region, movie: Region, film: Film): void {
  const canon = uuidBody(movie, CANON_METADATA);
  for (const { type, body } of [...boxesIn(bodyOf(movie, 'udta')), ...boxesIn(canon)]) {
    tolerating(() => {
      if (type === 'CNTH' || type === 'PANA' || type === 'LEIC') readEmbeddedPhoto(body, film);
      else if (type === 'NCDT') readNikon(bodyOf(body, 'NCTG') ?? body.part(0, 0), film);
      else if (BLOCKS_WITH_DATE.includes(type)) film.stamp ??= findExifStamp(body.text(0, MAX_BLOCK_BYTES));
    });
  }
  if (!film.data) tolerating(() => readCanonBlocks(canon, film));
  tolerating(() => readGoPro(movie, film));
  const xml = bodyOf(bodyOf(file, 'meta')?.part(4), 'xml ');
  if (xml) readSony(xml, film);
}
