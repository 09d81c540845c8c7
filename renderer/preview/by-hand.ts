import { create } from 'zustand';
import { baseName } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { notifyBriefly } from '../notices/store';
import { takeOverNaming } from '../rules/take-over';
import { adjust } from './store';

interface ByHandState {
  /** The path of the row whose name is being typed. */
  editing: string | null;
  /** What has been typed. It is kept here because the row goes when it scrolls out of view. */
  draft: string | null;
  examples: { path: string; from: string; to: string }[];
  /** Whether to offer a rule from the examples, and why none fits. */
  offered: boolean;
  failure: string | null;
  /** The rule made from the examples so far; one made from more takes its place. */
  ruleId: string | null;
}

const MAX_EXAMPLES = 20;
const NONE: ByHandState = { editing: null, draft: null, examples: [], offered: false, failure: null, ruleId: null };

export const useByHand = create<ByHandState>(() => NONE);

export const forgetExamples = (): void => useByHand.setState(NONE);
export const editName = (path: string | null): void => useByHand.setState({ editing: path, draft: null });

/** Null gives the name back to the rules. */
export function nameByHand({ path }: Row, name: string | null): void {
  adjust({ kind: 'name', path, name });
  const examples = useByHand.getState().examples.filter((example) => example.path !== path);
  if (name !== null) examples.push({ path, from: baseName(path), to: name });
  useByHand.setState({ examples: examples.slice(-MAX_EXAMPLES), offered: name !== null && name !== baseName(path), failure: null });
}

export async function doTheSame(): Promise<void> {
  const { examples, ruleId } = useByHand.getState();
  const inference = await engine.inferRule({ examples: examples.map(({ from, to }) => ({ from, to })) });
  if (inference.kind === 'none') return useByHand.setState({ failure: inference.message });
  const { id, switchedOff } = takeOverNaming(inference.rule, ruleId);
  for (const { path } of examples) adjust({ kind: 'name', path, name: null });
  useByHand.setState({ offered: false, ruleId: id });
  if (switchedOff) notifyBriefly('The new rule makes the whole name, so the other rules for names are switched off.');
}
