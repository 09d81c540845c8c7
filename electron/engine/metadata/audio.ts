import type { IAudioMetadata } from 'music-metadata';
import type { INormalizedReadChunkOptions } from 'strtok3/core';
import type { Facts } from '#shared/rules/types';
import type { ByteSource } from '../system/bytes';
import { cleanText, positive } from './values';

/** Without `nameHint` the format is told from the contents. The library's own file reader would go through Electron's patched `fs`. */
async function parse(source: ByteSource, nameHint?: string): Promise<IAudioMetadata> {
  const [{ parseFromTokenizer }, tokens] = await Promise.all([import('music-metadata'), import('strtok3/core')]);
  class SourceTokenizer extends tokens.AbstractRandomAccessTokenizer {
    fileInfo = { size: source.size, path: nameHint };

    public constructor() {
      super();
    }

    protected readAt(target: Uint8Array, { position, length, mayBeLess }: INormalizedReadChunkOptions): Promise<number> {
      const bytes = source.read(position, length);
      if (bytes.length < length && !mayBeLess) return Promise.reject(new tokens.EndOfStreamError());
      target.set(bytes);
      return Promise.resolve(bytes.length);
    }
  }
  return parseFromTokenizer(new SourceTokenizer(), { skipCovers: true });
}

export async function readAudio(source: ByteSource, path: string): Promise<Facts> {
  const { common, format } = await parse(source).catch(() => parse(source, path));
  // The library cuts the names in these tags at each slash, which would make “AC” of AC/DC.
  const isCut = /^ID3v2\.[23]$/.test(format.tagTypes.filter((type) => type.startsWith('ID3v2')).at(-1) ?? '');
  const whole = (first: string | undefined, all: string[] = []): string | undefined =>
    cleanText(isCut && all.length > 1 && all[0] === first ? all.join('/') : first);
  return {
    'audio.artist': whole(common.artist, common.artists),
    'audio.albumArtist': cleanText(common.albumartist),
    'audio.album': cleanText(common.album),
    'audio.title': cleanText(common.title),
    'audio.track': positive(common.track.no),
    'audio.tracks': positive(common.track.of),
    'audio.disc': positive(common.disk.no),
    'audio.year': positive(common.year),
    'audio.genre': cleanText(common.genre?.[0]),
    'audio.composer': whole(common.composer?.[0], common.composer),
  };
}
