import { addTo } from '../lists';
import { baseName, joinPath, parentOf, splitName } from '../plan/names';
import { describesAnother, isPhotoOrVideo, mediaKindOf } from './media';
import { subtitleTags } from './subtitle-tags';
import { EDITED_MARK, isVariant, NUMBERED_JSON, TAKEOUT_CUT, variantsOf } from './variants';

/** Files of one folder that belong together. Each name is the stem, then perhaps tags such as `.en` or `.cr2`, then an extension, or a variant. */
export interface CompanionGroup {
  stem: string;
  /** Photos first, then videos and songs, and last what describes them. */
  names: string[];
}

const RANKS = { photo: 0, raw: 0, video: 1, audio: 2, other: 3, subtitle: 4, sidecar: 4 };
/** The extension of both MPEG streams and TypeScript. */
const STREAM = /\.ts$/i;

const stemOf = (name: string): string => splitName(name, false).stem;
const rankOf = (name: string): number => RANKS[mediaKindOf(name) ?? 'other'];
const isVideo = (name: string): boolean => mediaKindOf(name) === 'video' || STREAM.test(name);

/** What stands between a group's stem and the extension. For a name that does not begin with the stem, what would stand there. */
export function tagsOf(name: string, stem: string): string {
  const own = stemOf(name);
  return own.startsWith(stem) ? own.slice(stem.length) : (variantsOf(name).find((variant) => variant.stem === stem)?.tags ?? '');
}

/** The longest stem that fits, so that `a.2.en.srt` goes with `a.2.mkv` and not with `a.mkv`. */
function describedStem(name: string, groups: ReadonlyMap<string, string[]>, anyType: boolean): string | undefined {
  const whole = stemOf(name);
  if (groups.has(whole)) return whole;
  const variant = variantsOf(name).find(({ stem }) => groups.has(stem));
  // A numbered JSON file never describes the photo without that number.
  if (variant || NUMBERED_JSON.test(name)) return variant?.stem;
  for (let dot = whole.lastIndexOf('.'), depth = 1; dot > 0; dot = whole.lastIndexOf('.', dot - 1), depth++) {
    const stem = whole.slice(0, dot);
    const described = groups.get(stem);
    if (!described) continue;
    const namesItsFile = mediaKindOf(`${stem}.${whole.slice(dot + 1).split('.')[0]}`) !== null;
    const isCutShort = /\.json$/i.test(name) && described.some((other) => other.startsWith(whole));
    if (namesItsFile || isCutShort || mediaKindOf(name) === 'subtitle' || described.some(isVideo) || (anyType && depth === 1)) return stem;
  }
  return undefined;
}

/** Finds the stem that a JSON file's name was cut from. Where two would fit, there is none. */
function cutStemFinder(stems: Iterable<string>): (name: string) => string | undefined {
  const keyOf = (stem: string): string => {
    const number = /\(\d+\)$/.exec(stem)?.[0] ?? '';
    return stem.slice(0, stem.length - number.length).slice(0, TAKEOUT_CUT) + number;
  };
  const byStart = new Map<string, string[]>();
  for (const stem of stems) if (stem.length > TAKEOUT_CUT) addTo(byStart, keyOf(stem), stem);
  return (name) => {
    const fitting = byStart.size > 0 && /\.json$/i.test(name) ? byStart.get(stemOf(name)) : undefined;
    return fitting?.length === 1 ? fitting[0] : undefined;
  };
}

/** Subtitles in several languages belong together even where the film is elsewhere. */
function orphanStem(name: string, anyType: boolean): string | undefined {
  const stem = stemOf(name);
  if (mediaKindOf(name) === 'subtitle') return stem.slice(0, stem.length - subtitleTags(stem).length) || stem;
  if (!anyType) return undefined;
  return mediaKindOf(stem) === null ? stem : stemOf(stem);
}

/** Most very large folders hold one type of file. Of those, only subtitles and edited copies go with another. */
function areOfOneType(names: readonly string[]): boolean {
  const [first = ''] = names;
  const ending = first.slice(first.lastIndexOf('.'));
  const isOneType = first.lastIndexOf('.') > 0 && !describesAnother(first) && names.every((name) => name.endsWith(ending));
  return isOneType && !(isPhotoOrVideo(first) && names.some((name) => EDITED_MARK.test(name)));
}

/** Puts an edited copy and the like, with its own sidecars, into the group of its photo or video. */
function joinVariants(names: readonly string[], groups: Map<string, string[]>, anyType: boolean): void {
  for (const name of names) {
    const variant = variantsOf(name).find(({ stem }) => groups.get(stem)?.some((other) => other !== name && isPhotoOrVideo(other)));
    const joined = variant && groups.get(variant.stem);
    if (!joined || describesAnother(name) || joined.includes(name)) continue;
    const own = groups.get(stemOf(name));
    if (own?.includes(name)) {
      joined.push(...own);
      groups.delete(stemOf(name));
    } else if (!anyType && mediaKindOf(name) === null) joined.push(name);
  }
}

/**
 * The groups of two or more among one folder's file names: a photo with its raw file, Live Photo film and sidecars, or a film with its
 * subtitles. With `anyType`, all files that share a stem.
 */
export function companionGroups(names: readonly string[], anyType = false): CompanionGroup[] {
  if (!anyType && areOfOneType(names)) return [];
  const media = anyType ? names : names.filter((name) => mediaKindOf(name) !== null);
  const streams = !anyType && media.some((name) => mediaKindOf(name) === 'subtitle') ? names.filter((name) => STREAM.test(name)) : [];
  const groups = new Map<string, string[]>();
  const add = (stem: string | undefined, name: string): void => {
    if (stem !== undefined && !groups.get(stem)?.push(name)) groups.set(stem, [name]);
  };
  const describing: string[] = [];
  for (const name of media.concat(streams)) {
    if (describesAnother(name)) describing.push(name);
    else add(stemOf(name), name);
  }
  const cutStemOf = cutStemFinder(describing.length > 0 ? groups.keys() : []);
  const stems = describing.map((name) => describedStem(name, groups, anyType) ?? cutStemOf(name) ?? orphanStem(name, anyType));
  describing.forEach((name, index) => add(stems[index], name));
  if (groups.size > 0) joinVariants(names, groups, anyType);

  const found: CompanionGroup[] = [];
  for (const [stem, group] of groups) {
    const rank = (name: string): number => rankOf(name) + (isVariant(name, stem) ? 0.5 : 0);
    if (group.length > 1) found.push({ stem, names: group.sort((a, b) => rank(a) - rank(b)) });
  }
  return found;
}

/** The groups among files of any folders, each with its stem and its paths. */
export function companionPaths(paths: Iterable<string>, anyType: boolean): { stem: string; paths: string[] }[] {
  const namesIn = new Map<string, string[]>();
  for (const path of paths) addTo(namesIn, parentOf(path), baseName(path));
  return [...namesIn].flatMap(([folder, all]) =>
    companionGroups(all, anyType).map(({ stem, names }) => ({ stem, paths: names.map((name) => joinPath(folder, name)) })),
  );
}
