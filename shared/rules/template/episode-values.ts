/** What the episode tokens give. They go by a file's path before any rule, and open nothing. */
import { mediaKindOf } from '../../file-kinds/media';
import { looseSubtitleTags } from '../../file-kinds/subtitle-tags';
import { episodeAt, type Episode } from '../../media/episodes';
import { baseName, joinPath, splitName } from '../../plan/names';
import type { Scope } from '../core/primitives';
import type { RuleFile } from '../core/types';
import { headlineCase } from './name-filters';

let last: { file: RuleFile; episode: Episode | undefined } | undefined;

/** A template asks several times in a row about one file. */
function episodeOf(file: RuleFile): Episode | undefined {
  if (last?.file !== file) last = { file, episode: episodeAt(joinPath(file.folder, baseName(file.path)), file.path.split('/').length - 1) };
  return last.episode;
}

/** One spelling for `the.long.night` and `The Long Night`. A short name in capitals, such as `NCIS`, keeps them. */
export function episodeShow({ file }: Scope): string | undefined {
  const show = episodeOf(file)?.show;
  return show === undefined || /^[^\p{Ll} ]{1,4}(?: |$)\P{L}*$/u.test(show) ? show : headlineCase(show);
}

export const episodeSeason = ({ file }: Scope): number | undefined => episodeOf(file)?.season;

/** A double episode gives `02-E03`, which reads as players expect after an `E`. */
export function episodeNumber({ file }: Scope): string | number | undefined {
  const numbers = episodeOf(file)?.numbers ?? [];
  return numbers.length < 2 ? numbers[0] : [numbers[0], numbers.at(-1)].map((number) => String(number).padStart(2, '0')).join('-E');
}

export function episodeLanguage({ file }: Scope): string {
  const name = baseName(file.path);
  return mediaKindOf(name) === 'subtitle' ? looseSubtitleTags(splitName(name, false).stem) : '';
}
