import { create } from 'zustand';
import { baseName } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { adjust } from './preview';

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
