import type { Rule } from '../kinds/index';
import type { RuleFile } from '../core/types';

/** `file` is an index into the files; `to` is a path from the given folder, and the old one for a name that stays. */
export interface Example {
  file: number;
  to: string;
}

export interface Question {
  /** In the numbering order. */
  files: readonly RuleFile[];
  examples: readonly Example[];
  /** Runs the stretches of the search that never wait, so that a caller can watch them for a stall. */
  guard: <Result>(work: () => Result) => Result;
}

/** Where a rule comes from. */
export interface Origin {
  /** Their places among the question's examples. */
  examples: number[];
  /** What each part of its pattern is in the first example that it changes. */
  parts: { group: number; text: string }[];
}

/** `File` is how a file is referred to. */
export interface Answer<File> {
  kind: 'rules';
  rules: Rule[];
  /** By each rule's id. */
  origins?: Record<string, Origin>;
  /** How many names the rules change, the examples' included. */
  changed: number;
  /** Files that the rules leave alone, though no example says so. */
  unfit: File[];
  /** Files on which the likely rules disagree, with the chosen rules' path first. */
  doubts: { file: File; answers: string[] }[];
}

export type Inference<File> = Answer<File> | { kind: 'none'; message: string };
