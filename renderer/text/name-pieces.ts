import { sharedEnd, sharedStart, stretchesOf } from '#shared/compare';

export interface NamePiece {
  text: string;
  changed: boolean;
}

/**
 * Whole words and numbers are compared first; letter by letter, unrelated names would share stray letters.
 * Chinese and Japanese mark no words, so there each character is one.
 */
const WORDS =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]\p{M}*|\p{Lu}?\p{Ll}[\p{Ll}\p{M}]*|(?:\p{Lu}\p{M}*)+(?!\p{Ll})|\p{Lo}[\p{Lo}\p{M}]*|\p{N}+|.[\p{M}\p{Emoji_Modifier}]*(?:\u200d.\p{M}*)*/gsu;
const LETTERS = /.[\p{M}\p{Emoji_Modifier}]*(?:\u200d.\p{M}*)*/gsu;
/** Past this many differing words, the names are shown as one change. */
const MAX_WORD_EDITS = 40;

export const lettersOf = (text: string): string[] => text.match(LETTERS) ?? [];

function add(pieces: NamePiece[], text: string, changed: boolean): void {
  const last = pieces.at(-1);
  if (last?.changed === changed) last.text += text;
  else pieces.push({ text, changed });
}

/** Which letters of a changed word are new. What the two versions share counts only if it is too much to be chance. */
function changedLetters(was: string[], is: string[]): (at: number, length: number) => boolean {
  const isEnough = (shared: number): boolean => 2 * shared >= Math.min(was.length, is.length);
  // Digits in the same place are chance however many they are.
  const isInPlace =
    was.length === is.length && !/\p{N}/u.test(was.join('')) && isEnough(was.filter((letter, at) => letter === is[at]).length);
  if (isInPlace) return (at) => was[at] !== is[at];
  // Two numbers of different lengths have nothing in common, unless one is the other with leading zeros.
  const [wasText, isText] = [was.join(''), is.join('')];
  if (was.length !== is.length && /^\d+ \d+$/.test(`${wasText} ${isText}`) && Number(wasText) !== Number(isText)) return () => true;
  const head = sharedStart(was, is);
  const tail = sharedEnd(was, is, head);
  return (at, length) => !isEnough(head + tail) || (at >= head && at < length - tail);
}

/** The extensions that both names end in, such as `.NEF.xmp`. Their dots must not be paired with those in the stem. */
function sharedEnding(oldName: string, newName: string): string {
  const endings = [/(?:\.[^./]+){2}$/, /\.[^./]+$/].map((pattern) => pattern.exec(oldName)?.[0] ?? '');
  return endings.find((ending) => ending !== '' && newName.endsWith(ending)) ?? '';
}

const signsOf = (text: string): string => text.replace(/[\p{L}\p{M}\p{N}]/gu, '');
const keepsNoLetter = (pieces: NamePiece[]): boolean => pieces.every(({ text, changed }) => changed || signsOf(text) === text);

/** Each name in pieces, with those that differ marked. */
export function markChanges(oldName: string, newName: string): Record<'before' | 'after', NamePiece[]> {
  const pieces: Record<'before' | 'after', NamePiece[]> = { before: [], after: [] };
  const kept = sharedEnding(oldName, newName);
  const [oldRest, newRest] = [oldName.slice(0, oldName.length - kept.length), newName.slice(0, newName.length - kept.length)];
  const stretches = stretchesOf(oldRest.match(WORDS) ?? [], newRest.match(WORDS) ?? [], MAX_WORD_EDITS);
  for (const { before, after, isShared } of stretches ?? [{ before: [oldRest], after: [newRest], isShared: false }]) {
    const [was, is] = [lettersOf(before.join('')), lettersOf(after.join(''))];
    const isChanged = isShared ? () => false : changedLetters(was, is);
    was.forEach((letter, at) => add(pieces.before, letter, isChanged(at, was.length)));
    is.forEach((letter, at) => add(pieces.after, letter, isChanged(at, is.length)));
  }
  // A stray `_` or space is all that two unrelated names share.
  if (pieces.before.length > 1 && signsOf(oldRest) !== oldRest && keepsNoLetter(pieces.before) && signsOf(oldRest) !== signsOf(newRest)) {
    pieces.before = [{ text: oldRest, changed: true }];
    pieces.after = [{ text: newRest, changed: true }];
  }
  if (kept !== '') for (const side of [pieces.before, pieces.after]) add(side, kept, false);
  return pieces;
}
