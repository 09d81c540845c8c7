/** Reads which episode of which show a file is, from its name and its folders. */
import { mediaKindOf } from '../file-kinds/media';
import { splitName } from '../plan/names';

export interface Episode {
  /** As it is spelled, but with spaces between its words. */
  show: string | undefined;
  season: number;
  /** More than one for a double episode. */
  numbers: number[];
  /** Nothing names the season, so it is taken for the first. */
  guessesSeason: boolean;
}

const START = String.raw`(?<![\p{L}\d])`;
const END = String.raw`(?:v\d)?(?![\p{L}\d])`;
const SEASON = '(?:season|series|staffel|saison|temporada|stagione|seizoen|sezon|s)[ ._-]*';
const EPISODE = '(?:episode|episodio|épisode|folge|aflevering|ep|e)[ ._]*';
/** A number after a bare hyphen has two digits at least, and ends there: `-720p` and `-1` are no episodes. */
const FURTHER = String.raw`(?<further>(?:[ ._]?[-+&]?[ ._]?(?:s\d\d?e|e|\d\d?x)\d{1,3}|x\d\d|[-+&]\d\d)*)`;
const spelling = (source: string): RegExp => new RegExp(source + FURTHER + END, 'iu');

const WITH_SEASON = [
  spelling(String.raw`${START}${SEASON}(?<season>0?\d\d?|(?:19|20)\d\d)[ ._,x-]*${EPISODE}(?<number>\d{1,4})`),
  spelling(String.raw`${START}(?<season>\d\d?)x(?<number>(?!26[45])\d{2,3})`),
  spelling(String.raw`${START}${SEASON}(?<season>\d\d?)[ _]-[ _](?<number>\d{2,3})`),
];
const WITHOUT_SEASON = [
  spelling(String.raw`${START}${EPISODE}(?<number>\d{1,3})`),
  spelling(String.raw`[ _]-[ _](?<number>\d{2,3})(?![.-]\d\d?[.-]\d|\.\d(?!\d))`),
];
/** A bare number is an episode only in a season's folder. */
const IN_SEASON_FOLDER = [
  spelling(String.raw`^(?<number>\d\d?)(?=$|[.-]|[ _]-[ _])`),
  ...WITHOUT_SEASON,
  spelling(String.raw`^(?<number>\d\d?)`),
  spelling(String.raw`[ ._](?<number>\d\d)(?=$|\.\D| - | [[(])`),
];

const SEASON_MARK = new RegExp(String.raw`${START}${SEASON}(?<season>\d\d?)${END}(?![-+]s?\d\d?${END})|^specials$`, 'iu');
const SUBTITLE_FOLDER = /^(?:subs?|subtitles?)$/i;
/** These say nothing of a show. */
const GENERAL_FOLDER = /^(?:downloads?|videos?|movies|tv|tv shows|shows|series|media|desktop|complete|incoming|unsorted|[a-z]:)$/i;
/** A sample or an extra carries its episode's number, and would take its name. */
const NOT_THE_EPISODE = /(?:^|\/)(?:samples?|extras|featurettes)\/[^/]*$|\/sample[-._ ][^/]*$|[-._ ](?:sample|trailer)\.[^./]+$/i;

function tidyShow(text: string): string | undefined {
  const bare = text.replace(/^(?:\s*\[[^\]]*\])+/, '').replace(/^\s*www\.\S+\s+-\s/i, '');
  // Where the words have spaces between them, a dot is the name's own, as in “Mr. Robot”.
  const spaced = bare.replace(/\S \S/.test(bare.replace(/[\s-]+$/, '')) ? /_/g : /[._]/g, ' ');
  const show = spaced.replace(/\s+/g, ' ').replace(/^[ .-]+|[ .,([-]+$/g, '');
  return show === '' ? undefined : show;
}

function find(text: string, spellings: readonly RegExp[]): { before: string; season?: number; numbers: number[] } | undefined {
  const match = spellings.map((pattern) => pattern.exec(text)).find(Boolean);
  if (!match) return undefined;
  const { season, number, further = '' } = match.groups ?? {};
  const numbers = [Number(number)];
  for (const [digits] of further.replace(/s\d+(?=e)|(?<![x\d])\d+(?=x)/gi, '').matchAll(/\d+/g)) {
    if (Number(digits) > (numbers.at(-1) ?? 0) && Number(digits) - Number(number) < 10) numbers.push(Number(digits));
  }
  const before = text.slice(0, match.index);
  if (season !== undefined) return { before, season: Number(season), numbers };
  // The season may stand apart, as in “Season 6 (2016) Episode 13”.
  const apart = SEASON_MARK.exec(before);
  return { before: before.slice(0, apart?.index), season: apart ? Number(apart.groups?.['season'] ?? 0) : undefined, numbers };
}

/**
 * `path` is the full path, and `depth` the number of its folders that lie under the given one. The given folder can have any name,
 * so it and those above it name the show only through a season.
 */
export function episodeAt(path: string, depth: number): Episode | undefined {
  if (NOT_THE_EPISODE.test(path)) return undefined;
  const [name = '', ...above] = path.split('/').reverse();
  const { stem } = splitName(name, false);
  const folders = above.map((text, level) => ({ text, isInside: level < depth })).filter(({ text }) => !SUBTITLE_FOLDER.test(text));
  // An episode may have a folder of its own, in which its subtitles have any names and its video a word without meaning.
  const ownFolder = find(folders[0]?.text ?? '', WITH_SEASON);
  if (ownFolder) folders.shift();
  const [nearest, next] = folders.filter(({ text }) => !SUBTITLE_FOLDER.test(text));
  const seasonMark = SEASON_MARK.exec(nearest?.text ?? '');
  const isNamedAsExtra = mediaKindOf(name) === 'video' && stem.includes(' ');
  const found =
    find(stem, WITH_SEASON) ?? (isNamedAsExtra ? undefined : ownFolder) ?? find(stem, seasonMark ? IN_SEASON_FOLDER : WITHOUT_SEASON);
  if (!found) return undefined;

  const named = (folder: string | undefined): string | undefined =>
    folder === undefined || GENERAL_FOLDER.test(folder)
      ? undefined
      : tidyShow(folder.replace(new RegExp(`${START}${SEASON}\\d.*`, 'iu'), ''));
  const byFolder = seasonMark
    ? (named(nearest?.text.slice(0, seasonMark.index)) ?? named(next?.text))
    : named(nearest?.isInside ? nearest.text : undefined);
  const season = found.season ?? (seasonMark ? Number(seasonMark.groups?.['season'] ?? 0) : undefined);
  return {
    // Beside a bare number in a season's folder may stand the episode's title.
    show:
      (found.season === undefined && seasonMark ? byFolder : undefined) ??
      tidyShow(found.before) ??
      tidyShow(ownFolder?.before ?? '') ??
      byFolder,
    season: season ?? 1,
    numbers: found.numbers,
    guessesSeason: season === undefined,
  };
}
