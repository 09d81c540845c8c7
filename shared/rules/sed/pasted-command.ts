/** Finds the script in a whole shell command, as people copy it from an answer or from their history. */
import { parse } from 'shell-quote';
import { MAX_SCRIPT_CHARS } from '../../limits';
import type { Dialect } from '../pattern/pattern';
import { scriptFromPerl } from './perl';

export interface PastedCommand {
  script: string;
  dialect: Dialect;
  quiet: boolean;
  wholeFile: boolean;
  target: 'names' | 'contents';
}

/** A list, since nearly any word starts a valid script too: `cat x` changes each line to “at x”. */
const FIRST_WORD =
  /^(?:[A-Z_]{2,}=\S* +)*(?:\/(?:[\w.-]+\/)*bin\/)?(?:g?sed|perl|(?:p|perl-|file-)?rename|g?find|fd|e?grep|rg|ag|git|ls|cat|echo|cd|for|sudo|env|xargs)(?:\.exe)?\s/;
/** The words that may stand right before the program, besides the options of `xargs`. */
const RUNS_NEXT = /^(?:sudo|env|do|-exec(?:dir)?|--exec(?:-batch)?|-[xX]|[A-Z_]+=.*)$/s;
const SED_LONG_OPTIONS: Record<string, string> = { quiet: 'n', silent: 'n', 'regexp-extended': 'E', 'null-data': 'z' };

function readSed(words: string[]): PastedCommand | null {
  const [scripts, operands]: [string[], string[]] = [[], []];
  let flags = '';
  for (let word; (word = words.shift()) !== undefined;) {
    const [, long, longValue] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const [, cluster, letter, attached] = /^-(?=[^-])([^efilI]*)(.?)(.*)$/s.exec(word) ?? [];
    if (word === '--') operands.push(...words.splice(0));
    else if (long === 'file' || letter === 'f') return null;
    else if (long === 'expression' || letter === 'e') scripts.push((longValue ?? attached) || (words.shift() ?? ''));
    else if (long !== undefined) flags += SED_LONG_OPTIONS[long] ?? '';
    else if (cluster === undefined) operands.push(word);
    // BSD's -i takes its suffix as a word of its own, and -l takes a width.
    else if (letter && !attached && (letter === 'l' ? /^\d+$/ : /^(?:\.[\w.~-]*)?$/).test(words[0] ?? '-')) words.shift();
    flags += cluster ?? '';
  }
  const script = scripts.length > 0 ? scripts.join('\n') : operands[0];
  if (!script) return null;
  const dialect = /[Er]/.test(flags) ? 'extended' : 'basic';
  return { script, dialect, quiet: flags.includes('n'), wholeFile: flags.includes('z'), target: 'contents' };
}

function fromPerl(code: string[], target: PastedCommand['target'], wholeFile: boolean): PastedCommand | null {
  const script = scriptFromPerl(code.join(';'));
  return script === null ? null : { script, dialect: 'modern', quiet: false, wholeFile, target };
}

function readPerl(words: string[]): PastedCommand | null {
  const code: string[] = [];
  let flags = '';
  for (let word; (word = words.shift())?.startsWith('-');) {
    const [, cluster = '', letter = '', attached] = /^-([^eEiIMmCF]*)(.?)(.*)$/s.exec(word) ?? [];
    flags += cluster;
    if (letter.toLowerCase() === 'e') code.push(attached || (words.shift() ?? ''));
  }
  return flags.includes('p') ? fromPerl(code, 'contents', /0777|g|(?<![\dl])0(?!\d)/.test(flags)) : null;
}

function readRename(words: string[]): PastedCommand | null {
  const given = words.filter((_word, index) => /^-[a-z]*[eE]$/.test(words[index - 1] ?? ''));
  return fromPerl(given.length > 0 ? given : words.filter((word) => !word.startsWith('-')).slice(0, 1), 'names', false);
}

function readerOf(word: string): ((words: string[]) => PastedCommand | null) | null {
  const program = word.slice(word.lastIndexOf('/') + 1).replace(/\.exe$/, '');
  if (program === 'sed' || program === 'gsed') return readSed;
  if (program === 'perl') return readPerl;
  return /^(?:p|perl-|file-)?rename$/.test(program) ? readRename : null;
}

/** The words of each command of a pipeline. A variable stays as it was typed, for the person to fill in. */
function commandsOf(line: string): string[][] {
  // The library knows no continued lines, and takes any bare # for a comment, as in s#a#b#.
  const plain = line.replace(/'[^']*'|"(?:\\[^]|[^\\"])*"|\\\r?\n|\\[^]|(?<=\S)#|\n/g, (found) =>
    found === '#' ? '\\#' : found === '\n' ? ';' : /^\\\r?\n/.test(found) ? '' : found,
  );
  const commands: string[][] = [[]];
  for (const entry of parse(plain, (name) => `$${name}`)) {
    if (typeof entry === 'string') commands.at(-1)?.push(entry);
    else if ('pattern' in entry) commands.at(-1)?.push(entry.pattern);
    else commands.push([]);
  }
  return commands;
}

/** Null for an ordinary script, and for a command whose work one script cannot do. */
export function readPastedCommand(text: string): PastedCommand | null {
  const line = text.trim().replace(/^[$%>] +/, '');
  if (line.length > MAX_SCRIPT_CHARS || !FIRST_WORD.test(line)) return null;
  let commands: string[][];
  try {
    commands = commandsOf(line);
  } catch {
    return null;
  }
  const found = commands.flatMap((words) =>
    words.flatMap((word, index) => {
      const read = readerOf(word);
      const isRun = read && (index === 0 || words[0] === 'xargs' || RUNS_NEXT.test(words[index - 1] ?? ''));
      return isRun ? [() => read(words.slice(index + 1))] : [];
    }),
  );
  return found.length === 1 ? (found[0]?.() ?? null) : null;
}
