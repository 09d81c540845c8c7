import type { Scope } from '../primitives';
import { contentScopes } from '../scope';
import { filters, type Apply } from '../template/filters';
import { monthsOf } from './months';

/** `chain` is as in a template: `|add:1|pad:3`. */
export type ApplyFilters = (text: string, chain: string) => string;

/** The templates' own filters, so that a rule gives what the search saw. */
export async function loadFilters(): Promise<ApplyFilters> {
  const file = { path: '', folder: '', isFolder: false, facts: {} };
  const scope: Scope = { ...contentScopes({ now: { clockMs: 0 }, seed: '' })(file), isName: true };
  const ascii = await filters['ascii']?.make('');
  const make = (call: string): Apply => {
    const [name = '', argument = ''] = call.split(':');
    const apply = name === 'ascii' ? ascii : filters[name]?.make(argument);
    if (typeof apply !== 'function') throw new Error(`There is no filter ${name}.`);
    return apply;
  };
  return (text, chain) => {
    const months = monthsOf(chain);
    if (months) return months.to[months.from.indexOf(text)] ?? '';
    const calls = chain.split('|').slice(1);
    // A loose pattern may have caught letters where the first example had a number.
    if (chain.includes('|add:') && !/^\d+$/.test(text)) return text;
    return calls.reduce((value, call) => make(call)(value, scope), text);
  };
}
