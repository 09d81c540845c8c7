/** Turns a paper into the facts that tokens read. */
import { FIELD_PREFIX, labelOf, PAPER_PREFIX, paperGroup, partKey } from '#shared/rules/core/paper-facts';
import type { ClockTime, FactGroup, Facts } from '#shared/rules/core/types';
import { fieldOf } from './fields';
import { headingOf } from './layout';
import { ownDateOf } from './own-date';
import { FIRST_PAGES, isFault, NO_TEXT, type Paper, type PaperResult, type Reading } from './paper';

/** A file name has room for little more than this. */
const MAX_VALUE_CHARS = 120;
/** A paper's date is on its first page, unless that is a cover. */
const MAX_COVER_LINES = 15;

function shortened(text: string): string {
  const signs = [...text.slice(0, 4 * MAX_VALUE_CHARS)];
  return signs.length <= MAX_VALUE_CHARS ? text : signs.slice(0, MAX_VALUE_CHARS).join('').replace(/ \S*$/, '');
}

function readingOf(paper: Paper, token: string): Reading<string | ClockTime> | string | undefined {
  const plain = (value: string | undefined, label: string): Reading | undefined =>
    value ? { value, words: `${label}: ${value}` } : undefined;
  if (token.startsWith(FIELD_PREFIX)) return fieldOf(paper.pages, labelOf(token));
  if (token === 'doc.date') return ownDateOf(paper);
  if (token === 'doc.heading') return plain(paper.mail ? paper.mail.subject : headingOf(paper.pages[0] ?? []), 'Heading');
  if (token === 'mail.from') return plain(paper.mail?.from, 'From');
  if (token === 'mail.to') return plain(paper.mail?.to, 'To');
  return token === 'mail.subject' ? plain(paper.mail?.subject, 'Subject') : undefined;
}

function factsOf(paper: PaperResult, groups: readonly FactGroup[]): Facts {
  const facts: Record<string, Facts[string]> = {};
  if (!paper) return facts;
  for (const group of groups) {
    const reading = isFault(paper) ? undefined : readingOf(paper, group.slice(PAPER_PREFIX.length));
    const fault = isFault(paper) ? paper : paper.hasScan && paper.pages[0]?.length === 0 ? NO_TEXT : undefined;
    if (typeof reading === 'object') {
      facts[group] = typeof reading.value === 'string' ? shortened(reading.value) : reading.value;
      facts[partKey(group, 'words')] = shortened(reading.words);
      if (!isFault(paper) && paper.byOcr) facts[partKey(group, 'byOcr')] = 1;
    } else {
      facts[partKey(group, 'why')] = reading ?? fault?.message;
      facts[partKey(group, 'code')] = reading ? undefined : fault?.code;
    }
  }
  return facts;
}

/** Reads the first page, and the next ones only for a value that is not on it. */
export async function paperFacts(groups: readonly FactGroup[], read: (pages: number) => Promise<PaperResult>): Promise<Facts> {
  const first = await read(1);
  const facts = factsOf(first, groups);
  if (!first || isFault(first) || first.pagesRead >= FIRST_PAGES) return facts;
  const isCover = (first.pages[0]?.length ?? 0) <= MAX_COVER_LINES;
  const mayFollow = (group: FactGroup): boolean =>
    group === paperGroup('doc.date') ? isCover || facts[partKey(group, 'why')] !== undefined : group.startsWith(paperGroup(FIELD_PREFIX));
  if (!groups.some((group) => facts[group] === undefined && mayFollow(group))) return facts;
  const more = await read(FIRST_PAGES);
  return isFault(more) ? facts : factsOf(more, groups);
}
