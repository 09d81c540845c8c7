import * as z from 'zod';
import type { CompileContext, CompiledRule } from '../primitives';
import { changeCase } from './change-case';
import { cleanUp } from './clean-up';
import { extension } from './extension';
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
import { split } from './split';
import { tidy } from './tidy';

/** Every kind under its own name, in the order of the menu. */
export const ruleKinds = {
  replace,
  newName,
  insert,
  remove,
  changeCase,
  number,
  extension,
  cleanUp,
  moveInto,
  lines,
  tidy,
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

export const describeRule = (rule: Rule): string => kindOf(rule).describe(rule) + (rule.only.trim() === '' ? '' : ` (only ${rule.only})`);

export const compileRule = async (rule: Rule, context: CompileContext): Promise<CompiledRule> => kindOf(rule).compile(rule, context);
