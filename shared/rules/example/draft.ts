import type { Rule } from '../kinds/index';
import type { RuleFile } from '../core/types';
import type { Outcome } from './evidence';

/** The files that a stack is limited to. */
export interface Reach {
  only: string;
  except: string;
  covers(file: RuleFile): boolean;
  cost: number;
}

/** A stack, tried on the witnesses. */
export interface Trial {
  /** How far-fetched it is in itself. */
  cost: number;
  outcomes: Outcome[];
  /** The example's number, where it is taken for a count that starts at no usual place. */
  oddCount?: string;
  rules(): Rule[];
  /** Stacks of forms that may do the same. */
  restatements(): Rule[][];
}

/** A way to explain the examples, before it is limited to some files. */
export interface Draft {
  /** It would change nearly any name. */
  isBroad: boolean;
  /** The new name keeps nothing of the old one. */
  discardsName: boolean;
  /** The words of the new name that it does not get from the old one; '' for a count or a sum. */
  fixedWords: string[];
  /** It reads a date or a number and writes it anew, so digits that do not come back are not lost. */
  respellsValues: boolean;
  trials(reach: Reach): Trial[];
}

export const unfit = ({ path }: RuleFile): Outcome => ({ path, fits: false });

/** Names that say nothing, to tell a broad rule by. */
export const BLANK_STEMS = ['Zq', 'zq'];
