import { ComposedText, composeLetters, hasMarks, namesLooseAccent, needlesInAnyForm } from '../text/accents';
import type { Needles } from '../core/types';
import type { PatternMatch } from './helper-groups';

/** The part of a pattern that this file needs. */
interface Searching {
  needles: Needles | null;
  test(text: string): boolean;
  exec(text: string, from: number): PatternMatch | null;
}

const MARK_ESCAPE = /\\[pP]\{(?:\w+=)?(?:M[nce]?|\w*Mark|Dia(?:critic)?|Inherited)\}|\\(?:u03[0-6][\da-f]|[ux]\{0*3[0-6][\da-f]\})/i;

/** Groups carry no places, so each is found by its text. It gets its stored form back, and `$1` changes no byte. */
function asStored(match: PatternMatch, composed: ComposedText): PatternMatch {
  const { index } = match;
  const found = match[0];
  const stored = (group: string): string => {
    const offset = found.indexOf(group);
    const [start, end] = [index + offset, index + offset + group.length];
    if (offset < 0 || !composed.isBetweenLetters(start) || !composed.isBetweenLetters(end)) return group;
    return composed.stored.slice(composed.toStored(start), composed.toStored(end));
  };
  for (const [number, group] of match.entries()) if (group) match[number] = stored(group);
  const { groups = {} } = match;
  for (const [name, group] of Object.entries(groups)) if (group) groups[name] = stored(group);
  if (match.began !== undefined) match.began = composed.toStored(match.began);
  match.index = composed.toStored(index);
  return match;
}

function execComposed(pattern: Searching, composed: ComposedText, from: number): PatternMatch | null {
  for (let at = composed.fromStored(from); at <= composed.text.length;) {
    const match = pattern.exec(composed.text, at);
    if (!match) break;
    if (composed.isBetweenLetters(match.index) && composed.isBetweenLetters(match.index + match[0].length))
      return asStored(match, composed);
    at = match.index + 1;
  }
  return null;
}

/** Compiles a pattern that finds accented letters however they are stored, unless it asks for marks themselves. */
export function inAnyForm<Pattern extends Searching>(typed: string, compile: (text: string) => Pattern): Pattern {
  if (MARK_ESCAPE.test(typed) || namesLooseAccent(typed)) return compile(typed);
  const pattern = compile(composeLetters(typed));
  let lastText = '';
  let composed: ComposedText | null = null;
  const exec: Searching['exec'] = (text, from) => {
    if (text !== lastText) composed = hasMarks(text) ? new ComposedText(text) : null;
    lastText = text;
    return composed ? execComposed(pattern, composed, from) : pattern.exec(text, from);
  };
  const test = (text: string): boolean => (hasMarks(text) ? exec(text, 0) !== null : pattern.test(text));
  return { ...pattern, needles: needlesInAnyForm(pattern.needles), exec, test };
}
