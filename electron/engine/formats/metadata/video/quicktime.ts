/** MP4, MOV and 3GP. The walk jumps from box to box, so the header is found wherever it lies. */
import { MINUTE_MS, stampOfUtc, type Stamp } from '#shared/media/taken';
import { parseStamp, parseZone } from '#shared/media/stamp-text';
import { bodiesOf, bodyOf, boxesIn, uuidBody, XMP_UUID } from '../image/box-tree';
import { largest, type Size } from '../image/picture';
import type { Region } from '../image/region';
import { cleanText, decodeText } from '../values';
import { readCameraBoxes } from './camera-boxes';
import type { Film } from './film';

const SECONDS_FROM_1904_TO_1970 = 2_082_844_800;
const MAX_TEXT_BYTES = 256;
const ISO_6709 = /^([-+]\d\d?(?:\.\d+)?)([-+]\d{1,3}(?:\.\d+)?)/;

const textIn = (region: Region | undefined, start: number): string | undefined =>
  region && cleanText(decodeText(region.bytes(start, MAX_TEXT_BYTES)));

/** Some programs count from 1970 by mistake, and no video is from before then. */
const dateOfSeconds = (seconds: number): Stamp | undefined =>
  stampOfUtc((seconds >= SECONDS_FROM_1904_TO_1970 ? seconds - SECONDS_FROM_1904_TO_1970 : seconds > 6e8 ? seconds : 0) * 1000);

const timeBytes = (header: Region): number => (header.number(0, 1) === 1 ? 8 : 4);

function readMovieHeader(header: Region, film: Film): void {
  const wide = timeBytes(header);
  film.created = dateOfSeconds(header.number(4, wide));
  const [scale, length] = [header.number(4 + 2 * wide, 4), header.number(8 + 2 * wide, wide)];
  if (scale > 0 && length < 2 ** (8 * wide) - 1) film.seconds = length / scale;
}

function trackSize(header: Region): Size {
  const at = 64 + 3 * timeBytes(header);
  return { width: header.number(at, 2), height: header.number(at + 4, 2) };
}

/** The items of a `meta` box by their names, which either are their types or stand in a table of keys. */
function itemsOf(meta: Region | undefined): [string, string | undefined][] {
  // QuickTime's lacks the four bytes of version and flags that MP4's has.
  const body = meta?.text(4, 4) === 'hdlr' ? meta : meta?.part(4);
  const keys = boxesIn(bodyOf(body, 'keys')?.part(8)).map((key) => key.body.text(0, MAX_TEXT_BYTES));
  return boxesIn(bodyOf(body, 'ilst')).map(({ type, body: item }) => [
    keys[Buffer.from(type, 'latin1').readUInt32BE() - 1] ?? type,
    textIn(bodyOf(item, 'data'), 8),
  ]);
}

function readTexts(movie: Region, user: Region | undefined, film: Film): void {
  // A text box begins with a length and a language, but some cameras leave those out.
  const plain = boxesIn(user).flatMap(({ type, body }): [string, string | undefined][] =>
    type.startsWith('©') || type === 'date' ? [[type, textIn(body, body.text(0, 1) === '\0' ? 4 : 0)]] : [],
  );
  const texts = new Map([...plain, ...itemsOf(bodyOf(user, 'meta')), ...itemsOf(bodyOf(movie, 'meta'))]);
  const first = (...names: string[]): string | undefined => names.map((name) => texts.get(name)).find(Boolean);

  const apple = parseStamp(texts.get('com.apple.quicktime.creationdate'));
  const other = parseStamp(first('©day', 'date'));
  // In a bought film or a song, a bare day or one in UTC is that of its release.
  film.stamp = apple ?? film.stamp ?? (other?.lacksTime || other?.isUtc ? undefined : other);
  if (other?.isUtc) film.created ??= other;
  const offsetMinutes = parseZone(texts.get('com.samsung.android.utc_offset'));
  if (film.created && offsetMinutes !== undefined)
    film.stamp ??= { clockMs: film.created.clockMs + offsetMinutes * MINUTE_MS, offsetMinutes };

  film.camera ??= first('com.apple.quicktime.model', 'com.android.model', '©mod', '©mdl');
  const [, latitude, longitude] = ISO_6709.exec(first('com.apple.quicktime.location.ISO6709', '©xyz', 'location') ?? '') ?? [];
  if (latitude) film.position = { latitude: Number(latitude), longitude: Number(longitude) };
}

/** 3GP's place: a name, a role, and then the position in fixed-point numbers. */
function readPlace(place: Region, film: Film): void {
  const bytes = place.bytes(6, MAX_TEXT_BYTES);
  const at = bytes.indexOf(0) + 2;
  film.position ??= { longitude: bytes.readInt32BE(at) / 0x10000, latitude: bytes.readInt32BE(at + 4) / 0x10000 };
}

export function readQuickTime(file: Region, film: Film): void {
  const movie = bodyOf(file, 'moov');
  if (!movie) return;
  const [header, user] = [bodyOf(movie, 'mvhd'), bodyOf(movie, 'udta')];
  film.xmp = bodyOf(user, 'XMP_') ?? uuidBody(file, XMP_UUID);
  if (header) readMovieHeader(header, film);
  const tracks = bodiesOf(movie, 'trak').flatMap((track) => bodyOf(track, 'tkhd') ?? []);
  film.created ??= tracks.map((track) => dateOfSeconds(track.number(4, timeBytes(track)))).find(Boolean);
  film.size = largest(tracks.map(trackSize));
  readCameraBoxes(file, movie, film);
  readTexts(movie, user, film);
  const place = bodyOf(user, 'loci');
  if (place) readPlace(place, film);
}
