/** What an example's file holds that a name could be made of. */
import { takenOf } from '#shared/media/taken';
import type { ClockTime } from '#shared/rules/core/types';
import { FIRST_PAGES, isFault } from '../../../formats/papers/paper';
import { listValues } from '../../../formats/papers/list-values';
import { settleDates } from '../../../preview/order/dating';
import type { PreviewInput } from '../../../preview/stages/context';
import { pathOf, type Entry } from '../../../preview/scan/entry';
import { loadFacts } from '../../../preview/state/load-facts';
import { PaperReader } from '../../../preview/workers/paper-reader';
import { sortOf } from './sorts';

export interface Contents {
  values: { token: string; value: string | number | ClockTime }[];
  /** Of a paper. */
  text: string;
}

const NOTHING: Contents = { values: [], text: '' };
const TAGS = ['title', 'artist', 'album', 'albumArtist', 'composer', 'genre', 'year', 'track'].map((tag) => `audio.${tag}`);

export async function contentsOf(input: PreviewInput, entry: Entry, typed: string): Promise<Contents> {
  const { scan, recipe, pool, facts } = input;
  const context = { ...input, signal: new AbortController().signal };
  const sort = scan.door.refusalOf(entry) ? null : sortOf(entry);
  if (sort === 'song') {
    await loadFacts(context, [entry], ['audio']);
    return { values: TAGS.flatMap((token) => [facts.of(entry)[token] ?? []].flat().map((value) => ({ token, value }))), text: '' };
  }
  if (sort === 'shot') {
    await loadFacts(context, [entry], ['taken']);
    const own = takenOf(facts.asRead(entry));
    // Settling the dates opens every photo, so it is done only for a name that may hold one.
    if (!own || own.source === 'name' || !/\d\d\D*\d\d/.test(typed)) return NOTHING;
    await settleDates(context);
    return { values: [{ token: 'taken', value: takenOf(facts.of(entry)) ?? own }], text: '' };
  }
  const paper = sort && (await new PaperReader(pool, recipe.options.ocr).read(pathOf(entry), FIRST_PAGES));
  return !paper || isFault(paper) ? NOTHING : { values: listValues(paper), text: paper.text };
}
