import type { FileDetails } from '#shared/protocol/preview';
import type { ByteSource } from '../../system/io/bytes';
import { readPicture } from './image/formats';
import { EXIF_LABEL, EXIF_MARKER, jpegHeader } from './image/jpeg';
import { packExif } from './image/pack';
import type { ExifData } from './image/picture';
import type { Region } from './image/region';
import { TAG } from './image/tiff';
import { withRegularFile } from './regular-file';

const MAX_THUMBNAIL_BYTES = 12 * 1024 * 1024;

/** A preview is stored as the sensor lay, so it needs the photo's orientation to stand upright. */
function upright(preview: Region, data: ExifData | undefined): Buffer {
  const jpeg = preview.bytes(0, preview.size);
  const orientation = data?.main.get(TAG.orientation);
  if (!data || !orientation || jpegHeader(preview).exif) return jpeg;
  const block = packExif({ ...data, main: new Map([[TAG.orientation, orientation]]), exif: new Map(), gps: new Map() });
  const head = Buffer.of(0xff, EXIF_MARKER, 0, 0);
  head.writeUInt16BE(2 + EXIF_LABEL.length + block.length, 2);
  return Buffer.concat([jpeg.subarray(0, 2), head, Buffer.from(EXIF_LABEL), block, jpeg.subarray(2)]);
}

function thumbnailOf(source: ByteSource): FileDetails['thumbnail'] {
  const { previews, data, mimeType } = readPicture(source);
  const [smallest] = previews
    .filter((place) => place.size <= MAX_THUMBNAIL_BYTES && jpegHeader(place).size)
    .sort((a, b) => a.size - b.size);
  // Each is copied, since a small Buffer would take all of Node's shared pool along in a message.
  if (smallest) return { mimeType: 'image/jpeg', bytes: new Uint8Array(upright(smallest, data)) };
  return mimeType && source.size <= MAX_THUMBNAIL_BYTES ? { mimeType, bytes: new Uint8Array(source.read(0, source.size)) } : null;
}

/** The preview that a photo holds, else the file itself where a browser can show it. Never throws. */
export async function readThumbnail(path: string): Promise<FileDetails['thumbnail']> {
  try {
    return await withRegularFile(path, (source) => Promise.resolve(thumbnailOf(source)));
  } catch {
    return null;
  }
}
