/** The parts of a name, besides its extension, by which programs know a file. */
import { splitName } from '../plan/names';
import { mediaKindOf } from './media';
import { subtitleTags } from './subtitle-tags';

const CODE = /^(?:[cm]?[jt]sx?|vue|svelte|astro|css|s[ac]ss|less|py[ix]?|rb|php|go|rs|dart|exs?|json[c5]?|ya?ml|toml|map|snap|in|erb|j2)$/i;
/** In code, every small word between dots says what the file is for: `.test`, `.d`, `.module`, `.config`, `.server`. */
const OF_CODE = /(?:\.(?!v\d)[a-z][a-z\d]*(?:-spec)?)+$/;
const OF_ANY = /(?:\.(?:test|spec|stories|module|min|tar|component))+$/;
/** These wrap a file that has an extension of its own. */
const WRAPPER = /^(?:gz|bz2|xz|zst|br|bak|orig|gpg|asc|sig|xmp|dop|pp3)$/i;
const WRAPPED = /(?:\.tar)?\.[a-z][a-z\d]{0,3}$/i;

function innerOf(stem: string, ext: string, name: string): string {
  if (mediaKindOf(name) === 'subtitle') return subtitleTags(stem);
  return (CODE.test(ext) ? OF_CODE : WRAPPER.test(ext) ? WRAPPED : OF_ANY).exec(stem)?.[0] ?? '';
}

/** Like `splitName`, but `ext` holds the inner extensions too: `UserCard` and `test.tsx`, or `Film` and `en.forced.srt`. */
export function splitBase(name: string, isFolder: boolean): { stem: string; ext: string } {
  const whole = splitName(name, isFolder);
  if (whole.ext === '' || !whole.stem.includes('.', 1)) return whole;
  // The dot of a hidden file starts no extension.
  const inner = innerOf(whole.stem.slice(1), whole.ext, name);
  return inner === '' ? whole : { stem: whole.stem.slice(0, -inner.length), ext: `${inner.slice(1)}.${whole.ext}` };
}

/** Names that a framework reads letter by letter: `+page`, `__init__`, and a route's parameter such as `[userId]` or `$postId`. */
const RESERVED = /^(?:\+[a-z]+(?:@.*)?|__\w+__|\[.+\]|\$\w*)$/;
/** `_app`, `_partial`, `@modal` and `(group)`. */
const SIGNED = /^([_+@]+|\((?=.*\)$))(.+?)(\)?)$/;

/** A piece of a path in another style, with the signs that a framework needs. Other files, such as `_DSC1.jpg`, lose theirs. */
export function restyled(piece: string, path: string, isFolder: boolean, style: (text: string) => string): string {
  const name = /^[_+@$[(]\S*$/.test(piece)
    ? path
        .split('/')
        .reverse()
        .find((part) => part.startsWith(piece))
    : undefined;
  if (name === undefined || /\s/.test(name)) return style(piece);
  const { ext } = splitName(name, false);
  if (!(isFolder || !path.endsWith(name) || CODE.test(ext) || /^(?:mdx?|html)$/.test(ext))) return style(piece);
  if (RESERVED.test(piece)) return piece;
  const [, lead = '', words = piece, trail = ''] = SIGNED.exec(piece) ?? [];
  return lead + style(words) + trail;
}
