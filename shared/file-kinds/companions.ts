import { splitName } from '../plan/names';
import { describesAnother, mediaKindOf } from './media';

/** Files of one folder that belong together. Each name is the stem, then perhaps tags such as `.en` or `.cr2`, then an extension. */
export interface CompanionGroup {
  stem: string;
  /** Photos first, then videos and songs, and last what describes them. */
  names: string[];
}

const RANKS = { photo: 0, raw: 0, video: 1, audio: 2, other: 3, subtitle: 4, sidecar: 4 };
const SUBTITLE_TAGS = /(?:\.(?:[a-z]{2,3}(?:[-_][A-Za-z]{2,4})?|forced|default))+$/;
/** The extension of both MPEG streams and TypeScript. */
const STREAM = /\.ts$/i;

const stemOf = (name: string): string => splitName(name, false).stem;
const rankOf = (name: string): number => RANKS[mediaKindOf(name) ?? 'other'];
const isVideo = (name: string): boolean => mediaKindOf(name) === 'video' || STREAM.test(name);

/** What stands between a group's stem and the extension. */
export const tagsOf = (name: string, stem: string): string => stemOf(name).slice(stem.length);

/** The longest stem that fits, so that `a.2.en.srt` goes with `a.2.mkv` and not with `a.mkv`. */
function describedStem(name: string, groups: ReadonlyMap<string, string[]>, anyType: boolean): string | undefined {
  const whole = stemOf(name);
  if (groups.has(whole)) return whole;
  for (let dot = whole.lastIndexOf('.'), depth = 1; dot > 0; dot = whole.lastIndexOf('.', dot - 1), depth++) {
    const stem = whole.slice(0, dot);
    const described = groups.get(stem);
    if (!described) continue;
    const namesItsFile = mediaKindOf(`${stem}.${whole.slice(dot + 1).split('.')[0]}`) !== null;
    if (namesItsFile || mediaKindOf(name) === 'subtitle' || described.some(isVideo) || (anyType && depth === 1)) return stem;
  }
  return undefined;
}

/** Subtitles in several languages belong together even where the film is elsewhere. */
function orphanStem(name: string, anyType: boolean): string | undefined {
  const stem = stemOf(name);
  if (mediaKindOf(name) === 'subtitle') return stem.replace(SUBTITLE_TAGS, '') || stem;
  if (!anyType) return undefined;
  return mediaKindOf(stem) === null ? stem : stemOf(stem);
}

/** Most very large folders hold one type of file. Of those, only subtitles go with each other. */
function areOfOneType(names: readonly string[]): boolean {
  const [first = ''] = names;
  const ending = first.slice(first.lastIndexOf('.'));
  return first.lastIndexOf('.') > 0 && !describesAnother(first) && names.every((name) => name.endsWith(ending));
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
  const stems = describing.map((name) => describedStem(name, groups, anyType) ?? orphanStem(name, anyType));
  describing.forEach((name, index) => add(stems[index], name));

  const found: CompanionGroup[] = [];
  for (const [stem, group] of groups) if (group.length > 1) found.push({ stem, names: group.sort((a, b) => rankOf(a) - rankOf(b)) });
  return found;
}
