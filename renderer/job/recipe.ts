import { create } from 'zustand';
import type { Filters, Options } from '#shared/options';
import type { Recipe } from '#shared/recipe';
import { newRule, newRuleId, ruleKinds, type Rule } from '#shared/rules/kinds/index';
import { dismiss, notify } from '../ui/notices';
import { freshRecipe } from './defaults';

export const useRecipe = create<Recipe>(freshRecipe);

export const setRules = (change: (rules: Rule[]) => Rule[]): void => useRecipe.setState(({ rules }) => ({ rules: change(rules) }));

export const setFilters = (change: Partial<Filters>): void => useRecipe.setState(({ filters }) => ({ filters: { ...filters, ...change } }));
export const setOptions = (change: Partial<Options>): void => useRecipe.setState(({ options }) => ({ options: { ...options, ...change } }));

/** Whether any text box or table of the rule is filled in. */
export function hasTyping(rule: Rule): boolean {
  const blank: Record<string, unknown> = newRule(rule.kind);
  return Object.entries<unknown>(rule).some(([key, value]) =>
    Array.isArray(value) ? value.length > 0 : blank[key] === '' && value !== '',
  );
}

export const isBlankReplace = (rule: Rule): boolean => rule.kind === 'replace' && !hasTyping(rule);

/** Makes a change that may drop what was typed, and offers the way back until the next change. */
export function withWayBack(text: string, dropsTyping: boolean, change: () => void): void {
  const before = useRecipe.getState();
  change();
  if (!dropsTyping) return;
  notify({ topic: 'rules', tone: 'done', text, action: { label: 'Bring back', run: () => useRecipe.setState(before) } });
  const stop = useRecipe.subscribe(() => {
    stop();
    dismiss('rules');
  });
}

export const changeRule = <Kind extends Rule>(rule: Kind, change: Partial<Kind>): void =>
  setRules((rules) => rules.map((other) => (other.id === rule.id ? { ...other, ...change } : other)));

export const duplicateRule = (rule: Rule): void =>
  setRules((rules) => rules.flatMap((other) => (other.id === rule.id ? [other, { ...other, id: newRuleId() }] : [other])));

export const removeRule = (rule: Rule): void =>
  withWayBack(`The ${ruleKinds[rule.kind].title} rule is removed.`, hasTyping(rule), () =>
    setRules((rules) => rules.filter(({ id }) => id !== rule.id)),
  );

export function moveRule(id: string, to: number): void {
  setRules((rules) => {
    const others = rules.filter((rule) => rule.id !== id);
    others.splice(Math.max(0, to), 0, ...rules.filter((rule) => rule.id === id));
    return others;
  });
}

export const resetRules = (): void =>
  withWayBack('The rules are cleared.', useRecipe.getState().rules.some(hasTyping), () => useRecipe.setState(freshRecipe()));

/** Whether there is anything in it that a person would want again. */
export const hasRules = ({ rules }: Recipe): boolean => !rules.every(isBlankReplace);
