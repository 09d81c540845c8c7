import type { IAudioMetadata } from 'music-metadata';
import type { INormalizedReadChunkOptions } from 'strtok3/core';
import type { Facts } from '#shared/rules/core/types';
import { escapePattern } from '#shared/rules/text/escapes';
import { asBuffer, type ByteSource } from '../../system/io/bytes';
import { cleanText, positive } from './values';

/** The frames of the artist and the composer, in ID3v2.3 and ID3v2.2. */
const NAME_FRAMES = ['TPE1', 'TCOM', 'TP1', 'TCM'];
const MAX_TAG_BLOCKS = 8;
const MAX_FRAME_BYTES = 2048;

/** Without `nameHint` the format is told from the contents. The library's own file reader would go through Electron's patched `fs`. */
async function parse(source: ByteSource, onRead: (bytes: Uint8Array) => void, nameHint?: string): Promise<IAudioMetadata> {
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
      onRead(target);
      return Promise.resolve(bytes.length);
    }
  }
  return parseFromTokenizer(new SourceTokenizer(), { skipCovers: true });
}

/** The library also drops the spaces around each slash, so the names are looked up again in the tag's own bytes. */
function asWritten(names: string[], blocks: Buffer[]): string {
  const pattern = new RegExp(names.map(escapePattern).join(' */[ /]*'));
  for (const block of blocks) {
    for (const id of NAME_FRAMES.filter((frame) => block.includes(frame))) {
      const text = block.subarray(block.indexOf(id) + (id.length === 4 ? 11 : 7)).subarray(0, MAX_FRAME_BYTES);
      const wide = Buffer.from(text.subarray(0, text.length - (text.length % 2)));
      const readings = [text.toString('latin1'), text.toString(), wide.toString('utf16le'), wide.swap16().toString('utf16le')];
      const found = readings.map((reading) => pattern.exec(reading)?.[0]).find(Boolean);
      if (found) return found;
    }
  }
  return names.join('/');
}

export async function readAudio(source: ByteSource, path: string): Promise<Facts> {
  const blocks: Buffer[] = [];
  const keepTags = (bytes: Uint8Array): void => {
    const block = asBuffer(bytes);
    if (blocks.length < MAX_TAG_BLOCKS && NAME_FRAMES.some((frame) => block.includes(frame))) blocks.push(block);
  };
  const { common, format } = await parse(source, keepTags).catch(() => parse(source, keepTags, path));
  // The library cuts the names in these tags at each slash, which would make “AC” of AC/DC.
  const isCut = /^ID3v2\.[23]$/.test(format.tagTypes.filter((type) => type.startsWith('ID3v2')).at(-1) ?? '');
  const whole = (first: string | undefined, all: string[] = []): string | undefined =>
    cleanText(isCut && all.length > 1 && all[0] === first ? asWritten(all, blocks) : first);
  return {
    'audio.artist': whole(common.artist, common.artists),
    'audio.albumArtist': cleanText(common.albumartist),
    'audio.album': cleanText(common.album),
    'audio.title': cleanText(common.title),
    'audio.track': positive(common.track.no),
    'audio.tracks': positive(common.track.of),
    'audio.disc': positive(common.disk.no),
    'audio.discs': positive(common.disk.of),
    'audio.compilation': common.compilation ? 1 : undefined,
    'audio.year': positive(common.year),
    'audio.genre': cleanText(common.genre?.[0]),
    'audio.composer': whole(common.composer?.[0], common.composer),
  };
}
