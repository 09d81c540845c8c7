import { hasMarks } from '../text/accents';
import { resumeAfter } from '../pattern/helper-groups';
import type { Pattern } from '../pattern/pattern';
import type { Replacer, Rewriter, Scope } from '../core/primitives';
import type { Template } from '../template/render';

/** Which matches are replaced: the one numbered `first`, counted from 1, and with `all` those after it too. */
export interface Occurrences {
  first: number;
  all: boolean;
}

const EVERY: Occurrences = { first: 1, all: true };

function substituteLiteral(find: string, put: string, { first, all }: Occurrences, text: string, out: Replacer): boolean {
  let seen = 0;
  for (let at = text.indexOf(find); at >= 0; at = text.indexOf(find, at + find.length)) {
    if (++seen < first) continue;
    if (put !== find) out.replace(at, at + find.length, put);
    if (!all) break;
  }
  return seen >= first;
}

/** sed's `s`. Tells whether anything was replaced, even by itself. */
export function substitute(pattern: Pattern, template: Template, which: Occurrences, text: string, scope: Scope, out: Replacer): boolean {
  if (pattern.literal !== null && template.constant !== null && !hasMarks(text))
    return substituteLiteral(pattern.literal, template.constant, which, text, out);
  let seen = 0;
  let lastEnd = -1;
  for (let from = 0; from <= text.length;) {
    const match = pattern.exec(text, from);
    if (!match) break;
    const { index, 0: found } = match;
    const end = index + found.length;
    from = resumeAfter(match);
    // An empty match right after a match does not count.
    if (end === lastEnd) continue;
    lastEnd = end;
    if (++seen < which.first) continue;
    const inserted = template.render(match, scope);
    if (inserted !== found) out.replace(index, end, inserted);
    if (!which.all) break;
  }
  return seen >= which.first;
}

export function substitution(pattern: Pattern, template: Template, which = EVERY): Rewriter {
  // A pattern with needles is quicker on just the lines that hold one.
  const gainsFromOnePass = pattern.literal !== null || pattern.needles === null;
  return {
    needles: pattern.needles,
    beyondAscii: pattern.beyondAscii,
    row: pattern.row,
    seesMark: pattern.seesMark,
    rawEndings: pattern.rawEndings || template.rawEndings,
    addsLines: template.addsLines,
    takesManyLines: which.all && which.first === 1 && pattern.staysInLine && gainsFromOnePass,
    rewrite: (text, scope, out) => void substitute(pattern, template, which, text, scope, out),
  };
}
