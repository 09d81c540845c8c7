import { create } from 'zustand';
import { baseName } from '#shared/plan/names';
import { MAX_EXAMPLES } from '#shared/protocol/example';
import type { Row } from '#shared/protocol/preview';
import type { Origin } from '#shared/rules/example/inference';
import type { Rule } from '#shared/rules/kinds/index';
import { adjust } from './preview';

interface ByHandState {
  /** The path of the row whose name is being typed. */
  editing: string | null;
  /** What has been typed. It is kept here because the row goes when it scrolls out of view. */
  draft: string | null;
  examples: { path: string; to: string }[];
  /** Whether to offer a rule from the examples, and why none fits. */
  offered: boolean;
  failure: string | null;
  /** What the others would become: how many change, and their new paths from the given folder by their full paths. */
  suggestion: { count: number; paths: ReadonlyMap<string, string> } | null;
  /** The rules made from examples, as they were made. Those made from more take their place. */
  made: { rules: Rule[]; examples: ByHandState['examples']; origins?: Record<string, Origin> };
}

const NONE: ByHandState = {
  editing: null,
  draft: null,
  examples: [],
  offered: false,
  failure: null,
  suggestion: null,
  made: { rules: [], examples: [] },
};

export const useByHand = create<ByHandState>(() => NONE);

export const forgetExamples = (): void => useByHand.setState(NONE);
export const editName = (path: string | null): void => useByHand.setState({ editing: path, draft: null });

/** A name that is the file's own says that it stays. */
export function addExample({ path }: Row, name: string | null): void {
  const examples = useByHand.getState().examples.filter((example) => example.path !== path);
  if (name !== null) examples.push({ path, to: name });
  useByHand.setState({ examples: examples.slice(-MAX_EXAMPLES), failure: null, suggestion: null });
}

/** Null gives the name back to the rules. */
export function nameByHand(row: Row, name: string | null): void {
  adjust({ kind: 'name', path: row.path, name });
  addExample(row, name);
  useByHand.setState(({ examples }) => ({ offered: name !== null && examples.some(({ path, to }) => to !== baseName(path)) }));
}
