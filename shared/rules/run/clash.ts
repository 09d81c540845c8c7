import type { ClashSuffix } from '../../plan/placement';
import { UserError } from '../../user-error';
import { RuleError } from '../core/errors';
import type { Scope } from '../core/primitives';
import { parseTemplate } from '../template/parse';
import { compileTemplate } from '../template/render';

const refusal = (suffix: string, why: string): UserError =>
  new UserError(`The suffix for clashing names, “${suffix}”, cannot be used. ${why}`);

/** Throws a `UserError` unless the template gives each number a suffix of its own. */
export async function compileClash(suffix: string, numbersFirst: boolean): Promise<ClashSuffix> {
  const tokens = new Set<string>();
  const template = await Promise.resolve()
    .then(() => compileTemplate(parseTemplate(suffix, 'tokens'), { tokens }))
    .catch((error: unknown) => {
      throw error instanceof RuleError ? refusal(suffix, error.message) : error;
    });
  if (tokens.size !== 1 || !tokens.has('n')) throw refusal(suffix, 'It needs the counter ${n}, and no other token, as in _${n|pad:2}.');
  const file = { path: '', folder: '', isFolder: false, facts: {} };
  const scope: Omit<Scope, 'count'> = { file, path: '', isName: true, options: { now: { clockMs: 0 }, seed: '' } };
  const spell = (number: number): string => template.render([''], { ...scope, count: () => ({ overall: number, inFolder: number }) });
  if (spell(2).includes('/')) throw refusal(suffix, 'It cannot hold a slash.');
  // A suffix that stops growing would run out of names.
  if (spell(1e9).length <= spell(2).length && !/pad:\d\d/.test(suffix))
    throw refusal(suffix, 'Its filters give different numbers the same text.');
  return { spell, numbersFirst };
}
