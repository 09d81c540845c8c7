import * as z from 'zod';
import { compilePattern } from '../pattern/pattern';
import type { Address, Command } from '../sed/commands';
import { parseScript } from '../sed/parse';
import { compileProgram } from '../sed/program';
import { scriptStage } from '../sed/run';
import { common, defineKind, flag, inField, quote, text } from './kind';

const schema = z.strictObject({
  kind: z.literal('lines'),
  ...common,
  action: z.enum(['delete', 'keep', 'deleteBlank', 'trimEnd', 'trimStart', 'trim']).default('delete'),
  /** For `delete` and `keep`: lines that hold `find`, or from such a line to the next that holds `until`. */
  where: z.enum(['matching', 'between']).default('matching'),
  find: text,
  until: text,
  /** For `between`: the two marker lines count too. */
  markers: z.boolean().default(true),
  regex: flag,
  ignoreCase: flag,
});
type Lines = z.infer<typeof schema>;

const FIXED = {
  deleteBlank: { script: '/^\\s*$/d', sentence: 'Delete blank lines' },
  trimEnd: { script: 's/(?<!\\s)\\s+$//', sentence: 'Trim the end of each line' },
  trimStart: { script: 's/^\\s+//', sentence: 'Trim the start of each line' },
  trim: { script: 's/^\\s+|(?<!\\s)\\s+$//g', sentence: 'Trim both ends of each line' },
};

/** `/FIND/` and `/UNTIL/` stand for the typed patterns, which never pass through the script's parser. */
function scriptFor({ action, where, markers }: Lines): string {
  if (action !== 'delete' && action !== 'keep') return FIXED[action].script;
  if (where === 'matching') return action === 'delete' ? '/FIND/d' : '/FIND/!d';
  if (markers) return action === 'delete' ? '/FIND/,/UNTIL/d' : '/FIND/,/UNTIL/!d';
  // The hold space is not empty while a block is open.
  const [inside, outside] = action === 'delete' ? ['d', 'b'] : ['b', 'd'];
  return `x;/./{x;/UNTIL/!${inside};x;z;x;${outside}};x;/FIND/{x;s/^/open/;x};${outside}`;
}

export const lines = defineKind({
  schema,
  title: 'Lines',
  explanation: 'Delete or keep the lines that match or lie between two markers, or trim them.',
  describe({ action, where, find, until }) {
    if (action !== 'delete' && action !== 'keep') return FIXED[action].sentence;
    const which = where === 'matching' ? `with ${quote(find)}` : `between ${quote(find)} and ${quote(until)}`;
    return `${action === 'delete' ? 'Delete' : 'Keep only'} lines ${which}`;
  },
  async compile(rule, context) {
    const selects = rule.action === 'delete' || rule.action === 'keep';
    if (selects && (rule.find === '' || (rule.where === 'between' && rule.until === ''))) return {};
    const options = { dialect: rule.regex ? 'modern' : 'plain', ignoreCase: rule.ignoreCase } as const;
    const fill = (address: Address | null): Address | null => {
      const field = address?.kind === 'match' ? address.pattern?.literal?.toLowerCase() : null;
      if (field !== 'find' && field !== 'until') return address;
      return { kind: 'match', pattern: inField(field, () => compilePattern(rule[field], options)) };
    };
    const script = parseScript(scriptFor(rule), { dialect: 'modern' });
    const commands = script.commands.map((command): Command => ({ ...command, from: fill(command.from), to: fill(command.to) }));
    return { contents: scriptStage(await compileProgram({ ...script, commands }, context), false) };
  },
});
