/** What a pattern's syntax tree tells of the text that it can match. */
import { visitRegExpAST, type AST } from '@eslint-community/regexpp';

const MAX_NEEDLES = 32;
const MAX_CLASS_NEEDLES = 8;
/** Looking for these first would only slow a search. */
const COMMON = /[\w\t-\r .,;:()/'"=*-]/;

export interface Analysis {
  /** Text that the pattern finds a match in holds one of these. */
  needles: string[] | null;
  /** The one text that the pattern matches, if it is that simple. */
  literal: string | null;
  groupCount: number;
  groupNames: string[];
  beyondAscii: boolean;
  /** It names the byte-order mark. */
  seesMark: boolean;
  /** It names a carriage return. */
  rawEndings: boolean;
  /** Its matches are never empty, hold no line feed and do not depend on where the text starts or ends. */
  staysInLine: boolean;
  /** It is plain text, or a choice of such. */
  isPlain: boolean;
  /** It starts with `.*` or `.+`, and nothing in it depends on what that took. */
  startsWithAnything: boolean;
}

const isLineEnding = (code: number): boolean => code === 10 || code === 13;

/** Long needles are rare, and few are quick to look for. */
const worth = (needles: string[] | null): number =>
  needles ? Math.min(...needles.map(({ length }) => length)) - needles.length / 16 : -Infinity;

function needlesOfClass({ negate, elements }: AST.CharacterClass): string[] | null {
  const rare = elements
    .flatMap((member) => (member.type === 'Character' ? String.fromCodePoint(member.value) : []))
    .filter((one) => !COMMON.test(one));
  return !negate && rare.length === elements.length && rare.length > 0 && rare.length <= MAX_CLASS_NEEDLES ? rare : null;
}

function needlesOfElement(element: AST.Element): string[] | null {
  switch (element.type) {
    case 'Character':
      return isLineEnding(element.value) ? null : [String.fromCodePoint(element.value)];
    case 'CharacterClass':
      return needlesOfClass(element);
    case 'Group':
    case 'CapturingGroup':
      return needlesOf(element.alternatives);
    case 'Quantifier':
      return element.min > 0 ? needlesOfElement(element.element) : null;
    case 'Assertion':
      return 'alternatives' in element && !element.negate ? needlesOf(element.alternatives) : null;
    default:
      return null;
  }
}

function needlesOfSequence({ elements }: AST.Alternative): string[] | null {
  let best: string[] | null = null;
  let run = '';
  for (const element of elements) {
    const extendsRun = element.type === 'Character' && !isLineEnding(element.value);
    run = extendsRun ? run + String.fromCodePoint(element.value) : '';
    const found = extendsRun ? [run] : needlesOfElement(element);
    if (worth(found) > worth(best)) best = found;
  }
  return best;
}

function needlesOf(alternatives: AST.Alternative[]): string[] | null {
  const all = new Set<string>();
  for (const alternative of alternatives) {
    const needles = needlesOfSequence(alternative);
    if (!needles || all.size + needles.length > MAX_NEEDLES) return null;
    for (const needle of needles) all.add(needle);
  }
  return [...all];
}

function canBeEmpty(node: AST.Element | AST.Pattern): boolean {
  if (node.type === 'Assertion' || node.type === 'Backreference') return true;
  if (node.type === 'Quantifier') return node.min === 0 || canBeEmpty(node.element);
  return 'alternatives' in node && node.alternatives.some(({ elements }) => elements.every(canBeEmpty));
}

function literalOf({ alternatives: [only, second] }: AST.Pattern): string | null {
  if (!only || second) return null;
  let literal = '';
  for (const element of only.elements) {
    // Half of a surrogate pair must not match inside a whole one.
    if (element.type !== 'Character' || (element.value & ~0x7ff) === 0xd800) return null;
    literal += String.fromCodePoint(element.value);
  }
  return literal || null;
}

/** What every match starts with, if that is one thing. */
function firstElement({ alternatives: [only, second] }: AST.Pattern | AST.Group | AST.CapturingGroup): AST.Element | undefined {
  const first = second ? undefined : only?.elements[0];
  return first?.type === 'Group' || first?.type === 'CapturingGroup' ? firstElement(first) : first;
}

export function analyse(tree: AST.Pattern): Analysis {
  const first = firstElement(tree);
  const analysis: Analysis = {
    needles: needlesOf(tree.alternatives),
    literal: literalOf(tree),
    groupCount: 0,
    groupNames: [],
    beyondAscii: false,
    seesMark: false,
    rawEndings: false,
    staysInLine: !canBeEmpty(tree),
    isPlain: tree.alternatives.every(({ elements }) => elements.every(({ type }) => type === 'Character')),
    startsWithAnything: first?.type === 'Quantifier' && first.max === Infinity && ['[^]', '[^\\n]'].includes(first.element.raw),
  };
  const checkSet = (node: AST.CharacterClass | AST.CharacterSet): void => {
    if (analysis.staysInLine && node.parent.type !== 'CharacterClass' && new RegExp(node.raw, 'u').test('\n')) analysis.staysInLine = false;
  };
  visitRegExpAST(tree, {
    onCapturingGroupEnter({ name }) {
      analysis.groupCount++;
      if (name !== null) analysis.groupNames.push(name);
    },
    onCharacterEnter({ value, parent }) {
      if (value > 0x7f) analysis.beyondAscii = true;
      if (value === 0xfeff && parent.type !== 'CharacterClassRange') analysis.seesMark = true;
      if (value === 13) analysis.rawEndings = true;
      if (value === 10 && (parent.type === 'Alternative' || parent.type === 'Quantifier')) analysis.staysInLine = false;
    },
    onAssertionEnter({ kind }) {
      if (kind === 'start' || kind === 'end') analysis.staysInLine = false;
    },
    onBackreferenceEnter() {
      analysis.startsWithAnything = false;
    },
    onCharacterClassEnter: checkSet,
    onCharacterSetEnter: checkSet,
  });
  return analysis;
}
