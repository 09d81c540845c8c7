import { inflateSync } from 'node:zlib';
import { parseStamp } from '#shared/media/stamp-text';
import { withoutLabel } from './jpeg';
import { readResources } from './photoshop';
import type { Picture } from './picture';
import { regionOf, unpacked, type Region } from './region';
import { readTiff } from './tiff';

const MAX_CHUNKS = 100_000;
const MAX_HEAD_BYTES = 256;
const MAX_PROFILE_BYTES = 1024 * 1024;

function textOf(type: string, chunk: Region, head: string): Region | undefined {
  const start = head.indexOf('\0') + 1;
  if (type === 'tEXt') return chunk.part(start);
  if (type === 'zTXt') return unpacked(chunk.part(start + 1), inflateSync);
  // Two flags, a language and a translated keyword come first.
  const text = chunk.part(head.indexOf('\0', head.indexOf('\0', start + 2) + 1) + 1);
  return head[start] === '\0' ? text : unpacked(text, inflateSync);
}

/** ImageMagick and GIMP write a block as its name, its length and its bytes in hexadecimal. */
const profileIn = (text: Region): Region =>
  regionOf(Buffer.from(text.text(0, MAX_PROFILE_BYTES).trim().split(/\s+/).slice(2).join(''), 'hex'));

function readText(type: string, chunk: Region, picture: Picture): void {
  const head = chunk.text(0, MAX_HEAD_BYTES);
  const [, keyword] = /^(XML:com\.adobe\.xmp|Creation Time|Raw profile type (?:exif|APP1|xmp|iptc))\0/.exec(head) ?? [];
  const text = keyword && textOf(type, chunk, head);
  if (!text) return;
  if (keyword.startsWith('XML')) picture.xmp = text;
  else if (keyword === 'Creation Time') picture.stamp = parseStamp(text.text(0, 64));
  else if (keyword.endsWith('xmp')) picture.xmp ??= profileIn(text);
  else if (keyword.endsWith('iptc')) readResources(profileIn(text), picture);
  else if (!picture.data) readTiff(withoutLabel(profileIn(text)), picture);
}

export function readPng(file: Region, picture: Picture): void {
  picture.size = { width: file.number(16, 4), height: file.number(20, 4) };
  for (let at = 8, left = MAX_CHUNKS; left > 0 && at < file.size; left--, at += 12 + file.number(at, 4)) {
    const type = file.text(at + 4, 4);
    const chunk = file.part(at + 8, file.number(at, 4));
    if (type === 'eXIf') readTiff(withoutLabel(chunk), picture);
    else if (type === 'iTXt' || type === 'tEXt' || type === 'zTXt') readText(type, chunk, picture);
    // Metadata may follow the pixels, but that walk is long.
    else if (type === 'IDAT' && picture.data && picture.xmp) return;
  }
}
