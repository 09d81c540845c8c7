/** The rules that each command's arguments stand for. Each takes its own operands out of the call, and leaves the paths. */
import { UserError } from '#shared/user-error';
import { newRule, type Rule } from '#shared/rules/kinds/index';
import { changesExtensions } from '#shared/tables/table';
import { fs } from '../../engine/system/fs';
import { fullPath, native } from '../../engine/system/paths/paths';
import { targetNamed } from '../../engine/formats/text/target';
import { COMMANDS, SCRIPT_FLAGS } from '../call/commands';
import { refuseFlags, takeOperand, type Call } from '../call/parse';
import type { Session } from '../session';
import { dialectOf, readScript } from './inputs';
import { readTable } from './tables';

async function scriptRule(session: Session, call: Call, target: 'names' | 'contents'): Promise<Rule> {
  const { flags } = call;
  const script = await readScript(session, call);
  const quiet = flags.quiet ?? /^#n(\n|$)/.test(script);
  return newRule('script', {
    script,
    dialect: dialectOf(flags),
    target,
    quiet,
    part: flags.part ?? 'name',
    wholeFile: flags['whole-file'] ?? false,
  });
}

/** The rename of util-linux takes FROM TO FILE. */
async function nameScript(session: Session, call: Call): Promise<Rule> {
  const [first = '', second, third] = call.operands;
  if (call.scriptParts.length === 0 && /^[\p{L}\d_. -]{2,}$/u.test(first) && second && third && !fs.existsSync(native(second))) {
    throw new UserError(`rename takes a sed script. For plain text: rebatch replace FROM TO PATH --in names`);
  }
  return scriptRule(session, call, 'names');
}

async function rename(session: Session, call: Call): Promise<Rule[]> {
  const { flags } = call;
  if (flags.names !== undefined) {
    refuseFlags(flags, [...SCRIPT_FLAGS, 'part', 'example', 'editor', 'map', 'continue'], 'does not go with --names');
    return [newRule('map', { names: (await readTable(session, 'names', flags.names, call)).names })];
  }
  if (flags.map !== undefined) {
    refuseFlags(flags, [...SCRIPT_FLAGS, 'part', 'example', 'editor'], 'does not go with --map');
    const { rows } = await readTable(session, 'map', flags.map, call);
    // A column of a wider table holds titles or products, and seldom whole file names.
    return [newRule('map', { rows, keepExtensions: flags.columns !== undefined && !changesExtensions(rows) })];
  }
  if (!flags.example && !flags.editor) return [await nameScript(session, call)];
  if (flags.example) refuseFlags(flags, ['editor'], 'does not go with --example');
  refuseFlags(flags, [...SCRIPT_FLAGS, 'part'], `does not go with --${flags.example ? 'example' : 'editor'}`);
  // These two make their rules once the files are known.
  return [];
}

async function markupRule(session: Session, call: Call, selector: string): Promise<Rule> {
  refuseFlags(call.flags, ['quiet', 'whole-file'], 'does not go with --select');
  if (!call.flags.remove) {
    const [script, textOnly] = [await readScript(session, call), call.flags['text-only'] ?? false];
    return newRule('markup', { selector, action: 'script', script, dialect: dialectOf(call.flags), textOnly });
  }
  refuseFlags(call.flags, [...SCRIPT_FLAGS, 'text-only'], 'does not go with --remove');
  return newRule('markup', { selector, action: 'remove' });
}

/** Finds the lines that go to the editor, and changes nothing itself. */
function findingRule({ flags }: Call): Rule {
  refuseFlags(flags, [...COMMANDS.edit.flags.Rule, 'documents', 'link-targets'], 'does not go with --editor');
  const { matches: find, plain = false, 'ignore-case': ignoreCase = false, word = false } = flags;
  if (!find) throw new UserError('edit --editor needs --matches REGEX, which chooses the lines.');
  return newRule('replace', { find, regex: !plain, ignoreCase, word, target: 'contents', findOnly: true });
}

/** A script or selector first, then the tidying and the conversion. */
async function edit(session: Session, call: Call): Promise<Rule[]> {
  const { flags } = call;
  if (flags.editor) return [findingRule(call)];
  refuseFlags(flags, COMMANDS.edit.flags['By hand'], 'needs --editor');
  const { 'unique-lines': uniqueLines = false, 'unique-fields': uniqueFields = '', eol = 'keep' } = flags;
  const tidying: Rule[] = uniqueLines || uniqueFields !== '' || eol !== 'keep' ? [newRule('tidy', { uniqueLines, uniqueFields, eol })] : [];
  if (flags.convert !== undefined) tidying.push(newRule('convert', { to: (await targetNamed(flags.convert)).name }));
  if (flags.select !== undefined) return [await markupRule(session, call, flags.select), ...tidying];
  refuseFlags(flags, ['remove', 'text-only'], 'needs --select');
  if (tidying.length === 0 || call.scriptParts.length > 0) return [await scriptRule(session, call, 'contents'), ...tidying];
  refuseFlags(flags, [...SCRIPT_FLAGS, 'whole-file'], 'needs a script, which here takes -e');
  return tidying;
}

async function replace(session: Session, call: Call): Promise<Rule[]> {
  const { flags } = call;
  const { in: target = 'contents', part = 'name', 'ignore-case': ignoreCase = false, word = false } = flags;
  const { regex = false, 'preserve-case': preserveCase = false, 'whole-file': wholeFile = false } = flags;
  if (target === 'contents')
    refuseFlags(flags, ['part', 'folders', 'only-folders', 'sidecars', 'companions'], 'needs --in names or --in both');
  if (target === 'names') refuseFlags(flags, ['whole-file', 'outside-links'], 'does not go with --in names');
  const outsideLinks = flags['outside-links'] ?? false;
  const matching = { target, part, ignoreCase, word, loose: flags.loose ?? false };
  if (flags.list !== undefined) {
    refuseFlags(flags, ['pairs', 'regex', 'wildcard', 'preserve-case', 'whole-file'], 'does not go with --list');
    return [
      newRule('list', { ...(await readTable(session, 'list', flags.list, call)), ...matching, outsideLinks, template: flags.with ?? '' }),
    ];
  }
  refuseFlags(flags, ['with'], 'needs --list');
  if (flags.pairs !== undefined) {
    refuseFlags(flags, ['regex', 'wildcard', 'whole-file'], 'does not go with --pairs');
    return [newRule('pairs', { ...(await readTable(session, 'pairs', flags.pairs, call)), ...matching, outsideLinks, preserveCase })];
  }
  refuseFlags(flags, ['outside-links'], 'needs --list or --pairs');
  if (regex) refuseFlags(flags, ['wildcard'], 'does not go with --regex');
  const find = takeOperand(call, 'FROM');
  if (find === '') throw new UserError('FROM is empty, so there is nothing to find.');
  return [
    newRule('replace', {
      find,
      replace: takeOperand(call, 'TO'),
      ...matching,
      regex,
      wildcard: flags.wildcard ?? false,
      preserveCase,
      wholeFile,
    }),
  ];
}

async function split(_session: Session, { flags }: Call): Promise<Rule[]> {
  const { at, 'bracket-kinds': kinds, brackets = kinds !== undefined, out } = flags;
  if (out === undefined) throw new UserError('split needs --out DIR, the folder for the pieces.');
  if (Boolean(brackets) === (at !== undefined)) throw new UserError('split needs either --at REGEX or --brackets.');
  return [
    newRule('split', { by: brackets ? 'brackets' : 'pattern', at: at ?? '', ...(kinds && { brackets: kinds }), outFolder: fullPath(out) }),
  ];
}

export const rulesOf = { rename, edit, replace, split };
