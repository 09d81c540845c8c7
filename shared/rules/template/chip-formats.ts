/** The usual ways to write a token, to be chosen by example. */
import { contentScopes } from '../core/scope';
import { ANY_GROUPS, describeStep, filterOf, writeChip, type Chip } from './chips';
import { parseTemplate } from './parse';
import { compileTemplate } from './render';
import type { Token, TokenValue } from './tokens';

const DATE_FORMATS: [format: string | null, name: string][] = [
  [null, 'day'],
  ['yyyy-MM-dd_HHmmss', 'day and time'],
  ['yyyy-MM-dd HH.mm.ss', 'day and time, with dots'],
  ['yyyyMMdd', 'day, compact'],
  ['yyyyMMdd_HHmmss', 'day and time, compact'],
  ['dd.MM.yyyy', 'day first'],
  ['MM-dd-yyyy', 'month first'],
  ['d MMMM yyyy', 'day, in words'],
  ['yyyy-MM', 'year and month'],
  ['yyyy', 'year'],
  ['MM', 'month'],
  ['MMMM', 'month’s name'],
  ['HHmmss', 'time'],
];
const NUMBER_STEPS = ['pad:2', 'pad:3', 'pad:4'];
const COUNTER_STEPS = [...NUMBER_STEPS, 'pad:auto', 'letters'];
const TEXT_STEPS = ['lower', 'upper', 'title', 'snake', 'kebab', 'ascii'];
/** A file has one of these at a time, so choosing one takes the others away. */
const STYLES = new Set([...COUNTER_STEPS, ...TEXT_STEPS].map(filterOf));
const FIRST_STEPS: Record<string, string> = {
  n: 'pad:3',
  'n.target': 'pad:3',
  'n.folder': 'pad:3',
  'episode.season': 'pad:2',
  'episode.number': 'pad:2',
  'audio.track': 'pad:2',
};

/** A token as it is most often wanted. */
export function usualChip(token: Token): Chip {
  const step = FIRST_STEPS[token.name];
  return { token, format: null, steps: step ? [step] : [] };
}

/** What sets a chip apart from its plain token, in a few words. */
export function describeChip({ format, steps }: Chip): string {
  const named = format === null ? [] : [DATE_FORMATS.find(([known]) => known === format)?.[1] ?? format];
  return [...named, ...steps.map(describeStep)].join(', ');
}

const isPadded = ({ steps }: Chip): boolean => steps.some((step) => filterOf(step) === 'pad');

function withStyle(chip: Chip, style: string | null): Chip {
  const others = chip.steps.filter((step) => !STYLES.has(filterOf(step)));
  const isFallback = (step: string): boolean => filterOf(step) === 'default';
  return { ...chip, steps: [...others.filter((step) => !isFallback(step)), ...(style ? [style] : []), ...others.filter(isFallback)] };
}

/** `sample` is the token's value for some file, as `tokenValues` gives it. */
export function formatsOf(chip: Chip, sample: string | undefined): { name: string; chip: Chip }[] {
  const { token } = chip;
  if (token.isDate) return DATE_FORMATS.map(([format, name]) => ({ name, chip: { ...chip, format } }));
  const isNumber = token.name in FIRST_STEPS || isPadded(chip) || (token.group !== 'File' && /^\d+$/.test(sample ?? ''));
  const styles = token.group === 'Counter' ? COUNTER_STEPS : isNumber ? NUMBER_STEPS : TEXT_STEPS;
  const nameOf = (step: string): string => (/^pad:\d/.test(step) ? `${step.slice(4)} digits` : describeStep(step));
  return [
    { name: 'as it is', chip: withStyle(chip, null) },
    ...styles.map((step) => ({ name: nameOf(step), chip: withStyle(chip, step) })),
  ];
}

/** Its day, month and hour cannot be taken for each other. */
const SAMPLE_DATE = '2024-06-21 14:30:05';
const SAMPLE_SCOPE = contentScopes({ now: { clockMs: 0 }, seed: '' })({ path: '', folder: '', isFolder: false, facts: {} });

function sampleValue({ isDate, name, label, group }: Token, sample: string | undefined): TokenValue {
  if (isDate) return { clockMs: Date.parse(`${(sample ?? SAMPLE_DATE).replace(' ', 'T')}Z`) };
  return sample ?? (group === 'Counter' || name in FIRST_STEPS ? 1 : label);
}

/** What a chip gives for a sample value, or for a made-up one. Empty where a filter cannot use the value. */
export async function exampleOf(chip: Chip, sample: string | undefined): Promise<string> {
  const source: Token = {
    ...chip.token,
    read: () => sampleValue(chip.token, sample ?? (isPadded(chip) && !chip.token.isDate ? '1' : undefined)),
  };
  const pieces = parseTemplate(writeChip(chip), 'tokens', ANY_GROUPS).map((piece) =>
    piece.kind === 'value' ? { ...piece, source } : piece,
  );
  const template = await compileTemplate(pieces, { tokens: new Set() });
  try {
    return template.render([], SAMPLE_SCOPE);
  } catch {
    return '';
  }
}
