import { isAscii } from 'node:buffer';
import { baseName } from '#shared/plan/names';
import { languageOf, tellingName } from '../../formats/mentions/languages';
import { pictureFoldersIn, spotsIn, type Spot, type SpotSearch } from '../../formats/mentions/spots';
import { WordSearch } from '../../formats/mentions/words';
import { decodeText } from '../../formats/text/detect';
import { needleSearch } from '../../formats/text/needles';
import { withFileToRead } from '../../system/contents/file-to-read';
import { readAhead } from '../../system/contents/read-ahead';
import { problemOf } from '../../system/errors';
import { hashOf } from '../../system/io/bytes';
import type { TaskContext } from './context';

const MAX_SEARCHED_MIB = 64;

/** The places that may name a moved file, and the bytes for which they hold; or why they are not known. Null for none. */
export type FileSpots = { spots: Spot[]; hash: string; name: string; pictureFolders: string[] } | { failure: string } | null;

export interface SpotsRequest {
  names: string[] | null;
  files: ({ path: string } & Pick<SpotSearch, 'everyWord' | 'claimed'>)[];
  encoding: string | null;
}

let sought: { words: WordSearch; holdsAny: ((bytes: Buffer) => boolean) | null } | undefined;
let room: Buffer | undefined;

/** Null for a large file that is no text. */
const bytesOf = (path: string): Buffer | null =>
  withFileToRead(path, (file) => {
    const small = file.readWhole((room ??= Buffer.allocUnsafe(256 * 1024)));
    if (small) return small;
    const source = file.source();
    if (source.read(0, 4096).includes(0)) return null;
    if (source.size > MAX_SEARCHED_MIB * 2 ** 20) throw new Error(`It is larger than ${MAX_SEARCHED_MIB} MiB.`);
    return source.read(0, Infinity);
  });

async function spotsOf(
  { path, everyWord, claimed }: SpotsRequest['files'][number],
  encoding: string | null,
  { heartbeat }: TaskContext,
): Promise<FileSpots> {
  const bytes = bytesOf(path);
  if (!bytes || !sought) return null;
  const { words, holdsAny } = sought;
  const isPlain = isAscii(bytes) && !bytes.includes(0);
  const isTex = /\.(?:tex|sty|cls)$/i.test(path);
  if (isPlain && !everyWord && !isTex && holdsAny?.(bytes) === false) return null;
  const text = isPlain ? bytes.toString('latin1') : (await decodeText(bytes, { fallback: encoding }))?.text;
  if (text === undefined) return null;
  const name = tellingName(baseName(path), text);
  const language = languageOf(name);
  const search = { names: words, everyWord, claimed, onProgress: () => heartbeat.beat() };
  const spots = language ? heartbeat.inRule(() => spotsIn(text, language, search)) : [];
  const pictureFolders = isTex ? pictureFoldersIn(text) : [];
  return spots.length + pictureFolders.length > 0 ? { spots, hash: hashOf([bytes]), name, pictureFolders } : null;
}

/** The names are sent once, ahead of the files. */
export async function findSpots({ names, files, encoding }: SpotsRequest, context: TaskContext): Promise<FileSpots[]> {
  if (names) {
    const words = new WordSearch(names);
    sought = { words, holdsAny: needleSearch({ anyOf: [...words.words], ignoreCase: true }) };
  }
  const results: FileSpots[] = [];
  for await (const file of readAhead(files, ({ path }) => path, 'text')) {
    context.heartbeat.turnTo(results.length);
    results.push(await spotsOf(file, encoding, context).catch((error: unknown) => ({ failure: problemOf(error).message })));
  }
  return results;
}
