/**
 * Runs a script of plain `s` and `/…/d` commands by leaping from needle to needle. A line that concerns only one command
 * is settled on the spot, several times faster than the machine would; any other line is left to the machine.
 */
import { hasMarks } from '../text/accents';
import { isAscii } from '../text/characters';
import { searchFor, type NeedleSearch } from '../pattern/needles';
import type { Scope } from '../core/primitives';
import { substitute } from '../rewrite/substitute';
import { SinkReplacer } from '../stream/stages';
import type { EditSink, Needles, TextInput } from '../core/types';
import type { Instruction, Program } from './program';

/** Each command costs a comparison on every line with a needle. */
const MAX_COMMANDS = 16;

interface Step {
  command: Instruction;
  findNeedle: NeedleSearch;
  /** What it puts into a line cannot make a later command match. */
  actsAlone: boolean;
  /** Where its needle is all that it matches, and only the first match counts. */
  swap: { length: number; put: string } | null;
}

function needlesOf(command: Instruction): Needles | null {
  if (command.negated) return null;
  if (command.name === 'd') return (command.from?.kind === 'match' && command.from.pattern?.needles) || null;
  return (command.name === 's' && !command.from && !command.print && command.pattern?.needles) || null;
}

/** Whether putting `put` into a text can complete one of the needles. Nothing can, by joining what lay on either side. */
function mayComplete(put: string, { anyOf }: Needles): boolean {
  const startsInside = (one: string, other: string): boolean =>
    [...one].some((_unit, at) => other.startsWith(one.slice(at, at + other.length)));
  const meet = (one: string, other: string): boolean => startsInside(one, other) || startsInside(other, one);
  return put === '' || !isAscii(put) || anyOf.some((needle) => !isAscii(needle) || meet(put.toLowerCase(), needle.toLowerCase()));
}

function stepOf(command: Instruction, needles: Needles, later: Needles[]): Step {
  const findNeedle = searchFor(needles);
  if (command.name !== 's') return { command, findNeedle, actsAlone: true, swap: null };
  const { constant: put } = command.replacement;
  const find = command.pattern?.literal ?? null;
  const isSwap = put !== null && find !== put && !command.all && command.first === 1 && needles.anyOf.join('\n') === find;
  const actsAlone = later.every((other) => put !== null && !mayComplete(put, other));
  return { command, findNeedle, actsAlone, swap: isSwap && needles.anyOf.length === 1 ? { length: find.length, put } : null };
}

/** Null for any other script. */
export function shortcutFor({ commands, quiet, isStateless, addsLines, rawEndings }: Program): Step[] | null {
  const needles = commands.flatMap((command) => needlesOf(command) ?? []);
  if (quiet || !isStateless || addsLines || rawEndings || needles.length < commands.length || commands.length > MAX_COMMANDS) return null;
  return commands.map((command, index) => stepOf(command, needles[index] as Needles, needles.slice(index + 1)));
}

/** `machine` takes whole lines, and reports on them to the same sink before it returns. */
export function takeShortcut(steps: Step[], scope: Scope, sink: EditSink, machine: TextInput): TextInput {
  const out = new SinkReplacer(sink);
  const nextNeedles = new Int32Array(steps.length);

  function settle({ command }: Step, line: string, length: number): void {
    if (command.name === 's' && command.pattern) substitute(command.pattern, command.replacement, command, line, scope, out);
    else if (command.from?.kind === 'match' && command.from.pattern?.test(line)) out.replace(0, length, '');
  }

  function write(lines: string): void {
    const { length } = lines;
    const maySwap = !hasMarks(lines);
    nextNeedles.fill(-1);
    /** The sink has heard of the text up to here, but for what `out` has yet to tell. */
    let origin = 0;
    for (let from = 0; from < length;) {
      let [first, second, chosen] = [length, length, 0];
      for (let index = 0; index < steps.length; index++) {
        let at = nextNeedles[index] ?? length;
        if (at < from) {
          at = (steps[index] as Step).findNeedle(lines, from);
          nextNeedles[index] = at = at < 0 ? length : at;
        }
        if (at < second) second = Math.max(at, first);
        if (at >= first) continue;
        first = at;
        chosen = index;
      }
      if (first === length) break;
      const step = steps[chosen] as Step;
      const lineFeed = lines.indexOf('\n', first);
      from = lineFeed + 1 || length;
      const isAlone = second >= from && step.actsAlone;
      if (isAlone && step.swap && maySwap) {
        out.base = first - origin;
        out.replace(0, step.swap.length, step.swap.put);
        continue;
      }
      const start = lines.lastIndexOf('\n', first) + 1;
      if (isAlone) {
        out.base = start - origin;
        settle(step, lines.slice(start, lineFeed < 0 ? length : lineFeed), from - start);
      } else {
        out.finish(start - origin);
        machine.write(lines.slice(start, (origin = from)));
      }
    }
    out.finish(length - origin);
  }

  return { write, end: () => machine.end() };
}
