import type { Stack } from '#shared/rules/core/types';
import type { Spool } from '../../formats/patch/writer';
import type { Pace } from '../../system/pace';
import type { ContentsPass } from '../passes/contents-pass';
import type { NamesPass } from '../passes/names-pass';
import type { Entry, LeftOut } from '../scan/entry';
import type { ContentCache } from '../state/content-cache';
import type { Findings } from '../state/findings';
import type { PassContext } from '../state/pass';
import type { RuleTally } from '../state/rule-tally';

export interface PreviewInput extends Omit<PassContext, 'stack' | 'clash' | 'signal'> {
  /** The rows on screen. */
  visible: Entry[];
  /** Another keystroke is likely to overtake this preview. */
  isTyping: boolean;
  /** Unsure mentions become unticked changes, for a client that has ticks. */
  offersMentions?: boolean;
  contentsFor: (stack: Stack) => ContentCache;
}

/** What the status reads while the stages are still running. */
export interface Progress {
  readonly beganMs: number;
  /** False until it is known which passes will run, and so which rows are pending. */
  started: boolean;
  /** Whether the result rests on more than names. */
  looksInside: boolean;
  /** From 0 to 1: how far the reading of metadata has got, which comes before the passes. */
  shareRead?: number;
  names: NamesPass | null;
  contents: ContentsPass | null;
  tally: RuleTally;
}

/** What every stage is given, beside the value of the stage before it. */
export interface StageContext extends PreviewInput, PassContext {
  findings: Findings;
  progress: Progress;
  pace: Pace;
  /** Null where no rule looks at contents. */
  contents: ContentCache | null;
  /** For patches that are made after the rules have run. It is closed when the preview ends. */
  spool: () => Spool;
  close: () => void;
}

export interface Rows {
  /** In the order of numbering. */
  entries: readonly Entry[];
  /** What the rules never saw, each with the reason. A later stage may only append to it. */
  leftOut: readonly LeftOut[];
}
