import type { ClockTime } from '#shared/rules/core/types';
import { fieldToken } from '#shared/rules/template/tokens';
import { fieldsOf } from './fields';
import { headingOf } from './layout';
import { ownDateOf } from './own-date';
import type { Paper, Phrase } from './paper';

interface PaperValue {
  token: string;
  value: string | ClockTime;
  /** Where it stands, if on the first page. */
  phrase?: Phrase;
}

/** All that a token could take from a paper, the likeliest first. */
export function listValues(paper: Paper): PaperValue[] {
  const { pages, mail } = paper;
  const phrases = pages[0]?.flat() ?? [];
  const shown = (phrase: Phrase | undefined): Phrase | undefined => (phrase && phrases.includes(phrase) ? phrase : undefined);
  const date = ownDateOf(paper);
  const heading = mail ? undefined : headingOf(pages[0] ?? []);
  const [largest] = phrases.filter(({ text }) => heading?.startsWith(text)).sort((a, b) => b.size - a.size);
  const all: { token: string; value?: PaperValue['value']; phrase?: Phrase }[] = [
    ...(typeof date === 'object' ? [{ token: 'doc.date', value: date.value, phrase: shown(date.phrase) }] : []),
    { token: 'doc.heading', value: heading, phrase: largest },
    ...(['from', 'subject', 'to'] as const).map((part) => ({ token: `mail.${part}`, value: mail?.[part] })),
    ...fieldsOf(pages).map(({ label, value, phrase }) => ({ token: fieldToken(label).name, value, phrase: shown(phrase) })),
  ];
  return all.flatMap(({ value, ...rest }) => (value === undefined ? [] : { value, ...rest }));
}
