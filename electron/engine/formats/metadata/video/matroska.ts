/** MKV and WebM: nested elements, each with an id and a length of varying width. */
import { stampOfUtc } from '#shared/media/taken';
import { largest } from '../image/picture';
import type { Region } from '../image/region';
import type { Film } from './film';

const ID = {
  segment: 0x18538067,
  seekHead: 0x114d9b74,
  seek: 0x4dbb,
  seekId: 0x53ab,
  seekPosition: 0x53ac,
  info: 0x1549a966,
  timestampScale: 0x2ad7b1,
  duration: 0x4489,
  date: 0x4461,
  tracks: 0x1654ae6b,
  track: 0xae,
  video: 0xe0,
  width: 0xb0,
  height: 0xba,
  cluster: 0x1f43b675,
};
const MAX_ELEMENTS = 200;
const DEFAULT_SCALE_NS = 1_000_000;

/** Ends at the first cluster, from where on there are only pictures and sound. */
function bodiesOf(parent: Region | undefined, wanted: number): Region[] {
  const bodies: Region[] = [];
  for (let at = 0, left = MAX_ELEMENTS; parent && left > 0 && at + 2 <= parent.size; left--) {
    const head = parent.bytes(at, 12);
    const idBytes = Math.clz32(head[0] ?? 0) - 23;
    const lengthBytes = Math.clz32(head[idBytes] ?? 0) - 23;
    if (idBytes > 4 || lengthBytes > 8 || idBytes + lengthBytes > head.length) break;
    const id = head.readUIntBE(0, idBytes);
    if (id === ID.cluster) break;
    const digits = head.subarray(idBytes + 1, idBytes + lengthBytes);
    const stated = digits.reduce((sum, byte) => sum * 256 + byte, head.readUInt8(idBytes) & (0xff >> lengthBytes));
    // All ones stand for a length that was not known while recording.
    const length = stated >= 2 ** (7 * lengthBytes) - 1 ? Infinity : stated;
    at += idBytes + lengthBytes;
    if (id === wanted) bodies.push(parent.part(at, length));
    at += length;
  }
  return bodies;
}

const bodyOf = (parent: Region | undefined, id: number): Region | undefined => bodiesOf(parent, id)[0];

function numberOf(parent: Region | undefined, id: number): number | undefined {
  const body = bodyOf(parent, id);
  return body && body.size <= 8 ? body.number(0, body.size) : undefined;
}

/** An editor may move a header behind the clusters, and then says where in the index. */
function header(segment: Region | undefined, id: number): Region | undefined {
  const seek = bodiesOf(bodyOf(segment, ID.seekHead), ID.seek).find((entry) => numberOf(entry, ID.seekId) === id);
  return bodyOf(segment, id) ?? bodyOf(segment?.part(numberOf(seek, ID.seekPosition) ?? 0), id);
}

export function readMatroska(file: Region, film: Film): void {
  const segment = bodyOf(file, ID.segment);
  const info = header(segment, ID.info);
  const [date, duration] = [ID.date, ID.duration].map((id) => bodyOf(info, id)?.bytes(0, 8));
  if (date) film.created = stampOfUtc(Date.UTC(2001, 0) + Number(date.readBigInt64BE() / 1_000_000n));
  const ticks = duration?.length === 4 ? duration.readFloatBE() : duration?.readDoubleBE();
  if (ticks) film.seconds = (ticks * (numberOf(info, ID.timestampScale) ?? DEFAULT_SCALE_NS)) / 1e9;
  const videos = bodiesOf(header(segment, ID.tracks), ID.track).map((track) => bodyOf(track, ID.video));
  film.size = largest(videos.map((video) => ({ width: numberOf(video, ID.width) ?? 0, height: numberOf(video, ID.height) ?? 0 })));
}
