/** JPEG 2000 and JPEG XL, which keep their metadata in boxes at the top. */
import { brotliDecompressSync } from 'node:zlib';
import { bodiesOf, bodyOf, uuidBody, XMP_UUID } from './box-tree';
import { withoutLabel } from './jpeg';
import type { Picture } from './picture';
import { unpacked, type Region } from './region';
import { readTiff } from './tiff';

const EXIF_UUID = Buffer.from('JpgTiffExif->JP2').toString('hex');
const IPTC_UUID = '33c7a4d2b81d4723a0baf1a3e097ad38';

/** JPEG XL may compress any box with Brotli. */
function plainOrPacked(file: Region, type: string): Region | undefined {
  const packed = bodiesOf(file, 'brob').find((body) => body.text(0, 4) === type);
  return bodyOf(file, type) ?? (packed && unpacked(packed.part(4), brotliDecompressSync));
}

export function readJpegBoxes(file: Region, picture: Picture): void {
  picture.xmp = uuidBody(file, XMP_UUID) ?? plainOrPacked(file, 'xml ');
  picture.iptc = uuidBody(file, IPTC_UUID);
  const header = bodyOf(bodyOf(file, 'jp2h'), 'ihdr');
  if (header) picture.size = { width: header.number(4, 4), height: header.number(0, 4) };
  const item = plainOrPacked(file, 'Exif');
  const exif = item ? item.part(4 + item.number(0, 4)) : uuidBody(file, EXIF_UUID);
  if (exif) readTiff(withoutLabel(exif), picture);
}
