/** One pattern with one template: how it is written as a rule. */
import { newRule, type Rule } from '../kinds/index';
import { isWhole } from './alignments';
import { counterToken, type Counting } from './counters';
import type { Piece } from './pieces';
import { sourceOf, type Option, type Segment } from './segments';
import type { View } from './views';
import { escapeTemplate } from './words';

export interface Program {
  view: View;
  /** The example that it was cut from, as the view sees it. */
  source: string;
  target: string;
  pieces: readonly Piece[];
  segments: readonly Segment[];
  /** One for each segment. */
  options: readonly Option[];
  counting: Counting | null;
}

type Copy = Piece & { kind: 'copy' };

/** The index of a copy's segment; -1 for all that the pattern matched. */
export const segmentOf = ({ segments, source }: Pick<Program, 'segments' | 'source'>, { span }: Copy): number =>
  isWhole(span, source) ? -1 : segments.findIndex(({ start, isKept }) => isKept && start === span.start);

export function writeTemplate(
  { pieces, counting }: Program,
  text: (text: string) => string,
  copy: (piece: Copy, needsBraces: boolean) => string,
): string {
  // In braces a group is a chip, and a row of chips with a bare `$2` among them is hard to read.
  const hasChips = pieces.some((piece) => piece.kind === 'copy' && piece.spelling.chain !== '');
  const write = (piece: Piece, index: number): string => {
    if (piece.kind === 'text') return text(piece.text);
    if (piece.kind === 'copy')
      return copy(piece, hasChips || /^\d/.test(pieces[index + 1]?.kind === 'text' ? (pieces[index + 1]?.text ?? '') : ''));
    return piece.kind === 'token' ? `\${${piece.name}${piece.spelling.chain}}` : counting ? counterToken(counting) : '';
  };
  return pieces.map(write).join('');
}

export const writeGroup = (group: number, chain: string, needsBraces: boolean): string =>
  chain === '' && group <= 9 && !needsBraces ? `$${group}` : `\${${group}${chain}}`;

export function asPatternRule(program: Program): Rule {
  const { view, segments, options } = program;
  const body = options.map(({ atoms }, index) => (segments[index]?.isKept ? `(${sourceOf(atoms)})` : sourceOf(atoms))).join('');
  const groupOf = (piece: Copy): number => segments.slice(0, segmentOf(program, piece) + 1).filter(({ isKept }) => isKept).length;
  const replace = writeTemplate(program, escapeTemplate, (piece, needsBraces) =>
    writeGroup(groupOf(piece), piece.spelling.chain, needsBraces),
  );
  return newRule('replace', { find: view.anchors.join('\0').replace('\0', () => body), replace, regex: true, part: view.part });
}
