/** Lines of the list that are edited by hand. */
import { create } from 'zustand';
import { MAX_LINE_EXAMPLES, type LinePlace, type TextLine } from '#shared/protocol/lines';
import type { MatchRow } from '#shared/protocol/matches';
import { engine } from '../bridge/engine';
import { onNewJob } from '../job/life';
import { adjust } from '../job/preview';
import { useRecipe } from '../job/recipe';
import { assumeRows, matchRows } from './store';

interface TypingState {
  /** The line that has the cursor, as it was before. */
  editing: { line: TextLine; cursor: number; isWaiting: boolean } | null;
  /** The lines typed last, for the offer to do the same to the others. */
  examples: { from: string; line: TextLine }[];
  /** The lines that have just followed those examples. */
  followers: TextLine[];
}

const FRESH: TypingState = { editing: null, examples: [], followers: [] };

export const useTyping = create<TypingState>(() => FRESH);

export const forgetLineExamples = (): void => useTyping.setState({ examples: [], followers: [] });

const isSamePlace = (a: LinePlace, b: LinePlace): boolean => a.path === b.path && a.number === b.number && a.hash === b.hash;

/** A document's lines have a place of their own, and are not plain text. */
export const canTypeIn = (row: MatchRow): boolean => row.kind === 'waiting' || (row.kind === 'match' && row.place === undefined);

export function isEditing(row: MatchRow, editing: TypingState['editing']): boolean {
  if (editing?.line.place.path !== row.file.path) return false;
  if (row.kind === 'waiting') return editing.isWaiting && isSamePlace(row.typed.place, editing.line.place);
  return row.kind === 'match' && !editing.isWaiting && row.line === editing.line.place.number;
}

async function lineOf(row: MatchRow): Promise<TextLine | null> {
  return row.kind === 'match' ? engine.readLine({ path: row.file.path, number: row.line }) : row.kind === 'waiting' ? row.typed : null;
}

/** The cursor goes after the text `upTo`, or else to the end. */
export async function startTyping(row: MatchRow, upTo?: string): Promise<void> {
  const line = await lineOf(row);
  if (!line) return;
  const at = upTo === undefined ? -1 : line.text.indexOf(upTo);
  const cursor = at < 0 ? line.text.length : at + (upTo?.length ?? 0);
  useTyping.setState({ editing: { line, cursor, isWaiting: row.kind === 'waiting' } });
}

export function endTyping(editing: NonNullable<TypingState['editing']>, text: string): void {
  const { place, text: shown } = editing.line;
  if (useTyping.getState().editing === editing) useTyping.setState({ editing: null });
  if (text === shown) return;
  const typed = (row: MatchRow): MatchRow => (row.kind === 'match' && isEditing(row, editing) ? { ...row, matches: [], after: text } : row);
  assumeRows(matchRows.usePage.getState().items.map(typed));
  adjust({ kind: 'lines', lines: [{ place, text }] });
  const { examples } = useTyping.getState();
  const from = examples.find(({ line }) => isSamePlace(line.place, place))?.from ?? shown;
  const others = examples.filter(({ line }) => !isSamePlace(line.place, place));
  useTyping.setState({ examples: [...others, { from, line: { place, text } }].slice(-MAX_LINE_EXAMPLES), followers: [] });
}

export function takeBack(lines: readonly TextLine[]): void {
  adjust({ kind: 'lines', lines: lines.map(({ place }) => ({ place, text: null })) });
  forgetLineExamples();
}

export async function takeBackRow(row: MatchRow): Promise<void> {
  const line = await lineOf(row);
  if (line) takeBack([line]);
}

useRecipe.subscribe(forgetLineExamples);
onNewJob(() => useTyping.setState(FRESH));
