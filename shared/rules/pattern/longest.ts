/** POSIX takes the longest match at a place, and JavaScript the first that it finds. This makes up the difference. */
import { visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { characterAt, cutsPair } from '../text/characters';

/** Places in a text, as stretches that include both ends. */
type Places = [from: number, to: number][];
/** All the places where a part of the pattern can end, if it starts at any of `starts`. */
type Step = (text: string, starts: Places) => Places;

export type Lengthen = (text: string, match: RegExpExecArray) => RegExpExecArray;

/** How many characters a node matches; NaN if that varies. */
function widthOf(node: AST.Element | AST.Alternative | AST.Pattern): number {
  if (node.type === 'Assertion') return 0;
  if (node.type === 'Alternative') return node.elements.reduce((sum, element) => sum + widthOf(element), 0);
  if (node.type === 'Quantifier') return node.min === node.max ? node.min * widthOf(node.element) : NaN;
  return 'alternatives' in node ? node.alternatives.map(widthOf).reduce((a, b) => (a === b ? a : NaN)) : 1;
}

/** In a row of fixed parts and greedy repeats of one character, the first match is always the longest. */
function mayStopShort(node: AST.Element | AST.Pattern): boolean {
  if (node.type === 'Quantifier') return widthOf(node.element) !== 1 && Number.isNaN(widthOf(node));
  if (!('alternatives' in node) || !Number.isNaN(widthOf(node))) return false;
  return node.alternatives.length > 1 || node.alternatives.some(({ elements }) => elements.some(mayStopShort));
}

function merged(places: Places): Places {
  if (places.length < 2) return places;
  const result: Places = [];
  for (const [from, to] of places.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to);
    else result.push([from, to]);
  }
  return result;
}

/** With `most`, the source is one character, which may stand up to that many times. */
function native(source: string, flags: string, most?: number): Step {
  const regex = new RegExp(most === undefined ? source : `${source}{0,${most === Infinity ? '' : most}}`, flags);
  return (text, starts) => {
    const ends: Places = [];
    for (const [from, to] of starts) {
      for (let at = from; at <= to; at++) {
        regex.lastIndex = at;
        if (cutsPair(text, at) || !regex.test(text)) continue;
        ends.push([most === undefined ? regex.lastIndex : at, regex.lastIndex]);
        if (most === Infinity) at = regex.lastIndex;
      }
    }
    return merged(ends);
  };
}

function repeated(once: Step, { min, max }: AST.Quantifier): Step {
  return (text, starts) => {
    let newest = starts;
    for (let count = 0; count < min && newest.length > 0; count++) newest = once(text, newest);
    const seen = new Set<number>();
    const ends: Places = [];
    for (let count = min; newest.length > 0; count++) {
      const fresh: Places = [];
      for (const [from, to] of newest) {
        for (let at = from; at <= to; at++) if (seen.size < seen.add(at).size) fresh.push([at, at]);
        ends.push([from, to]);
      }
      newest = count < max ? once(text, merged(fresh)) : [];
    }
    return merged(ends);
  };
}

const inTurn =
  (steps: Step[]): Step =>
  (text, starts) =>
    steps.reduce((places, step) => (places.length > 0 ? step(text, places) : places), starts);

function stepOf(node: AST.Element | AST.Alternative | AST.Pattern, flags: string): Step {
  const isFixed = !Number.isNaN(widthOf(node));
  if (node.type === 'Quantifier' && !isFixed) {
    const { element, min, max } = node;
    if (widthOf(element) !== 1) return repeated(stepOf(element, flags), node);
    return inTurn([native(`${element.raw}{${min}}`, flags), native(element.raw, flags, max - min)]);
  }
  if (node.type === 'Alternative' && !isFixed) return inTurn(node.elements.map((element) => stepOf(element, flags)));
  if (isFixed || !('alternatives' in node)) return native(node.raw, flags);
  const branches = node.alternatives.map((alternative) => stepOf(alternative, flags));
  return (text, starts) => {
    let ends: Places = [];
    for (const branch of branches) ends = ends.concat(branch(text, starts));
    return merged(ends);
  };
}

/** Null where the first match is the longest anyway, and for a pattern with a back-reference, which keeps the first. */
export function lengthener(tree: AST.Pattern, ignoreCase: boolean): Lengthen | null {
  let refersBack = false;
  visitRegExpAST(tree, { onBackreferenceEnter: () => (refersBack = true) });
  if (refersBack || !mayStopShort(tree)) return null;
  const flags = ignoreCase ? 'iuy' : 'uy';
  const step = stepOf(tree, flags);
  const [toEnd, toLastButOne] = [new RegExp(`(?:${tree.raw})$`, flags), new RegExp(`(?:${tree.raw})(?=[^]$)`, flags)];
  return (text, match) => {
    const { index, 0: found } = match;
    if (index + found.length === text.length) return match;
    const end = step(text, [[index, index]]).at(-1)?.[1] ?? 0;
    if (end <= index + found.length) return match;
    // The groups come from a match that is made to end there. One more character stays in sight, for `\b` and `$`.
    const regex = end === text.length ? toEnd : toLastButOne;
    regex.lastIndex = index;
    return regex.exec(text.slice(0, end + characterAt(text, end).length)) ?? match;
  };
}
