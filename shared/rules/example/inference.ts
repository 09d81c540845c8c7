import type { Rule } from '../kinds/index';

export interface Example {
  from: string;
  to: string;
}

export type Inference = { kind: 'rule'; rule: Rule } | { kind: 'none'; message: string };

/** The fields of a Replace rule, or of a Script rule, that fits the examples. */
export type Guess = ({ find: string; replace: string; regex: boolean } | { script: string }) & {
  /** It would change nearly any name, so it needs a file filter. */
  isBroad: boolean;
};
