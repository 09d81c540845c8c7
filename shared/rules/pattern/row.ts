/** What a pattern without a literal can still promise: `\d{3}-\d{4}` needs eight digits or hyphens in a row. */
import type { AST } from '@eslint-community/regexpp';
import type { CharacterRow } from '../core/types';

/** A shorter row is in nearly every file, and a search for it cannot leap. */
const MIN_ROW_CHARS = 4;
const NOTHING: CharacterRow = { members: '', length: 0 };

const between = (from: number, to: number): string =>
  String.fromCharCode(...Array.from({ length: to - from + 1 }, (_unset, at) => from + at));

/** Null unless they are all ASCII. */
function membersOf(node: AST.Element | AST.CharacterClassElement): string | null {
  if (node.type === 'Character') return node.value < 0x80 ? String.fromCharCode(node.value) : null;
  if (node.type === 'CharacterClassRange') return node.max.value < 0x80 ? between(node.min.value, node.max.value) : null;
  if (node.type === 'CharacterSet') return node.kind === 'digit' && !node.negate ? '0123456789' : null;
  if (node.type !== 'CharacterClass' || node.negate) return null;
  const members = node.elements.map(membersOf);
  return members.includes(null) ? null : members.join('');
}

const followedBy = (one: CharacterRow, other: CharacterRow): CharacterRow => ({
  members: [...new Set(one.members + other.members)].join(''),
  length: one.length + other.length,
});

/** One row that any of them is. */
function either(rows: (CharacterRow | null)[]): CharacterRow | null {
  const known = rows.filter((row) => row !== null);
  if (known.length < rows.length) return null;
  return { ...known.reduce(followedBy, NOTHING), length: known.reduce((least, { length }) => Math.min(least, length), Infinity) };
}

/** The row that each of the element's matches is, from end to end. */
function wholeRow(element: AST.Element): CharacterRow | null {
  if (element.type === 'Assertion') return NOTHING;
  if (element.type === 'Quantifier') {
    const once = wholeRow(element.element);
    return once && { ...once, length: once.length * element.min };
  }
  if (element.type === 'Group' || element.type === 'CapturingGroup') {
    const sequence = ({ elements }: AST.Alternative): CharacterRow | null =>
      elements.map(wholeRow).reduce((row, next) => row && next && followedBy(row, next), NOTHING);
    return either(element.alternatives.map(sequence));
  }
  const members = membersOf(element);
  // A rule sees other line endings than the bytes have.
  return members === null || /[\r\n]/.test(members) ? null : { members, length: 1 };
}

function longestRow({ elements }: AST.Alternative): CharacterRow {
  let [best, row] = [NOTHING, NOTHING];
  for (const next of elements.map(wholeRow)) {
    row = next ? followedBy(row, next) : NOTHING;
    if (row.length > best.length) best = row;
  }
  return best;
}

/** `tree` is of the pattern's form for any text. */
export function rowOf(tree: AST.Pattern, ignoreCase: boolean): CharacterRow | null {
  const row = either(tree.alternatives.map(longestRow));
  if (!row || row.length < MIN_ROW_CHARS) return null;
  if (!ignoreCase) return row;
  // The Kelvin sign is a K, and the long s an S.
  return /[ks]/i.test(row.members) ? null : { ...row, members: row.members.toLowerCase() + row.members.toUpperCase() };
}
