import type { Rule } from '../kinds/index';

export interface Example {
  from: string;
  to: string;
}

export type Inference = { kind: 'rule'; rule: Rule } | { kind: 'none'; message: string };
