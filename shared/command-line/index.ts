import type { Recipe } from '../recipe';
import { escapeUnit } from '../rules/text/escapes';
import { storedRecipe } from '../stored/index';
import { quotePosix, quotePowerShell } from './quote';
import { wordsFor, type Words } from './words';

/** Linux refuses an argument of 128 KiB; a character takes up to three bytes. */
const MAX_ARGUMENT_CHARS = 32 * 1024;

/** No argument can hold a NUL, and JSON spells out the other controls more readably than a shell. */
const fitsInArgument = (word: string): boolean => word.length <= MAX_ARGUMENT_CHARS && !/[^\P{Cc}\n]|\p{Cs}/u.test(word);

function recipeJson(recipe: Recipe, toEscape: RegExp): string {
  const stored = storedRecipe(recipe);
  const json = JSON.stringify({ ...stored, rules: stored.rules.map(({ id: _id, ...rule }) => rule) });
  return json.replace(toEscape, escapeUnit);
}

function posixCall({ command, operands, flags }: Words, paths: string[]): string {
  const all = [...operands, ...paths];
  const words = all.some((word) => /^-./s.test(word)) ? [...flags, '--', ...all] : [...all, ...flags];
  return ['rebatch', command, ...words].map(quotePosix).join(' ');
}

/** The call that previews the same batch; with `--apply` after the command's name it carries it out. Paths are full. */
export function commandFor(paths: string[], recipe: Recipe, shell: 'posix' | 'powershell' = 'posix'): string {
  const active = { ...recipe, rules: recipe.rules.filter(({ enabled }) => enabled) };
  // Windows PowerShell mangles quotes in a program's arguments, and pipes nothing but ASCII.
  if (shell === 'powershell')
    return `${quotePowerShell(recipeJson(active, /[^ -~]/g))} | rebatch run '-' ${paths.map(quotePowerShell).join(' ')}`;
  const words = wordsFor(active);
  if (words && [...words.operands, ...words.flags].every(fitsInArgument)) return posixCall(words, paths);
  const run = posixCall({ command: 'run', operands: ['-'], flags: [] }, paths);
  return `printf '%s\\n' ${quotePosix(recipeJson(active, /\p{Cc}/gu))} | ${run}`;
}
