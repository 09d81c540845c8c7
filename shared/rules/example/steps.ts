/** The forms that could be one step from the old names to the new ones. They act wherever in a name they find something to do. */
import { baseName, splitName } from '../../plan/names';
import { isAscii } from '../text/characters';
import { newRule, type Rule, type RuleOf } from '../kinds/index';
import type { Part } from '../core/primitives';
import { findWrittenDates } from '../template/written-dates';
import { escapePattern, escapeTokens } from '../text/escapes';
import type { TextCost } from './fixed-text';
import { costOfAdding } from './spellings';
import { escapeTemplate, hasDigit, hasLetter, isPunctuation, numbersOf, plainWordsOf, signsOf, unique, wordsOf } from './words';

export interface Step {
  rules: Rule[];
  cost: number;
  /** It fits only the paths that hold this text. Without it, finding nothing to do is no failure. */
  needs?: string;
  /** The words that it brings that are not from the old name. */
  fixedWords?: string[];
}

/** An old text and its new one, in the part that the steps work on. */
export type Pair = [from: string, to: string];

const MAX_SIGNS = 6;
const CASE_COSTS = { lower: 1, upper: 1.1, title: 1.1, headline: 1.6, sentence: 1.8, kebab: 2.2, snake: 2.2, camel: 2, pascal: 2 };
const BRACKETS = { round: '(', square: '[', curly: '{' };

const step = (cost: number, rule: Rule, needs?: string): Step => ({ cost, rules: [rule], needs });
const countOf = (text: string, part: string): number => text.split(part).length - 1;

function signSteps(pairs: readonly Pair[], part: Part): Step[] {
  const signsIn = (side: 0 | 1): string[] =>
    unique(
      pairs.flatMap((pair) =>
        signsOf(pair[side])
          .flatMap((run) => [run, ...run])
          .concat(pair[side].match(/%20/) ?? []),
      ),
    )
      .filter((sign) => pairs.some((pair) => countOf(pair[side], sign) > countOf(pair[1 - side] ?? '', sign)))
      .slice(0, MAX_SIGNS);
  const [gone, added] = [signsIn(0), signsIn(1).filter((sign) => !sign.includes('/'))];
  const swaps = gone.flatMap((find) =>
    ['', ...added].map((replace) =>
      step(1.1 + 0.05 * find.length, newRule('replace', { find, replace, part }), find.length > 1 && find !== '%20' ? find : undefined),
    ),
  );
  const single = gone.filter((sign) => sign.length === 1).join('');
  // Several kinds of sign go alike, so it is signs in general that are to go.
  const find = `[^\\p{L}\\p{M}\\d${part === 'name' ? '.' : ''}]+`;
  const general =
    single.length > 1 ? ['', ...added].map((replace) => step(2.6, newRule('replace', { find, replace, part, regex: true }))) : [];
  return [
    ...swaps,
    ...general,
    ...(single.length > 1 ? [step(1.3 + 0.3 * single.length, newRule('remove', { what: 'characters', text: single, part }))] : []),
  ];
}

function bracketSteps(pairs: readonly Pair[], part: Part): Step[] {
  const kinds = Object.entries(BRACKETS).filter(([, sign]) => pairs.some(([from, to]) => countOf(from, sign) > countOf(to, sign)));
  return (kinds.length === 0 ? [] : [...kinds.map(([kind]) => kind as keyof typeof BRACKETS), 'all' as const]).flatMap((brackets) =>
    (['brackets', 'bracketSigns'] as const).map((what) =>
      step(brackets === 'all' ? 1.5 : 1.2, newRule('remove', { what, brackets, part })),
    ),
  );
}

function numberSteps([from, to]: Pair): Step[] {
  const [old, wanted] = [numbersOf(from), numbersOf(to)];
  if (old.length === 0) return [];
  if (wanted.length === 0) return [step(1.9, newRule('remove', { what: 'digits' }))];
  if (old.length !== wanted.length) return [];
  const index = old.findIndex(({ digits }, at) => digits !== wanted[at]?.digits);
  const [before = '', after = ''] = [old[index]?.digits, wanted[index]?.digits];
  const add = Number(after) - Number(before);
  if (index < 0 || Math.max(before.length, after.length) > 12) return [];
  const digits = after.startsWith('0') || after.length > String(Number(after)).length ? after.length : 1;
  const widths: Partial<RuleOf<'changeNumbers'>>[] = [{ width: 'keep' }, { width: 'fixed', digits }];
  if (digits > 1) widths.reverse();
  const places =
    old[index]?.start === 0 && old[index].end < from.length ? (['first', 'last', 'all'] as const) : (['last', 'first', 'all'] as const);
  const cost = add === 0 ? 1.2 : 0.8 + costOfAdding(add);
  return places.flatMap((which, rank) =>
    widths.map((width, more) => ({
      ...step(cost + 0.4 * rank + 0.5 * more, newRule('changeNumbers', { which, add, ...width })),
      fixedWords: add === 0 ? [] : [Math.abs(add) > 1 && !/\p{L}|^0\d/u.test(to) ? after : ''],
    })),
  );
}

function dateSteps([from, to]: Pair): Step[] {
  const [date] = findWrittenDates(to, null);
  const orders = (['dmy', 'mdy', 'ymd'] as const).filter((order) =>
    findWrittenDates(from, order).some(({ readings }) => readings.some((day) => date?.readings.includes(day))),
  );
  if (!date || orders.length === 0) return [];
  const layout = to
    .slice(date.start, date.end)
    .replace(/\p{L}+/u, (word) => (word.length > 3 ? 'MMMM' : 'MMM'))
    .replace(/^\d{4}|\d{4}$/, 'yyyy');
  // A number above 9 does not show whether there would be a zero before a smaller one.
  const isPadded = /(?<!\d)0\d/.test(layout) || !/M|(?<!\d)\d(?!\d)/.test(layout);
  const formats = (layout.includes('M') ? ['d'] : ['Md', 'dM']).map((letters) => {
    const left = [...letters];
    return layout.replace(/\d\d?/g, (digits) => (left.shift() ?? 'd').repeat(isPadded ? digits.length : 1));
  });
  return formats.flatMap((format) =>
    orders.flatMap((order) =>
      (['same', 'start', 'end'] as const).map((at) => step(at === 'same' ? 2.2 : 3, newRule('changeDates', { format, order, at }))),
    ),
  );
}

export function stepsFor(pairs: readonly Pair[], part: Part): Step[] {
  const cleanUp = (fields: Partial<RuleOf<'cleanUp'>>): Rule => newRule('cleanUp', { spaces: 'keep', windows: false, part, ...fields });
  const steps = [
    ...signSteps(pairs, part),
    ...bracketSteps(pairs, part),
    ...pairs.flatMap(numberSteps),
    ...pairs.slice(0, 2).flatMap(dateSteps),
  ];
  if (pairs.some(([from]) => /\s\s|^\s|\s$/.test(from)) || steps.length > 0) steps.push(step(0.9, cleanUp({ spaces: 'tidy' })));
  if (pairs.some(([from]) => !isAscii(from))) {
    steps.push(
      step(1, cleanUp({ accents: true })),
      step(1.4, newRule('newName', { template: `\${${part === 'base' ? '0' : part}|ascii}`, part })),
    );
    steps.push(step(1.8, newRule('replace', { find: '[^ -~]', regex: true, part })));
  }
  const lettersOf = (text: string): string => text.replace(/\P{L}/gu, '');
  if (pairs.some(([from, to]) => !lettersOf(to).includes(lettersOf(from)))) {
    for (const [to, cost] of Object.entries(CASE_COSTS))
      steps.push(step(cost, newRule('changeCase', { to: to as keyof typeof CASE_COSTS, part })));
    steps.push(step(1.7, newRule('replace', { find: '^.', replace: '\\u$0', regex: true, part })));
  }
  for (const sign of [' ', '_', '-'].filter((sign) => pairs.some(([from, to]) => /\p{Ll}\p{Lu}/u.test(from) && to.includes(sign)))) {
    steps.push(step(1.6, newRule('replace', { find: '(?<=[\\p{Ll}\\d])(?=\\p{Lu})', replace: sign, regex: true, part })));
  }
  return steps;
}

/** Steps for paths that lose their folders, however deep they lie. */
export function flatteningSteps(from: string, to: string): Step[] {
  if (!from.includes('/') || to.includes('/')) return [];
  const { stem } = splitName(to, false);
  const joined = unique(signsOf(stem)).map((replace) => step(1.4, newRule('replace', { find: '/', replace, part: 'path' })));
  return [step(1.2, newRule('moveInto', { under: 'top' })), ...joined].slice(0, baseName(from) === to ? 1 : MAX_SIGNS);
}

/** Other numbers differ from file to file, and words that come back in the replacement are being moved or respelled. */
function isFixedText(find: string, replace: string, whole: string): boolean {
  if (find === '' || find === whole || replace.includes('/')) return false;
  if (isPunctuation(find)) return /^[&+@%#]$/.test(find);
  if (hasDigit(find) && hasDigit(replace)) return [find, replace].every((year) => /^(?:19|20)\d\d$/.test(year));
  const kept = wordsOf(replace.toLowerCase());
  return !wordsOf(find).some((word) => hasLetter(word) && kept.includes(word.toLowerCase()));
}

/** Steps with text of their own, which may close the last gap. */
export function lastSteps([from, to]: Pair, part: Part, costOfText: TextCost): Step[] {
  const at = to.indexOf(from);
  if (at >= 0 && from !== '') {
    const added = Object.entries({ start: to.slice(0, at), end: to.slice(at + from.length) }).filter(([, text]) => text !== '');
    const rules = added.map(([place, text]) => newRule('insert', { text: escapeTokens(text), at: place as 'start' | 'end', part }));
    return [
      {
        rules,
        cost: added.reduce((sum, [, text]) => sum + costOfText(text), 1.2),
        fixedWords: plainWordsOf(added.map(([, text]) => text).join(' ')),
      },
    ];
  }
  const [before, after] = [wordsOf(from), wordsOf(to)];
  while (before.length > 0 && before[0] === after[0]) [before, after].forEach((words) => words.shift());
  const firsts: Pair[] = [
    [before[0] ?? '', after[0] ?? ''],
    [before[0] ?? '', ''],
  ];
  while (before.length > 0 && before.at(-1) === after.at(-1)) [before, after].forEach((words) => words.pop());
  return [[before.join(''), after.join('')] satisfies Pair, ...firsts]
    .filter(([find, replace]) => isFixedText(find, replace, from))
    .flatMap(([find, replace]) => {
      const cost = (hasDigit(find) && hasDigit(replace) ? 0.9 : 1.3) + costOfText(replace) + (hasDigit(find) && replace === '' ? 1 : 0);
      const plain = step(cost, newRule('replace', { find, replace, part }), find);
      const word = { find: `(?<!\\p{L})${escapePattern(find)}(?!\\p{L})`, replace: escapeTemplate(replace), regex: true, part };
      const steps = /^\p{L}+$/u.test(find) ? [step(cost - 0.05, newRule('replace', word), find), plain] : [plain];
      return steps.map((one) => ({ ...one, fixedWords: plainWordsOf(replace) }));
    });
}
