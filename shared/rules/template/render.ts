import { characterAt } from '../text/characters';
import { isPaperKey } from '../core/paper-facts';
import { WIDEST, type CompileContext, type Scope } from '../core/primitives';
import { dateFormatter } from './dates';
import { filters, padsToWidest, type Apply } from './filters';
import { missingValue } from './missing-value';
import type { CaseMark, Piece, ValuePiece } from './parse';
import { MATCH_COUNTER, plainText, type Token } from './tokens';
import { lower, upper } from './words';

type Match = readonly (string | undefined)[] & { groups?: Record<string, string | undefined> };
type Render = (match: Match, scope: Scope) => string;

export interface Template {
  /** The text, where it is always the same. */
  constant: string | null;
  addsLines: boolean;
  rawEndings: boolean;
  render: Render;
}

/** Metadata never makes a folder or climbs out of one. */
const safeInName = (text: string): string => (/^\.\.?$/.test(text.trim()) ? '_' : text.replace(/[/\0]/g, '_'));

async function tokenReader(token: Token, format: string | null): Promise<(scope: Scope) => string | undefined> {
  const formatDate = format === null ? plainText : await dateFormatter(format);
  return (scope) => {
    const value = token.read(scope);
    if (typeof value === 'object') return Number.isNaN(new Date(value.clockMs).getTime()) ? undefined : formatDate(value);
    if (typeof value === 'number') return String(value);
    if (!token.needs || token.mayBeEmpty) return value;
    if (!value || !scope.isName) return value || undefined;
    return safeInName(isPaperKey(token.needs) ? value.replaceAll('\\', '/') : value);
  };
}

async function compileValue({ source, format, filters: applied }: ValuePiece, context: CompileContext): Promise<Render> {
  const steps: Apply[] = [];
  /** For each filter, whether it has something to put in the place of a missing value. */
  const fills: ((scope: Scope) => boolean)[] = [];
  for (const { filter, argument, standIn } of applied) {
    const readOther = standIn && (await tokenReader(standIn, format));
    if (standIn) context.tokens.add(standIn.name);
    steps.push(readOther ? (value, scope) => value || (readOther(scope) ?? '') : await filter.make(argument));
    fills.push(readOther ? (scope) => readOther(scope) !== undefined : () => filter === filters['default']);
  }
  if (applied.some(({ filter, argument }) => padsToWidest(filter, argument))) context.tokens.add(WIDEST);
  const filtered = (value: string, scope: Scope, from: number): string => {
    for (let index = from; index < steps.length; index++) value = steps[index]?.(value, scope) ?? value;
    return value;
  };
  if (typeof source === 'number') return (match, scope) => filtered(match[source] ?? '', scope, 0);
  if (typeof source === 'string') return (match, scope) => filtered(match.groups?.[source] ?? '', scope, 0);

  context.tokens.add(source.name);
  const read = await tokenReader(source, format);
  return (_match, scope) => {
    const value = read(scope);
    const from = value === undefined ? fills.findIndex((isFilled) => isFilled(scope)) : 0;
    if (from < 0) throw missingValue(source, scope.file.facts);
    return filtered(value ?? '', scope, from);
  };
}

function renderWithCase(parts: (Render | CaseMark)[], match: Match, scope: Scope): string {
  let result = '';
  let lasting: CaseMark = 'E';
  let once: CaseMark = 'E';
  for (const part of parts) {
    if (part === 'u' || part === 'l') once = part;
    else if (typeof part === 'string') [lasting, once] = [part, 'E'];
    else {
      const text = part(match, scope);
      if (text === '') continue;
      const first = once === 'E' ? '' : characterAt(text, 0);
      const rest = text.slice(first.length);
      result += (once === 'u' ? upper(first) : lower(first)) + (lasting === 'U' ? upper(rest) : lasting === 'L' ? lower(rest) : rest);
      once = 'E';
    }
  }
  return result;
}

/** Loads the libraries that the pieces need, and notes their tokens in `context`. */
export async function compileTemplate(pieces: readonly Piece[], context: CompileContext): Promise<Template> {
  const parts: (Render | CaseMark)[] = [];
  let typed = '';
  for (const piece of pieces) {
    if (piece.kind === 'text') typed += piece.text;
    parts.push(
      piece.kind === 'text'
        ? (_, { file }) => (file.isDocument && piece.inDocument) || piece.text
        : piece.kind === 'case'
          ? piece.mark
          : await compileValue(piece, context),
    );
  }
  const traits = { addsLines: typed.includes('\n'), rawEndings: typed.includes('\r') };
  if (pieces.every((piece) => piece.kind === 'text' && !piece.inDocument)) return { ...traits, constant: typed, render: () => typed };

  const renders = parts.filter((part) => typeof part !== 'string');
  const join: Render = (match, scope) => {
    let result = '';
    for (const part of renders) result += part(match, scope);
    return result;
  };
  const render: Render = renders.length < parts.length ? (match, scope) => renderWithCase(parts, match, scope) : join;
  const counting: Render = (match, scope) => {
    scope.matches = (scope.matches ?? 0) + 1;
    return render(match, scope);
  };
  const counts = pieces.some((piece) => piece.kind === 'value' && typeof piece.source === 'object' && piece.source.name === MATCH_COUNTER);
  return { ...traits, constant: null, render: counts ? counting : render };
}
