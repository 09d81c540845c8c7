import type { IAudioMetadata } from 'music-metadata';
import type { Facts } from '../../../shared/rules/types';
import { fs } from '../system/fs';
import { native } from '../system/paths';
import { cleanText, positive } from './values';

/** Without `nameHint` the format is told from the contents. */
async function parse(path: string, nameHint?: string): Promise<IAudioMetadata> {
  const [{ parseFromTokenizer }, { fromFile }] = await Promise.all([import('music-metadata'), import('strtok3')]);
  // It hands the path to `fs`, which takes bytes too.
  const tokenizer = await fromFile(native(path) as string);
  tokenizer.fileInfo.path = nameHint;
  try {
    return await parseFromTokenizer(tokenizer, { skipCovers: true });
  } finally {
    await tokenizer.close();
  }
}

export async function readAudio(path: string): Promise<Facts> {
  if (!fs.statSync(native(path)).isFile()) return {};
  const { common } = await parse(path).catch(() => parse(path, path));
  return {
    'audio.artist': cleanText(common.artist),
    'audio.albumArtist': cleanText(common.albumartist),
    'audio.album': cleanText(common.album),
    'audio.title': cleanText(common.title),
    'audio.track': positive(common.track.no),
    'audio.tracks': positive(common.track.of),
    'audio.disc': positive(common.disk.no),
    'audio.year': positive(common.year),
    'audio.genre': cleanText(common.genre?.[0]),
    'audio.composer': cleanText(common.composer?.[0]),
  };
}
