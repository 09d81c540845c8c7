import { baseName, parentOf, splitName } from '../../plan/names';
import { newRule, type Rule } from '../kinds/index';
import type { Part } from '../primitives';
import { compileStack } from '../stack';
import { loadFilters, type ApplyFilters } from './filters';
import type { Example, Guess, Inference } from './inference';
import { rebuild } from './rebuild';
import { recase, respace, substitute } from './simple';
import { escapePattern, escapeTemplate } from './words';

/** The longest name on common disks. */
const MAX_NAME_CHARS = 255;

const none = (message: string): Inference => ({ kind: 'none', message });
const partsOf = (name: string): { stem: string; ext: string } => {
  const { stem, ext } = splitName(baseName(name), false);
  return { stem: name.slice(0, name.length - baseName(name).length) + stem, ext };
};
const only = (part: 'stem' | 'ext', examples: readonly Example[]): Example[] =>
  examples.map(({ from, to }) => ({ from: partsOf(from)[part], to: partsOf(to)[part] }));
const stays = ({ from, to }: Example): boolean => from === to;

/** An example may be typed with its folder; rules see names in their composed form. */
function asNames({ from, to }: Example): Example {
  const folder = from.includes('/') ? `${parentOf(from)}/` : '';
  return { from: baseName(from).normalize('NFC'), to: (to.startsWith(folder) ? to.slice(folder.length) : to).normalize('NFC') };
}

function findMistake(examples: readonly Example[]): string | null {
  for (const { from, to } of examples) {
    if (from === '' || to === '') return 'An example needs both an old name and a new one.';
    if (Math.max(from.length, to.length) > MAX_NAME_CHARS) return `A name can have at most ${MAX_NAME_CHARS} characters.`;
    const other = examples.find((example) => example.from === from && example.to !== to);
    if (other) return `The examples disagree: “${from}” becomes both “${to}” and “${other.to}”.`;
  }
  return examples.every(stays) ? 'The new name is the same as the old one, so there is nothing to learn from.' : null;
}

function newExtension(examples: readonly Example[], apply: ApplyFilters): Guess | null {
  const recased = recase(examples, apply);
  const [to, second] = new Set(examples.map((example) => example.to));
  if (recased || to === undefined || second !== undefined) return recased && { ...recased, isBroad: false };
  const choices = [...new Set(examples.map(({ from }) => escapePattern(from)))];
  return {
    find: choices.length === 1 ? `^${choices.join('')}$` : `^(?:${choices.join('|')})$`,
    replace: escapeTemplate(to),
    regex: true,
    isBroad: false,
  };
}

/** The rule sees as little of the name as it can, so that a stem's rule also fits the same photo's raw file. */
function guessFor(examples: readonly Example[], apply: ApplyFilters): (Guess & { part: Part }) | null {
  const [stems, extensions] = [only('stem', examples), only('ext', examples)];
  const at = (part: Part, guess: Guess | null): (Guess & { part: Part }) | null => guess && { ...guess, part };
  const simplest = (texts: readonly Example[]): Guess | null =>
    substitute(texts) ?? recase(texts, apply) ?? respace(texts, apply) ?? rebuild(texts, apply);
  if (extensions.every(stays)) return at('stem', simplest(stems));
  if (stems.every(stays) && extensions.every(({ from, to }) => from !== '' && to !== '')) return at('ext', newExtension(extensions, apply));
  if (stems.every(stays) && extensions.every(({ from, to }) => from === '' && to === extensions[0]?.to)) {
    return at('name', { find: '^[^.]+$', replace: `$&.${escapeTemplate(extensions[0]?.to ?? '')}`, regex: true, isBroad: false });
  }
  const recased = recase(examples, apply);
  return at('name', recased ? { ...recased, isBroad: false } : rebuild(examples, apply));
}

function sameKinds(examples: readonly Example[]): string {
  const extensions = [...new Set(examples.map(({ from }) => partsOf(from).ext.toLowerCase()))];
  return extensions.every((ext) => /^[\p{L}\d.]+$/u.test(ext)) ? extensions.map((ext) => `*.${ext}`).join(', ') : '';
}

/** The search uses JavaScript's own patterns, so the real rule has the last word. */
async function holdsFor(rule: Rule, examples: readonly Example[]): Promise<boolean> {
  const { names } = await compileStack([rule], { now: { clockMs: 0 }, seed: '' });
  return examples.every(({ from, to }) => names?.rename({ path: from, folder: '/', isFolder: false, facts: {} }) === to);
}

/**
 * The simplest rule that turns each old name into its new one. A counter takes the examples for the first files, in order.
 * `guard` runs the search itself, which never waits.
 */
export async function inferRule(typed: readonly Example[], guard = <Result>(search: () => Result): Result => search()): Promise<Inference> {
  const all = [...new Map(typed.map(asNames).map((example) => [`${example.from}/${example.to}`, example])).values()];
  const mistake = findMistake(all);
  if (mistake) return none(mistake);
  const examples = all.filter((example) => !stays(example));
  const apply = await loadFilters();
  const guess = guard(() => guessFor(examples, apply));
  if (guess) {
    const { isBroad, ...fields } = guess;
    const rule = newRule('script' in fields ? 'script' : 'replace', {
      ...fields,
      target: 'names',
      only: isBroad ? sameKinds(examples) : '',
    });
    if (await holdsFor(rule, all)) return { kind: 'rule', rule };
  }
  return none(
    all.length === 1
      ? 'No rule fits: the new name keeps nothing of the old one and has no counter. Add a number, or give a second example.'
      : 'No one rule fits all the examples. Check them for a slip, or start with fewer.',
  );
}
