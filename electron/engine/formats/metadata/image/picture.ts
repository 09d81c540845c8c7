import type { Stamp } from '#shared/media/taken';
import type { Region } from './region';

/** One field of a TIFF directory, still in the file's byte order. */
export interface Field {
  type: number;
  count: number;
  value: Buffer;
}

export type Directory = Map<number, Field>;

export interface ExifData {
  littleEndian: boolean;
  main: Directory;
  exif: Directory;
  gps: Directory;
}

export interface Size {
  width: number;
  height: number;
}

/** What the readers of the formats have found. They fill it as they go, so a damaged file still gives what came before the damage. */
export interface Picture {
  /** Whether the format is one that a reader here knows. */
  isKnown: boolean;
  data?: ExifData;
  xmp?: Region;
  iptc?: Region;
  /** The date and the camera's name, from a block of the format's own. */
  stamp?: Stamp;
  camera?: string;
  size?: Size;
  /** Places that may hold a JPEG. */
  previews: Region[];
}

export const largest = (sizes: readonly Size[]): Size | undefined =>
  sizes.filter(({ width, height }) => width > 0 && height > 0).sort((a, b) => b.width * b.height - a.width * a.height)[0];
