import { create } from 'zustand';
import { pathUnder } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { addExample, useByHand } from '../job/by-hand';
import { onNewJob } from '../job/life';
import { adjust } from '../job/preview';
import { useRecipe } from '../job/recipe';
import { notifyBriefly } from '../ui/notices';
import { takeOverNaming } from './take-over';

interface ExampleState {
  fit: { changed: number; unfit: number; companions: number } | null;
  /** By full path: the new paths that the likely rules give. */
  doubts: ReadonlyMap<string, readonly string[]>;
}

const NONE: ExampleState = { fit: null, doubts: new Map() };

export const useExample = create<ExampleState>(() => NONE);
onNewJob(() => useExample.setState(NONE));
// Whoever turns to the rules has passed the offer by.
useRecipe.subscribe(() => useByHand.getState().offered && useByHand.setState({ offered: false, failure: null, suggestion: null }));

/** Finds what the other names would become. No rule changes until the person accepts. */
export async function suggestNames(): Promise<void> {
  const { examples } = useByHand.getState();
  const result = await engine.suggestNames({ examples: examples.map(({ path, to }) => ({ from: path, to })) });
  const now = useByHand.getState();
  if (now.examples !== examples || !now.offered) return;
  if (result.kind === 'none') useByHand.setState({ failure: result.message });
  else useByHand.setState({ suggestion: { count: result.count, paths: new Map(result.paths) } });
}

export async function doTheSame(): Promise<void> {
  const { examples, made } = useByHand.getState();
  const result = await engine.inferRules({ examples: examples.map(({ path, to }) => ({ from: path, to })), base: null });
  if (useByHand.getState().examples !== examples) return;
  if (result.kind === 'none') return useByHand.setState({ offered: true, failure: result.message });
  const { rules, changed, unfit, doubts, companions } = result;
  const switchedOff = takeOverNaming(
    rules,
    made.rules.map(({ id }) => id),
  );
  adjust({ kind: 'names', names: examples.map(({ path }) => ({ path, name: null })) });
  useByHand.setState({ offered: false, suggestion: null, made: { rules, examples, origins: result.origins } });
  useExample.setState({
    fit: { changed, unfit: unfit.length, companions },
    doubts: new Map(doubts.map(({ file, answers }) => [file, answers])),
  });
  if (switchedOff) notifyBriefly('The new rule makes the whole name, so the other rules for names are switched off.');
}

/** Takes one of a doubtful row's answers, a path from the given folder, as the next example. */
export function pickAnswer(row: Row, answer: string): Promise<void> {
  const folders = row.relativePath.split('/').slice(0, -1);
  addExample(row, folders.length === 0 ? answer : (pathUnder(folders.join('/'), answer) ?? '../'.repeat(folders.length) + answer));
  return doTheSame();
}
