/** Companions that a camera or a service names in a way of its own, and not as the shared stem with tags after a dot. */
import { splitName } from '../plan/names';

/** The stem of the files that a name may belong to, and what would follow that stem in a new name. */
export interface Variant {
  stem: string;
  tags: string;
}

/** Google Photos' word for an edited copy, in the language of the account. */
const EDITED = '-(?:edited|bearbeitet|modifié|modifie\u0301|editado|editada|modificato|bewerkt|edytowane|redigeret|redigert|編集済み)';
export const EDITED_MARK = new RegExp(EDITED);

/** Each is a whole name, then the stem and the tags that it stands for. */
const SPELLINGS: [name: RegExp, stem: string, tags: string][] = [
  [new RegExp(String.raw`^(.+)(${EDITED})(\(\d+\))?\.[^.]+$`), '$1$3', '$2'],
  // Apple: the film of a Live Photo as Windows imports it, and the edits that the original came with.
  [/^(.+)(_HEVC)\.mov$/i, '$1', '$2'],
  [/^(.*IMG_)O(\d{4}.*)\.aae$/i, '$1$2', '_O'],
  [/^(.+)(_O)\.aae$/i, '$1', '$2'],
  // The film of a Pixel's motion photo, which is `a.MP.jpg` or `a.jpg`.
  [/^(.+\.MP)$/i, '$1', ''],
  [/^(.+)\.MP$/i, '$1', ''],
  // A GoPro's small copy. The second letter of its video's name tells how that is encoded.
  ...['X', 'H', 'S'].map((letter): [RegExp, string, string] => [/^(.*G)L([\dA-Z]{2}\d{4}.*)\.lrv$/i, `$1${letter}$2`, '']),
  // Sony's description of a clip.
  [/^(.+)(M01)\.xml$/i, '$1', '$2'],
];
/** Far quicker than all the spellings. */
const MAY_BE_VARIANT = new RegExp(String.raw`${EDITED}|\.(?:mp|aae|lrv)$|_HEVC\.|M01\.`, 'i');

/** Google Takeout numbers the JSON of `a(1).jpg` at its very end: `a.jpg(1).json`. */
export const NUMBERED_JSON = /^(.+)(\(\d+\))\.json$/i;
/** Takeout cuts the name of a JSON file after this many characters, even in the middle of the photo's stem. */
export const TAKEOUT_CUT = 46;

/** The likeliest first. */
export function variantsOf(name: string): Variant[] {
  const [, body, number] = NUMBERED_JSON.exec(name) ?? [];
  if (body) {
    const dots = [...body.matchAll(/\./g)].map(({ index }) => index).reverse();
    return dots.map((dot) => ({ stem: `${body.slice(0, dot)}${number}`, tags: body.slice(dot) }));
  }
  if (!MAY_BE_VARIANT.test(name)) return [];
  return SPELLINGS.filter(([pattern]) => pattern.test(name)).map(([pattern, stem, tags]) => ({
    stem: name.replace(pattern, stem),
    tags: name.replace(pattern, tags),
  }));
}

/** Of a member of the group with this stem. */
export const isVariant = (name: string, stem: string): boolean => !`${splitName(name, false).stem}.`.startsWith(`${stem}.`);
