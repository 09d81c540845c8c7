import { diffArrays } from 'diff';

export interface NamePiece {
  text: string;
  changed: boolean;
}

/** Whole words and numbers are compared first; letter by letter, unrelated names would share stray letters. Chinese and Japanese mark no words. */
const WORDS =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]\p{M}*|\p{Lu}?\p{Ll}[\p{Ll}\p{M}]*|(?:\p{Lu}\p{M}*)+(?!\p{Ll})|\p{Lo}[\p{Lo}\p{M}]*|\p{N}+|.[\p{M}\p{Emoji_Modifier}]*(?:\u200d.\p{M}*)*/gsu;
const LETTERS = /.[\p{M}\p{Emoji_Modifier}]*(?:\u200d.\p{M}*)*/gsu;
/** Past this many differing words, the names are shown as one change. */
const MAX_WORD_EDITS = 40;

export const lettersOf = (text: string): string[] => text.match(LETTERS) ?? [];

function add(pieces: NamePiece[], text: string, changed: boolean): void {
  const last = pieces.at(-1);
  if (last?.changed === changed) last.text += text;
  else if (text !== '') pieces.push({ text, changed });
}

/** The letters that both share at their start and at their end, unless so few that they are chance. */
function sharedEnds(before: string[], after: string[]): [head: number, tail: number] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return 2 * (head + tail) >= shorter ? [head, tail] : [0, 0];
}

/** Each name in pieces, with those that differ marked. */
export function diffNames(oldName: string, newName: string): { before: NamePiece[]; after: NamePiece[] } {
  const before: NamePiece[] = [];
  const after: NamePiece[] = [];
  let [removed, added] = ['', ''];
  const addChange = (): void => {
    const [was, is] = [lettersOf(removed), lettersOf(added)];
    const [head, tail] = sharedEnds(was, is);
    const isLetterForLetter =
      was.length === is.length && 2 * was.filter((letter, at) => letter === is[at]).length >= was.length && !/\p{N}/u.test(removed);
    for (const [pieces, letters] of [
      [before, was],
      [after, is],
    ] as const) {
      letters.forEach((letter, at) =>
        add(pieces, letter, isLetterForLetter ? was[at] !== is[at] : at >= head && at < letters.length - tail),
      );
    }
    [removed, added] = ['', ''];
  };

  const parts = diffArrays(oldName.match(WORDS) ?? [], newName.match(WORDS) ?? [], { maxEditLength: MAX_WORD_EDITS });
  if (!parts) [removed, added] = [oldName, newName];
  for (const part of parts ?? []) {
    const text = part.value.join('');
    if (part.removed) removed += text;
    else if (part.added) added += text;
    else {
      addChange();
      add(before, text, false);
      add(after, text, false);
    }
  }
  addChange();
  return { before, after };
}
