import type { RuleFault } from '#shared/rules/core/errors';
import type { Rule } from '#shared/rules/kinds/index';
import { pointAt } from './caret';
import { paintMessage, sayLines } from './terminal';
import { visible } from './text';

/** Fields whose own name would mean nothing on the command line. */
const FIELD_WORDS: Record<string, string> = { find: 'pattern', replace: 'replacement', at: 'pattern', only: 'file filter' };

export function sayFault({ message, field, offset, length }: RuleFault, text: unknown, ruleLabel = ''): void {
  const pointer = typeof text === 'string' && text !== '' ? pointAt(text, offset, length) : null;
  const place = [ruleLabel, FIELD_WORDS[field] ?? field, pointer?.place].filter(Boolean).join(', ');
  sayLines([`${paintMessage('red', 'rebatch:')} ${visible(place ? `${place}: ${message}` : message)}`, ...(pointer?.lines ?? [])]);
}

export function sayFaults(faults: RuleFault[], rules: Rule[]): void {
  for (const fault of faults) {
    const index = rules.findIndex(({ id }) => id === fault.ruleId);
    const fields: Record<string, unknown> = rules[index] ?? {};
    sayFault(fault, fields[fault.field], rules.length > 1 && index >= 0 ? `rule ${index + 1}` : '');
  }
}
