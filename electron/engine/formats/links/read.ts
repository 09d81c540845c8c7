import type { Stats } from 'node:fs';
import { baseName } from '#shared/plan/names';
import { withFileToRead } from '../../system/contents/file-to-read';
import { hashOf, memorySource } from '../../system/io/bytes';
import { decodeText, type EncodingChoice, type TextFormat } from '../text/detect';
import { linkKindOf } from './kinds/index';
import type { Reference } from './reference';

/** A notebook holds its pictures, which are quick to pass over. */
const maxMibOf = (path: string): number => (/\.ipynb$/i.test(path) ? 128 : 8);

/** A file that may hold links, read whole. */
export interface Referrer extends TextFormat {
  bytes: Buffer;
  text: string;
  hash: string;
  stats: Stats;
}

/** Null for a binary file, such as a video that is named `.ts`. */
export async function readReferrer(path: string, choice: EncodingChoice): Promise<Referrer | null> {
  const file = withFileToRead(path, (opened) => {
    const { stats } = opened;
    const source = stats.isFile() ? opened.source() : memorySource(Buffer.alloc(0));
    if (source.size <= maxMibOf(path) * 2 ** 20) return { stats, bytes: source.read(0, Infinity) };
    if (source.read(0, 4096).includes(0)) return null;
    throw new Error(`It is larger than ${maxMibOf(path)} MiB.`);
  });
  const decoded = file && (await decodeText(file.bytes, choice));
  return file && decoded && { ...file, ...decoded, hash: hashOf([file.bytes]) };
}

/** `guard` runs the parser. Throws what the parser throws. */
export async function referencesIn(text: string, path: string, guard = (parse: () => Reference[]) => parse()): Promise<Reference[]> {
  const name = baseName(path);
  const kind = linkKindOf(name);
  if (!kind?.sign.test(text)) return [];
  const { findReferences } = await kind.load();
  return kind.isLinear ? findReferences(text, name) : guard(() => findReferences(text, name));
}
