import { alignments, type Alignment, type Piece, type Span } from './alignments';
import type { ApplyFilters } from './filters';
import type { Example, Guess } from './inference';
import { monthsOf, type Months } from './months';
import { fitsAlmostAnything, patternsFor } from './shapes';
import { escapePattern, escapeTemplate } from './words';

/** With one example, a larger number is a year or an id, not the start of a count. */
const MAX_LONE_COUNTER_START = 999;
/** Any two numbers are some step apart, but people count only in these. */
const COUNTER_STEPS = [1, 2, 5, 10, 100, 1000];

/** The filters that turn 1, 2, 3 into these numbers; null if they are no even steps. */
function counterFilters(numbers: readonly string[]): string | null {
  const [first = 0, second = first + 1] = numbers.map(Number);
  const step = second - first;
  if (!COUNTER_STEPS.includes(step) || (numbers.length === 1 && first > MAX_LONE_COUNTER_START)) return null;
  const width = numbers.find((digits) => /^0\d/.test(digits))?.length ?? 1;
  const write = (index: number): string => String(first + index * step).padStart(width, '0');
  if (numbers.some((digits, index) => digits !== write(index))) return null;
  return `${step === 1 ? '' : `|times:${step}`}${first === step ? '' : `|add:${first - step}`}${width === 1 ? '' : `|pad:${width}`}`;
}

interface Layout {
  pieces: readonly Piece[];
  groups: readonly Span[];
}

/** The number that stands for the counter in this example's new name, or '' without one. Null if the name does not come out. */
function fit({ pieces, groups }: Layout, pattern: RegExp, { from, to }: Example, apply: ApplyFilters): string | null {
  const match = pattern.exec(from);
  if (!match) return null;
  const written = pieces.map((piece) => {
    if (piece.kind === 'copy') return apply(match[groups.indexOf(piece.span) + 1] ?? '', piece.filters);
    return piece.kind === 'counter' ? null : piece.kind === 'text' ? piece.text : from;
  });
  if (!written.includes(null)) return written.join('') === to ? '' : null;
  return new RegExp(`^${written.map((text) => (text === null ? '(\\d+)' : escapePattern(text))).join('')}$`).exec(to)?.[1] ?? null;
}

function templateOf({ pieces, groups }: Layout, counter: string): string {
  const write = (piece: Piece, index: number): string => {
    if (piece.kind === 'text') return escapeTemplate(piece.text);
    if (piece.kind === 'whole') return '$&';
    if (piece.kind === 'counter') return `\${n${counter}}`;
    const group = groups.indexOf(piece.span) + 1;
    const next = pieces[index + 1];
    const isBare = piece.filters === '' && group <= 9 && !(next?.kind === 'text' && /^\d/.test(next.text));
    return isBare ? `$${group}` : `\${${group}${piece.filters}}`;
  };
  return pieces.map(write).join('');
}

interface MonthPiece {
  piece: Piece & { kind: 'copy' };
  months: Months;
}

const anyMonth = ({ months }: MonthPiece): string => months.from.join('|');

function scriptByMonth({ pieces, groups }: Layout, find: string, counter: string, month: MonthPiece): string {
  const lines = month.months.from.map((name, index) => {
    const spelled = pieces.map((piece): Piece => (piece === month.piece ? { kind: 'text', text: month.months.to[index] ?? '' } : piece));
    // In a script a bare & is the match, and a line break ends the command.
    const template = templateOf({ pieces: spelled, groups }, counter).replace(/\\.|\$&|[&/]/gs, (sign) =>
      sign.length > 1 ? sign : `\\${sign}`,
    );
    return `s/${find.replace(anyMonth(month), name)}/${template}/; t`.replaceAll('\n', '\\n');
  });
  return lines.join('\n');
}

function generalise({ pieces }: Alignment, examples: readonly Example[], lead: Example, apply: ApplyFilters): Guess | null {
  // Such a rule would give every file the same name.
  if (pieces.every(({ kind }) => kind === 'text')) return null;
  const groups = [...new Set(pieces.flatMap((piece) => (piece.kind === 'copy' ? [piece.span] : [])))].sort((a, b) => a.start - b.start);
  const layout = { pieces, groups };
  const [month] = pieces.flatMap((piece): MonthPiece[] => {
    const months = piece.kind === 'copy' && monthsOf(piece.filters);
    return months ? [{ piece, months }] : [];
  });
  // Without a group the pattern would be this one name, spelt out.
  if (groups.length === 0 && pieces.some(({ kind }) => kind === 'whole')) return null;
  for (const find of patternsFor(lead.from, groups, (span) => (span === month?.piece.span ? anyMonth(month) : undefined))) {
    const pattern = new RegExp(find, 'u');
    const numbers: string[] = [];
    for (const example of examples) {
      const number = fit(layout, pattern, example, apply);
      if (number === null) break;
      numbers.push(number);
    }
    const counter = numbers.length < examples.length ? null : numbers[0] === '' ? '' : counterFilters(numbers);
    if (counter === null) continue;
    if (month) return { script: scriptByMonth(layout, find, counter, month), isBroad: false };
    return { find, replace: templateOf(layout, counter), regex: true, isBroad: fitsAlmostAnything(find) };
  }
  return null;
}

/** How many examples are tried as the one that the rule is built from; the others only test it. */
const MAX_LEADS = 2;

/** Takes the old name apart with a pattern, and builds the new one from its pieces, fixed text and a counter. */
export function rebuild(examples: readonly Example[], apply: ApplyFilters): Guess | null {
  for (const lead of examples.slice(0, MAX_LEADS)) {
    for (const alignment of alignments(lead, apply)) {
      const guess = generalise(alignment, examples, lead, apply);
      if (guess) return guess;
    }
  }
  return null;
}
