import { largest, type Directory, type Field, type Picture, type Size } from './picture';
import { regionOf, type Region } from './region';

export const TAG = {
  subfileType: 0xfe,
  width: 0x100,
  height: 0x101,
  compression: 0x103,
  photometric: 0x106,
  stripOffset: 0x111,
  orientation: 0x112,
  stripLength: 0x117,
  subDirectories: 0x14a,
  jpegOffset: 0x201,
  jpegLength: 0x202,
  xmp: 0x2bc,
  iptc: 0x83bb,
  exif: 0x8769,
  gps: 0x8825,
  exifWidth: 0xa002,
  exifHeight: 0xa003,
  dngCropSize: 0xc620,
};
const PANASONIC = { top: 4, left: 5, bottom: 6, right: 7, jpeg: 0x2e };
/** Photometric values from here on are those of sensor data. */
const FIRST_RAW_PHOTOMETRIC = 32803;
const JPEG_COMPRESSIONS = [6, 7];

/** By field type. */
export const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
const RATIONAL = 5;
export const FIELD_BYTES = 12;
/** Longer values are makers' notes, colour profiles and the like, which no token needs. */
const MAX_VALUE_BYTES = 1024;
const MAX_FIELDS = 1024;
const MAX_DIRECTORIES = 16;

/** Standard TIFF, then Olympus and Panasonic, which differ only in their magic number. */
export const isTiff = (head: string): boolean => /^(?:II\*\0|MM\0\*|IIR[OS]|MMOR|IIU\0)/.test(head);

/** Finds directories wherever they lie in the file; many programs write them after the pixels. */
export class Tiff {
  readonly littleEndian: boolean;
  private readonly directories = new Map<number, Directory>();

  constructor(private readonly region: Region) {
    this.littleEndian = region.text(0, 2) === 'II';
  }

  get first(): Directory {
    return this.directory(this.numberAt(4, 4));
  }

  /** A value too long to read stands as its offset and its count of bytes, with the type 0. */
  directory(offset: number | undefined): Directory {
    const directory = this.directories.get(offset ?? 0) ?? new Map<number, Field>();
    if (!offset || offset + 2 > this.region.size || directory.size > 0) return directory;
    this.directories.set(offset, directory);
    const table = this.region.bytes(offset + 2, Math.min(this.numberAt(offset, 2), MAX_FIELDS) * FIELD_BYTES);
    for (let at = 0; at + FIELD_BYTES <= table.length; at += FIELD_BYTES) {
      const [tag, type, count] = [this.decode(table, at, 2), this.decode(table, at + 2, 2), this.decode(table, at + 4, 4)];
      const length = (TYPE_BYTES[type] ?? 0) * count;
      const inline = table.subarray(at + 8, at + FIELD_BYTES);
      if (length > MAX_VALUE_BYTES) {
        directory.set(tag, { type: 0, count: length, value: inline });
        continue;
      }
      const value = length <= 4 ? inline.subarray(0, length) : this.region.bytes(this.decode(inline, 0, 4), length);
      if (length > 0 && value.length === length) directory.set(tag, { type, count, value });
    }
    return directory;
  }

  numbers(directory: Directory, tag: number): number[] {
    const field = directory.get(tag);
    const width = TYPE_BYTES[field?.type ?? 0] ?? 0;
    if (!field || width === 0 || (width > 4 && field.type !== RATIONAL)) return [];
    const at = (offset: number): number => this.decode(field.value, offset, Math.min(width, 4));
    return Array.from({ length: field.count }, (_, index) => (width > 4 ? at(index * 8) / at(index * 8 + 4) : at(index * width)));
  }

  /** A field that holds a block of another format. */
  block(directory: Directory, tag: number): Region | undefined {
    const field = directory.get(tag);
    return field?.type === 0 ? this.region.part(this.decode(field.value, 0, 4), field.count) : field && regionOf(field.value);
  }

  /** The chain of pages, and the sub-directories in which raw formats keep the sensor's data and their previews. */
  images(): Directory[] {
    const offsets = new Set([this.numberAt(4, 4)]);
    const images: Directory[] = [];
    for (const offset of offsets) {
      if (offset === 0 || offset + 2 > this.region.size || images.length >= MAX_DIRECTORIES) continue;
      const directory = this.directory(offset);
      images.push(directory);
      for (const child of this.numbers(directory, TAG.subDirectories)) offsets.add(child);
      const link = offset + 2 + this.numberAt(offset, 2) * FIELD_BYTES;
      if (link + 4 <= this.region.size) offsets.add(this.numberAt(link, 4));
    }
    return images;
  }

  size(directory: Directory, widthTag: number, heightTag: number): Size {
    return { width: this.numbers(directory, widthTag)[0] ?? 0, height: this.numbers(directory, heightTag)[0] ?? 0 };
  }

  preview(directory: Directory): Region[] {
    const isJpeg = JPEG_COMPRESSIONS.includes(this.numbers(directory, TAG.compression)[0] ?? 0);
    const inStrip = isJpeg && !directory.has(TAG.jpegOffset);
    const [offset, second] = this.numbers(directory, inStrip ? TAG.stripOffset : TAG.jpegOffset);
    const [length] = this.numbers(directory, inStrip ? TAG.stripLength : TAG.jpegLength);
    return offset && length && second === undefined ? [this.region.part(offset, length)] : [];
  }

  /** An RW2 file has its full metadata only in the JPEG that it holds. */
  panasonic(): { jpeg: Region; size: Size } | null {
    const { first } = this;
    const field = first.get(PANASONIC.jpeg);
    if (this.region.text(0, 3) !== 'IIU' || field?.type !== 0) return null;
    const [near, far] = [this.size(first, PANASONIC.left, PANASONIC.top), this.size(first, PANASONIC.right, PANASONIC.bottom)];
    const size = { width: far.width - near.width, height: far.height - near.height };
    return { jpeg: this.region.part(this.decode(field.value, 0, 4), field.count), size };
  }

  private numberAt(offset: number, length: number): number {
    return this.littleEndian ? this.region.littleEndian(offset, length) : this.region.number(offset, length);
  }

  private decode(bytes: Buffer, at: number, length: number): number {
    return this.littleEndian ? bytes.readUIntLE(at, length) : bytes.readUIntBE(at, length);
  }
}

/** Reads a TIFF or raw file, or the EXIF block of another format, which has the same layout. */
export function readTiff(region: Region, picture: Picture): void {
  if (!isTiff(region.text(0, 4))) return;
  const tiff = new Tiff(region);
  const main = tiff.first;
  const exif = tiff.directory(tiff.numbers(main, TAG.exif)[0]);
  picture.data = { littleEndian: tiff.littleEndian, main, exif, gps: tiff.directory(tiff.numbers(main, TAG.gps)[0]) };
  picture.xmp ??= tiff.block(main, TAG.xmp);
  picture.iptc ??= tiff.block(main, TAG.iptc);
  const images = tiff.images();
  picture.previews.push(...images.flatMap((image) => tiff.preview(image)));

  const crops = images.map((image) => tiff.numbers(image, TAG.dngCropSize)).map(([width = 0, height = 0]) => ({ width, height }));
  // An editor that resizes a plain TIFF may leave the camera's size in the EXIF fields.
  const isPlain =
    (tiff.numbers(main, TAG.photometric)[0] ?? Infinity) < FIRST_RAW_PHOTOMETRIC &&
    (tiff.numbers(main, TAG.subfileType)[0] ?? 0) % 2 === 0 &&
    !main.has(TAG.subDirectories);
  picture.size ??=
    largest(crops) ??
    largest(isPlain ? [tiff.size(main, TAG.width, TAG.height)] : []) ??
    largest([tiff.size(exif, TAG.exifWidth, TAG.exifHeight)]) ??
    largest(images.map((image) => tiff.size(image, TAG.width, TAG.height)));
}
