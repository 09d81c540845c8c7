import { episodeAt, type Episode } from '#shared/media/episodes';
import type { Warning } from '#shared/plan/notes';
import { inSteps } from '#shared/plan/steps';
import { pathOf, type Entry } from '../scan/entry';
import type { StageContext } from './context';
import type { Planned } from './make-plan';

const FIRST_SEASON: Warning = {
  code: 'season-guess',
  message: 'Neither its name nor its folder names a season, so it is taken for the first.',
};

export const episodeOfEntry = (entry: Entry): Episode | undefined => episodeAt(pathOf(entry), entry.folder.prefix.split('/').length - 1);

export async function warnOfGuessedSeasons({ stack, findings, choices, pace }: StageContext, { entries }: Planned): Promise<void> {
  if (!stack.tokens.has('episode.season')) return;
  const isGuessed = (entry: Entry): boolean =>
    Boolean(findings.targets?.[entry.id]) && choices.nameOf(entry) === undefined && episodeOfEntry(entry)?.guessesSeason === true;
  await pace.run(inSteps(entries, (entry) => isGuessed(entry) && findings.warn(entry, FIRST_SEASON)));
}
