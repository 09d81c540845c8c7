import { spellSize } from '../ages-and-sizes';
import { USUAL_CLASH_TEMPLATE } from '../options';
import { formatShift } from '../media/shift';
import type { Recipe } from '../recipe';
import type { Rule } from '../rules/kinds';
import { targetOf } from '../rules/kinds/target-of';
import { onlyFinds } from '../rules/kinds/replace';

/** A call as a person would type it: the command, the rule's own arguments, and flags. */
export interface Words {
  command: string;
  operands: string[];
  flags: string[];
}

const flagIf = (condition: boolean, ...words: string[]): string[] => (condition ? words : []);

function ruleWords(rule: Rule): Words | null {
  if (rule.kind === 'convert' && rule.to.trim() !== '') return { command: 'edit', operands: [], flags: ['--convert', rule.to] };
  if (rule.kind !== 'replace' && rule.kind !== 'script') return null;
  const scope = [
    ...flagIf(rule.target !== 'contents' && rule.part !== 'name', '--part', rule.part),
    ...flagIf(rule.target !== 'names' && rule.wholeFile, '--whole-file'),
  ];
  if (rule.kind === 'replace') {
    const flags = [
      ...flagIf(rule.target !== 'contents', '--in', rule.target),
      ...flagIf(rule.regex, '--regex'),
      ...flagIf(rule.wildcard && !rule.regex, '--wildcard'),
      ...flagIf(rule.ignoreCase, '--ignore-case'),
      ...flagIf(rule.word, '--word'),
      ...flagIf(rule.loose, '--loose'),
      ...flagIf(rule.preserveCase, '--preserve-case'),
    ];
    return rule.find === '' || onlyFinds(rule)
      ? null
      : { command: 'replace', operands: [rule.find, rule.replace], flags: [...flags, ...scope] };
  }
  // The command line reads a first line of #n as -n.
  if (rule.target === 'both' || rule.script.startsWith('#n')) return null;
  const flags = [...flagIf(rule.quiet, '-n'), ...flagIf(rule.dialect !== 'modern', '--dialect', rule.dialect), ...scope];
  return { command: rule.target === 'names' ? 'rename' : 'edit', operands: [rule.script], flags };
}

/** The option is on in every job of the window, so a call names it only where it can matter. */
function mayLeaveFolder(rule: Rule | undefined, { out, move }: Recipe['options']): boolean {
  if (out !== null) return move;
  if (rule?.kind !== 'script' && rule?.kind !== 'replace') return false;
  return rule.target !== 'contents' && (rule.part === 'path' || (rule.kind === 'script' ? rule.script : rule.replace).includes('../'));
}

/** Null where flags alone cannot say the recipe. */
export function wordsFor({ rules, filters, options }: Recipe): Words | null {
  const [rule, ...others] = rules;
  const words = rule && others.length === 0 && rule.only + rule.except + rule.containing === '' ? ruleWords(rule) : null;
  // In a recipe a relative destination leads from the given folder, and in a flag from the shell's.
  if (!words || (options.out !== null && !/^(?:[\\/]|[a-z]:)/i.test(options.out))) return null;
  const nameFlags = [
    ...flagIf(filters.kinds === 'both', '--folders'),
    ...flagIf(filters.kinds === 'folders', '--only-folders'),
    ...flagIf(options.sidecars, '--sidecars'),
    ...flagIf(options.updateLinks, options.updateMentions ? '--update-mentions' : '--update-links'),
    ...flagIf(options.setModified !== null, '--set-mtime', options.setModified ?? ''),
    ...flagIf(options.continue, '--continue'),
    ...flagIf(options.onConflict === 'number' && options.clash !== USUAL_CLASH_TEMPLATE, '--clash', options.clash),
    ...flagIf(options.onConflict === 'number' && options.clashFirst, '--clash-first'),
  ];
  if (nameFlags.length > 0 && rule && targetOf(rule) === 'contents') return null;
  if (filters.kinds !== 'files' && filters.containing.length + filters.notContaining.length > 0) return null;
  // A rename writes text only to mend links, and reads it also to choose files.
  const writesText = words.command !== 'rename' || options.updateLinks;
  const readsText = writesText || filters.containing.length + filters.notContaining.length > 0;
  words.flags.push(
    ...nameFlags,
    ...filters.include.flatMap((glob) => ['--include', glob]),
    ...filters.exclude.flatMap((glob) => ['--exclude', glob]),
    ...filters.containing.filter(Boolean).map((text) => `--containing=${text}`),
    ...filters.notContaining.filter(Boolean).map((text) => `--not-containing=${text}`),
    ...flagIf(filters.depth !== null, '--depth', String(filters.depth)),
    ...flagIf(filters.olderThan !== null, '--older-than', filters.olderThan ?? ''),
    ...flagIf(filters.newerThan !== null, '--newer-than', filters.newerThan ?? ''),
    ...flagIf(filters.largerThan !== null, '--larger-than', spellSize(filters.largerThan ?? 0)),
    ...flagIf(filters.smallerThan !== null, '--smaller-than', spellSize(filters.smallerThan ?? 0)),
    ...flagIf(filters.duplicates !== 'include', '--duplicates', filters.duplicates),
    ...flagIf(options.removeEmptied && words.command !== 'edit' && mayLeaveFolder(rule, options), '--remove-emptied'),
    ...flagIf(filters.hidden, '--hidden'),
    ...flagIf(filters.ignored, '--no-ignore'),
    ...flagIf(filters.packages, '--packages'),
    ...flagIf(filters.download, '--download'),
    ...flagIf(options.sort !== 'name', '--sort', options.sort),
    ...flagIf(options.out !== null, '--out', options.out ?? '', ...flagIf(options.move, '--move')),
    ...flagIf(options.keepModified && writesText, '--keep-mtime'),
    ...flagIf(options.documents, '--documents', ...flagIf(options.linkTargets, '--link-targets')),
    ...flagIf(options.ocr, '--ocr'),
    ...flagIf(options.reverse, '--reverse'),
    // Companions matter only where names change.
    ...flagIf(options.companions && !options.sidecars && rule !== undefined && targetOf(rule) !== 'contents', '--companions'),
    ...options.shift.map((shift) => `--shift=${formatShift(shift)}`),
    ...flagIf(options.undated !== 'stop', '--undated', options.undated),
    ...flagIf(options.onConflict !== 'stop', '--on-conflict', options.onConflict),
    ...flagIf(options.encoding !== null && readsText, '--encoding', options.encoding ?? ''),
  );
  return words;
}
