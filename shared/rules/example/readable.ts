/** Of the ways to say a rule that do the same, the one that is shown should be the easiest to read. */
import type { Rule } from '../kinds/index';
import type { Program } from './program';
import { sourceOf, type Option } from './segments';

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const effortOfRegex = (source: string): number =>
  3 * countOf(source, /\\p|\[|\(\?/g) + countOf(source, /\\[dD]|[{+*]/g) + source.length / 20;

function effortOfRule(rule: Rule): number {
  if (rule.kind !== 'replace' || !(rule.regex || rule.wildcard)) return 3;
  const chips = countOf(rule.replace, /\$[\d{]/g) + countOf(rule.replace, /\|/g) / 2;
  if (rule.regex) return 14 + effortOfRegex(rule.find) + chips;
  // Nobody counts a row of question marks, or follows each of them to its own chip.
  return 4 + countOf(rule.find, /\*/g) + countOf(rule.find, /(?<!\\)\?/g) * (chips > 0 ? 10 : 2) + chips;
}

/** Forms, then wildcards, then a short regex. */
export const effortOf = (rules: readonly Rule[]): number => rules.reduce((sum, rule) => sum + effortOfRule(rule), 0);

/** A width tells a reader nothing, where `S\d+E\d+` tells what is meant. */
const effortOfOption = ({ atoms }: Option): number => effortOfRegex(sourceOf(atoms)) + 5 * countOf(sourceOf(atoms), /[.\]]\{/g);

/** A fixed text or width might do for these names, but would fail the next ones. */
const isOpen = ({ atoms }: Option): boolean =>
  atoms.some(({ character }) => !character) &&
  atoms.every(({ character, repeat }) => character !== undefined || typeof repeat !== 'number');

/** The pattern with each part said as simply as `cutsAlike` allows. */
export function simplified(program: Program, cutsAlike: (options: readonly Option[]) => boolean): Program {
  let { options } = program;
  for (const [index, segment] of [...program.segments.entries()].reverse()) {
    const effort = effortOfOption(options[index] as Option);
    const simpler = segment.options
      .filter((option) => isOpen(option) && effortOfOption(option) < effort - 1)
      .sort((a, b) => effortOfOption(a) - effortOfOption(b));
    options = simpler.map((option) => options.map((own, at) => (at === index ? option : own))).find(cutsAlike) ?? options;
  }
  return { ...program, options };
}
