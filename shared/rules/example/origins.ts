/** What each rule does to the examples, so that its card can say it in their own words. */
import type { Rule } from '../kinds/index';
import type { RuleFile } from '../core/types';
import type { Origin, Question } from './inference';
import { renamerOf } from './run';
import { unique } from './words';

const MARK = '\u0001';

/** The rule is asked to write its groups, since it alone knows how it cuts a name. */
async function partsOf(rule: Rule, file: RuleFile): Promise<Origin['parts']> {
  if (rule.kind !== 'replace' || !(rule.regex || rule.wildcard)) return [];
  const groups = unique(Array.from(rule.replace.matchAll(/(?<!\\)\$\{?([1-9]\d?)/g), ([, group]) => Number(group))).sort((a, b) => a - b);
  const rename = await renamerOf([{ ...rule, replace: groups.map((group) => `${MARK}\${${group}}`).join('') + MARK }]);
  const texts = rename(file)?.split(MARK).slice(1, -1) ?? [];
  return texts.length === groups.length ? groups.map((group, at) => ({ group, text: texts[at] ?? '' })) : [];
}

/** By each rule's id. An example belongs to the first rule that changes it, and one that stays to the first of all. */
export async function originsOf(rules: readonly Rule[], { files, examples }: Question): Promise<Record<string, Origin>> {
  const origins: Record<string, Origin> = {};
  const olds = examples.map(({ file }) => files[file] as RuleFile);
  let names = olds;
  for (const rule of rules) {
    const rename = await renamerOf([rule]);
    const before = names;
    names = before.map((file) => ({ ...file, path: rename(file) ?? file.path }));
    const changed = before.flatMap((file, at) => (file.path === names[at]?.path ? [] : { file, at }));
    const own = changed.filter(({ file, at }) => file.path === olds[at]?.path).map(({ at }) => at);
    origins[rule.id] = { examples: own, parts: changed[0] ? await partsOf(rule, changed[0].file) : [] };
  }
  const unclaimed = olds.flatMap(({ path }, at) => (names[at]?.path === path ? at : []));
  origins[rules[0]?.id ?? '']?.examples.push(...unclaimed);
  return origins;
}
