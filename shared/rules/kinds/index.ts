import * as z from 'zod';
import type { CompileContext, CompiledRule } from '../core/primitives';
import { changeCase } from './change-case';
import { changeDates } from './change-dates';
import { changeNumbers } from './change-numbers';
import { cleanUp } from './clean-up';
import { convert } from './convert';
import { extension } from './extension';
import { fields } from './fields';
import { insert } from './insert';
import type { Kind } from './kind';
import { lines } from './lines';
import { list } from './list';
import { map } from './map';
import { markup } from './markup';
import { moveInto } from './move-into';
import { newName } from './new-name';
import { number } from './number';
import { pairs } from './pairs';
import { remove } from './remove';
import { replace } from './replace';
import { script } from './script';
import { sortByKind } from './sort-by-kind';
import { split } from './split';
import { tidy } from './tidy';

/** Every kind under its own name, in the order of the menu. */
export const ruleKinds = {
  replace,
  newName,
  insert,
  remove,
  fields,
  changeCase,
  number,
  changeNumbers,
  changeDates,
  extension,
  cleanUp,
  moveInto,
  sortByKind,
  lines,
  tidy,
  convert,
  markup,
  split,
  pairs,
  list,
  map,
  script,
};

export type RuleKind = keyof typeof ruleKinds;
type Schema = (typeof ruleKinds)[RuleKind]['schema'];

export const ruleSchema = z.discriminatedUnion('kind', Object.values(ruleKinds).map(({ schema }) => schema) as [Schema, ...Schema[]]);
export type Rule = z.infer<typeof ruleSchema>;
export type RuleOf<K extends RuleKind> = Extract<Rule, { kind: K }>;

export const newRuleId = (): string => Math.random().toString(36).slice(2, 12);

/** A rule with a fresh id, and defaults for the fields not given. */
export function newRule<K extends RuleKind>(kind: K, fields: Partial<Omit<RuleOf<K>, 'kind'>> = {}): RuleOf<K> {
  return ruleSchema.parse({ id: newRuleId(), ...fields, kind }) as RuleOf<K>;
}

const kindOf = (rule: Rule): Kind<z.ZodType<Rule>> => ruleKinds[rule.kind];

/** The files that a rule is limited to, in brackets after a space; '' for all. */
export const describeReach = ({ only, except, containing }: Rule): string =>
  (only.trim() === '' ? '' : ` (only ${only})`) +
  (except.trim() === '' ? '' : ` (but not ${except})`) +
  (containing === '' ? '' : ` (only with “${containing}” inside)`);

export const describeRule = (rule: Rule): string => kindOf(rule).describe(rule) + describeReach(rule);

export const compileRule = async (rule: Rule, context: CompileContext): Promise<CompiledRule> => kindOf(rule).compile(rule, context);
