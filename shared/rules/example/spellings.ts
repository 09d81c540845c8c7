/** The chains of filters that may stand between a piece of an old name and its place in the new one. */
import { isAscii } from '../text/characters';
import { FileProblem } from '../core/errors';
import type { Scope } from '../core/primitives';
import { contentScopes } from '../core/scope';
import { filters, type Apply } from '../template/filters';
import { MONTH_LANGUAGES, monthNamed, monthNames } from '../template/months';
import { loadDateRespeller } from '../template/value-filters';
import { weekdayNames } from '../template/weekdays';
import { hasLetter, isNumber, numbersOf, signsOf, unique, wordsOf } from './words';

export interface Spelling {
  /** As in a template: `|add:1|pad:3`. */
  chain: string;
  cost: number;
  /** Null where a filter refuses the text. */
  apply(text: string): string | null;
}

export type Chain = [calls: string[], cost: number];

const NONE: Chain = [[], 0];
const CASES: Chain[] = [NONE, [['lower'], 0.6], [['upper'], 0.7], [['title'], 0.7], [['headline'], 1.2], [['sentence'], 1.3]];
const WORD_STYLES: Chain[] = [
  [['kebab'], 1.7],
  [['snake'], 1.7],
  [['camel'], 1.7],
  [['pascal'], 1.7],
  [['snake', 'upper'], 2.2],
  ...CASES.slice(0, 4).map(([calls, cost]): Chain => [['snake', 'replace:_, ', ...calls], 2.1 + cost / 2]),
];
const SEPARATORS = [...' _-.'];
/** Beyond this, arithmetic on a number is no longer exact. */
const MAX_DIGITS = 15;

const combine = (...stages: Chain[][]): Chain[] =>
  stages.reduce((heads, tails) => heads.flatMap(([head, a]) => tails.map(([tail, b]): Chain => [[...head, ...tail], a + b])));

/** A day of the week, shortened or spelled out. */
function weekdayNamesFor(text: string, target: string): Chain[] {
  const [own, words] = [text.toLowerCase(), wordsOf(target.toLowerCase())];
  if (!words.some((word) => word !== own && word.startsWith(own.slice(0, 2)))) return [];
  for (const language of MONTH_LANGUAGES) {
    const [long = [], short = []] = (['long', 'short'] as const).map((length) =>
      weekdayNames(language, length).map((name) => name.toLowerCase()),
    );
    const format = words.includes(long[short.indexOf(own)] ?? '') ? 'EEEE' : words.includes(short[long.indexOf(own)] ?? '') ? 'EEE' : null;
    if (format) return combine([[[`weekday:${format}${language === 'en' ? '' : `,${language}`}`], 0.8]], CASES.slice(0, 4));
  }
  return [];
}

/** Few people add much, so a large difference is more likely a new count. */
export const costOfAdding = (difference: number): number => (Math.abs(difference) === 1 ? 1.8 : Math.abs(difference) <= 100 ? 2.4 : 4.5);

export class Speller {
  private readonly known = new Map<string, Spelling['apply']>();
  private readonly scope: Scope;

  private constructor(
    private readonly ascii: Apply | undefined,
    private readonly date: (argument: string) => Apply,
  ) {
    const file = { path: '', folder: '', isFolder: false, facts: {} };
    this.scope = { ...contentScopes({ now: { clockMs: 0 }, seed: '' })(file), isName: true };
  }

  /** It uses the templates' own filters, so that a rule gives what the search saw. */
  static async load(needsAscii: boolean): Promise<Speller> {
    return new Speller(needsAscii ? await filters['ascii']?.make('') : undefined, await loadDateRespeller());
  }

  /** Ways in which `text` could turn up in `target`, cheapest first. No pattern cuts up a token, so a filter must pick its number. */
  of(text: string, target: string, isToken = false): Spelling[] {
    const chains = isNumber(text) ? this.forNumber(text, target) : this.forWords(text, target);
    const [number, another] = isToken && !isNumber(text) ? numbersOf(text) : [];
    if (number && !another) chains.push(...combine([[['digits'], 0.4]], this.forNumber(number.digits, target)));
    return chains.map((chain) => this.spelling(chain)).sort((a, b) => a.cost - b.cost);
  }

  /** For telling quickly whether any spelling of one text can be in another. */
  skeleton(text: string): string {
    return (isAscii(text) ? text : (this.ascii?.(text, this.scope) ?? text)).toLowerCase().replace(/[^\p{L}\d]/gu, '');
  }

  /** Ways to turn one number into another. With one example any factor would do, so those are tried only with more. */
  arithmetic(from: string, to: string, mayMultiply: boolean): Spelling[] {
    if (Math.max(from.length, to.length) > MAX_DIGITS) return [];
    const chains = (mayMultiply ? [1, 2, -1, 10, 3, 5] : [1]).flatMap((factor): Chain[] => {
      const added = Number(to) - factor * Number(from);
      const calls = [...(factor === 1 ? [] : [`times:${factor}`]), ...(added === 0 ? [] : [`add:${added}`])];
      const cost = factor === 1 ? costOfAdding(added) : 5;
      const widths: Chain[] = [
        NONE,
        [[`pad:${to.length}`], to.startsWith('0') ? -0.5 : 0.2],
        [['number'], 0.3],
        [['number', `pad:${to.length}`], 0.3],
      ];
      return calls.length === 0 ? [] : combine([[calls, cost]], widths);
    });
    return chains
      .map((chain) => this.spelling(chain))
      .filter((spelling) => spelling.apply(from) === to)
      .sort((a, b) => a.cost - b.cost);
  }

  private forNumber(text: string, target: string): Chain[] {
    const value = Number(text);
    const widths = unique([2, ...numbersOf(target).map(({ digits }) => digits.length)]).filter((width) => width > 1 && width < 10);
    const pads = widths.flatMap((width): Chain[] => [
      [[`pad:${width}`], 0.5],
      [['number', `pad:${width}`], 0.9],
    ]);
    const chains: Chain[] = [NONE, [['number'], 0.6], ...pads];
    if (value >= 1 && value <= 26) chains.push([['letters'], 2.4], [['letters', 'upper'], 2.4]);
    return value >= 1 && value <= 12 && text.length <= 2 ? [...chains, ...this.monthNamesFor(value, target)] : chains;
  }

  private monthNamesFor(month: number, target: string): Chain[] {
    const words = wordsOf(target).filter((word) => word.length >= 3 && hasLetter(word) && monthNamed(word) === month);
    return words.flatMap((word) => {
      const spelledIn = (length: 'long' | 'short'): string | undefined =>
        MONTH_LANGUAGES.find((language) => monthNames(language, length)[month - 1]?.toLowerCase() === word.toLowerCase());
      const formats = Object.entries({ MMMM: spelledIn('long'), MMM: spelledIn('short') }).flatMap(([format, language]): Chain[] =>
        language ? [[[`month:${format}${language === 'en' ? '' : `,${language}`}`], language === 'en' ? 0.8 : 1.2]] : [],
      );
      return combine(formats, CASES.slice(0, 4));
    });
  }

  private forWords(text: string, target: string): Chain[] {
    const accents: Chain[] = this.ascii && isAscii(target) ? [NONE, [['ascii'], 0.7]] : [NONE];
    const [signs, newSigns] = [unique(signsOf(text).join('')), [...SEPARATORS.filter((sign) => target.includes(sign)), '']];
    const swaps = signs.flatMap((sign) =>
      newSigns.filter((other) => other !== sign).map((other): Chain => [[`replace:${sign},${other}`], other === '' ? 1.2 : 0.8]),
    );
    const chains = combine(accents, [...combine([NONE, ...swaps], CASES), ...WORD_STYLES]);
    if (!/^\p{L}{2,}$/u.test(text)) return chains;
    chains.push(...weekdayNamesFor(text, target));
    const month = text.length > 2 && /\d|\p{L}{3}/u.test(target) && monthNamed(text);
    return month ? [...chains, [['month:MM'], 0.6], [['month:M'], 0.9], ...this.monthNamesFor(month, target)] : chains;
  }

  spelling([calls, cost]: Chain): Spelling {
    const chain = calls.map((call) => `|${call.replace(/[\\|}$]/g, '\\$&')}`).join('');
    const apply = this.known.get(chain) ?? this.compile(calls);
    this.known.set(chain, apply);
    return { chain, cost, apply };
  }

  private compile(calls: string[]): Spelling['apply'] {
    const steps = calls.map((call) => {
      const [, name = '', argument = ''] = /^(\w+):?(.*)$/s.exec(call) ?? [];
      const step = name === 'ascii' ? this.ascii : name === 'date' ? this.date(argument) : filters[name]?.make(argument);
      if (typeof step !== 'function') throw new Error(`There is no filter ${name}.`);
      return step;
    });
    return (text) => {
      try {
        return steps.reduce((value, step) => step(value, this.scope), text);
      } catch (error) {
        if (error instanceof FileProblem) return null;
        throw error;
      }
    };
  }
}
