import { counted } from '#shared/format';
import type { Rule } from '#shared/rules/kinds/index';
import { compileReach } from '#shared/rules/run/stack';
import { UserError } from '#shared/user-error';
import { relativePathOf } from '../scan/entry';
import type { Order } from '../order/order';
import type { PassContext } from '../state/pass';

export const isNameList = (rule: Rule): rule is Rule & { kind: 'map' } => rule.enabled && rule.kind === 'map' && rule.names.length > 0;

/** With one name too few or too many, every file after the slip would get its neighbour's name. */
export function checkNameLists({ recipe, choices }: PassContext, { entries, followers }: Order): void {
  for (const rule of recipe.rules.filter(isNameList)) {
    const covers = compileReach(rule);
    const files = entries.filter((entry) => choices.isTicked(entry) && !followers.has(entry) && (covers?.(relativePathOf(entry)) ?? true));
    if (files.length === rule.names.length) continue;
    const named = counted(files.length, 'file') + (followers.size > 0 ? ', not counting companions' : '');
    throw new UserError(`The list has ${counted(rule.names.length, 'name')} for ${named}. It needs one line for each, in their order.`);
  }
}
