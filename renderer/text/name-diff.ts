import { diffArrays } from 'diff';

export interface NamePiece {
  text: string;
  changed: boolean;
}

/** Whole words and numbers are compared first; letter by letter, unrelated names would share stray letters. */
const WORDS =
  /\p{Lu}?\p{Ll}[\p{Ll}\p{M}]*|(?:\p{Lu}\p{M}*)+(?!\p{Ll})|\p{Lo}[\p{Lo}\p{M}]*|\p{N}+|.[\p{M}\p{Emoji_Modifier}]*(?:\u200d.\p{M}*)*/gsu;
const LETTERS = /.[\p{M}\p{Emoji_Modifier}]*(?:\u200d.\p{M}*)*/gsu;
/** Past this many differing words, the names are shown as one change. */
const MAX_WORD_EDITS = 40;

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
    const [was, is] = [removed.match(LETTERS) ?? [], added.match(LETTERS) ?? []];
    const [head, tail] = sharedEnds(was, is);
    for (const [pieces, letters] of [
      [before, was],
      [after, is],
    ] as const) {
      add(pieces, letters.slice(0, head).join(''), false);
      add(pieces, letters.slice(head, letters.length - tail).join(''), true);
      add(pieces, letters.slice(letters.length - tail).join(''), false);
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

/** Shortens the longest unchanged pieces in their middle until the name has about `room` letters, so that its changes stay in view. */
export function fitName(pieces: NamePiece[], room: number): NamePiece[] {
  const MIN_KEPT = 8;
  let excess = pieces.reduce((sum, { text }) => sum + text.length, 0) - room;
  if (excess <= 0) return pieces;
  const fitted = pieces.map((piece) => ({ ...piece }));
  for (const piece of fitted.filter(({ changed }) => !changed).sort((a, b) => b.text.length - a.text.length)) {
    const letters = piece.text.match(LETTERS) ?? [];
    const kept = Math.max(MIN_KEPT, letters.length - excess - 1);
    if (excess <= 0 || kept + 1 >= letters.length) continue;
    piece.text = `${letters.slice(0, Math.ceil(kept / 2)).join('')}…${letters.slice(-Math.floor(kept / 2)).join('')}`;
    excess -= letters.length - kept - 1;
  }
  return fitted;
}
