/** The tokens in a template, each as one thing that can be named and changed without reading its syntax. */
import { RuleError } from '../core/errors';
import { filters } from './filters';
import { bracedAt, parseTemplate, type Groups, type Syntax } from './parse';
import { tokenNamed, type Token } from './tokens';

export interface Chip {
  token: Token;
  /** These two are as typed, with their escapes. */
  format: string | null;
  steps: string[];
}

export interface PlacedChip extends Chip {
  from: number;
  to: number;
}

export type ChipSyntax = Exclude<Syntax, 'sed'>;

/** Each `${`, and the escapes that would hide one. */
const OPENINGS: Record<ChipSyntax, RegExp> = { tokens: /\$\$?\{/g, form: /\\[^]|\$[${]/g, modern: /\\[^]|\$[${]/g };

/** Whether the pattern has the group is for the rule to say. */
export const ANY_GROUPS: Groups = { groupCount: 99, groupNames: [] };

/** A numbered group has a chip as a token does. Its value comes from the match. */
const groupAsToken = (number: number): Token => ({
  name: String(number),
  label: number === 0 ? 'The match' : `Part ${number}`,
  group: 'File',
  isDate: false,
  read: () => undefined,
});

/** Null for a named group, and for a token with a mistake in it. */
export function readChip(braced: string): Chip | null {
  if (braced === '' || bracedAt(braced, 0) !== braced) return null;
  try {
    const [piece] = parseTemplate(braced, 'tokens', ANY_GROUPS);
    if (piece?.kind !== 'value' || typeof piece.source === 'string') return null;
    const [head = '', ...steps] = braced.slice(2, -1).match(/(?:\\.|[^\\|])+/g) ?? [];
    const token = typeof piece.source === 'number' ? groupAsToken(piece.source) : piece.source;
    return { token, format: piece.format === null ? null : head.slice(head.indexOf(':') + 1), steps };
  } catch (error) {
    if (error instanceof RuleError) return null;
    throw error;
  }
}

/** A pattern's named group goes before a token of the same name. */
export function findChips(text: string, syntax: ChipSyntax, groupNames: readonly string[] = []): PlacedChip[] {
  return [...text.matchAll(OPENINGS[syntax])].flatMap(({ 0: opening, index: from }) => {
    const braced = opening === '${' ? bracedAt(text, from) : '';
    const chip = syntax === 'tokens' && /^\$\{ *\d/.test(braced) ? null : readChip(braced);
    return chip && !groupNames.includes(chip.token.name) ? [{ ...chip, from, to: from + braced.length }] : [];
  });
}

export const writeChip = ({ token, format, steps }: Chip): string =>
  `\${${[format === null ? token.name : `${token.name}:${format}`, ...steps].join('|')}}`;

export const filterOf = (step: string): string => step.replace(/:.*/s, '').trim();
const argumentOf = (step: string): string => step.slice(step.indexOf(':') + 1).replace(/\\([^a-zA-Z\d])/g, '$1');

/** What stands in where a file lacks the value; null if that is a problem. */
export function fallbackOf({ steps }: Chip): string | null {
  const step = steps.find((other) => filterOf(other) === 'default');
  return step === undefined ? null : argumentOf(step);
}

export function withFallback(chip: Chip, text: string | null): Chip {
  const steps = chip.steps.filter((step) => filterOf(step) !== 'default');
  return { ...chip, steps: text === null ? steps : [...steps, `default:${text.replace(/[\\|{}$/]/g, '\\$&')}`] };
}

const SIGNS: Record<string, string> = { '': 'nothing', ' ': 'spaces', '.': 'dots', _: 'underscores', '-': 'hyphens' };
const inWords = (text: string): string => (Object.hasOwn(SIGNS, text) && SIGNS[text]) || `“${text}”`;

export function describeStep(step: string): string {
  const [name, argument] = [filterOf(step), argumentOf(step)];
  if (name === 'default') return argument === '' ? 'or nothing' : `or “${argument}”`;
  if (name === 'or') return `or ${tokenNamed(argument.trim())?.label.toLowerCase() ?? argument}`;
  if (name === 'pad') return argument.trim() === 'auto' ? 'same width' : '1'.padStart(Math.min(Number(argument), 9), '0');
  if (name === 'replace') {
    const comma = argument.indexOf(',', 1);
    return `${inWords(argument.slice(0, comma))} to ${inWords(argument.slice(comma + 1))}`;
  }
  if (name === 'slice' && /^0,\d+$/.test(argument)) return argument === '0,1' ? 'first letter' : `first ${argument.slice(2)} letters`;
  if (name === 'letters') return 'a, b, c';
  return step.includes(':') ? `${name} ${argument}` : (filters[name]?.label ?? name);
}
