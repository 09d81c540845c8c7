/** The parts of a name, besides its extension, by which programs know a file. */
import { splitName } from '../plan/names';
import { mediaKindOf } from './media';

const CODE = /^(?:[cm]?[jt]sx?|vue|svelte|astro|css|s[ac]ss|less|py[ix]?|rb|php|go|rs|dart|exs?|json[c5]?|ya?ml|toml|map|snap|in|erb|j2)$/i;
/** In code, every small word between dots says what the file is for: `.test`, `.d`, `.module`, `.config`, `.server`. */
const OF_CODE = /(?:\.(?!v\d)[a-z][a-z\d]*(?:-spec)?)+$/;
const OF_SUBTITLES = /(?:\.[a-z]{2,3}(?:[-_][A-Za-z]{2,4})?)?(?:\.(?:forced|default|sdh|cc|hi))*$/;
const OF_ANY = /(?:\.(?:test|spec|stories|module|min|tar|component))+$/;
/** These wrap a file that has an extension of its own. */
const WRAPPER = /^(?:gz|bz2|xz|zst|br|bak|orig|gpg|asc|sig|xmp|dop|pp3)$/i;
const WRAPPED = /(?:\.tar)?\.[a-z][a-z\d]{0,3}$/i;

function innerOf(ext: string, name: string): RegExp {
  if (CODE.test(ext)) return OF_CODE;
  if (WRAPPER.test(ext)) return WRAPPED;
  return mediaKindOf(name) === 'subtitle' ? OF_SUBTITLES : OF_ANY;
}

/** Like `splitName`, but `ext` holds the inner extensions too: `UserCard` and `test.tsx`, or `Film` and `en.forced.srt`. */
export function splitBase(name: string, isFolder: boolean): { stem: string; ext: string } {
  const whole = splitName(name, isFolder);
  if (whole.ext === '' || !whole.stem.includes('.', 1)) return whole;
  // The dot of a hidden file starts no extension.
  const inner = innerOf(whole.ext, name).exec(whole.stem.slice(1))?.[0] ?? '';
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
