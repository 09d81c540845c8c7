import { stretchesOf } from '#shared/compare';
import { recentAnswers } from './recent-answers';

export interface NamePiece {
  text: string;
  changed: boolean;
}

/**
 * Whole words and numbers are compared; letter by letter, unrelated names would share stray letters.
 * Chinese and Japanese mark no words, so there each character is one.
 */
const WORDS = /(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}]\p{M}*)+|.[\p{M}\p{Emoji_Modifier}]*(?:\u200d.\p{M}*)*/gsu;
/** `page7` is a word and a number, while a code such as `s01e01` is one word. */
const WORD_AND_NUMBER = /^([\p{L}\p{M}]{3,})(\p{N}+)$/u;
const LETTERS = /.[\p{M}\p{Emoji_Modifier}]*(?:\u200d.\p{M}*)*/gsu;
/** Past this many differing words, the names are shown as one change. */
const MAX_WORD_EDITS = 40;

export const lettersOf = (text: string): string[] => text.match(LETTERS) ?? [];

function wordsOf(text: string): string[] {
  const words: string[] = [];
  for (const word of text.match(WORDS) ?? []) words.push(...(WORD_AND_NUMBER.exec(word)?.slice(1) ?? [word]));
  return words;
}

function add(pieces: NamePiece[], text: string, changed: boolean): void {
  const last = pieces.at(-1);
  if (last?.changed === changed) last.text += text;
  else pieces.push({ text, changed });
}

/** The extensions that both names end in, such as `.NEF.xmp`. Their dots must not be paired with those in the stem. */
function sharedEnding(oldName: string, newName: string): string {
  const endings = [/(?:\.[^./]+){2}$/, /\.[^./]+$/].map((pattern) => pattern.exec(oldName)?.[0] ?? '');
  return endings.find((ending) => ending !== '' && newName.endsWith(ending)) ?? '';
}

const signsOf = (text: string): string => text.replace(/[\p{L}\p{M}\p{N}]/gu, '');
const keepsNoLetter = (pieces: NamePiece[]): boolean => pieces.every(({ text, changed }) => changed || signsOf(text) === text);

type Marks = Record<'before' | 'after', NamePiece[]> & { isAllNew: boolean };

function compareNames(oldName: string, newName: string): Marks {
  const pieces: Record<'before' | 'after', NamePiece[]> = { before: [], after: [] };
  const kept = sharedEnding(oldName, newName);
  const [oldRest, newRest] = [oldName.slice(0, oldName.length - kept.length), newName.slice(0, newName.length - kept.length)];
  const stretches = stretchesOf(wordsOf(oldRest), wordsOf(newRest), MAX_WORD_EDITS);
  for (const { before, after, isShared } of stretches ?? [{ before: [oldRest], after: [newRest], isShared: false }]) {
    if (before.length > 0) add(pieces.before, before.join(''), !isShared);
    if (after.length > 0) add(pieces.after, after.join(''), !isShared);
  }
  // A stray `_` or space is all that two unrelated names share.
  if (pieces.before.length > 1 && signsOf(oldRest) !== oldRest && keepsNoLetter(pieces.before) && signsOf(oldRest) !== signsOf(newRest)) {
    pieces.before = [{ text: oldRest, changed: true }];
    pieces.after = [{ text: newRest, changed: true }];
  }
  const isAllNew = signsOf(oldRest) !== oldRest && keepsNoLetter(pieces.before);
  if (kept !== '') for (const side of [pieces.before, pieces.after]) add(side, kept, false);
  return { ...pieces, isAllNew };
}

const knownMarks = recentAnswers<Marks>();

/** Each name in pieces, with the words that differ marked. `isAllNew` if the two share no word. */
export const markChanges = (oldName: string, newName: string): Marks =>
  knownMarks(`${oldName}\0${newName}`, () => compareNames(oldName, newName));
