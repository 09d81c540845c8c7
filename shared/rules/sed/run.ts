/** The ways to run a sed program: on one text, on contents, or for what it prints. */
import { searchFor, type NeedleSearch } from '../pattern/needles';
import type { ContentStage, Rewriter, Scope } from '../core/primitives';
import { substitution } from '../rewrite/substitute';
import { withEndings, withLineFeeds, withRawEndings } from '../stream/endings';
import { asOneText, lineStage, lineStartAt, wholeFileStage } from '../stream/stages';
import type { EditSink, TextInput } from '../core/types';
import { Machine, type Printer } from './machine';
import type { Program } from './program';
import { Reporter } from './reporter';
import { shortcutFor, takeShortcut } from './shortcut';

/** A script of one plain `s` or `y` needs no machine. */
function asSubstitution({ commands: [command, second], quiet }: Program): Rewriter | null {
  if (!command || second || quiet || command.from || command.negated) return null;
  if (command.name === 'y') return command.rewriter;
  if (command.name !== 's' || command.print || !command.pattern) return null;
  return substitution(command.pattern, command.replacement, command);
}

/** Cuts pieces into lines. With `holdsLast`, each piece's last line waits until it is known whether the file ends there. */
function feedLines(machine: Machine, holdsLast: boolean, reporter?: Reporter, findNeedle?: NeedleSearch | null): TextInput {
  let held = '';
  const feed = (lines: string, start: number, end: number, isLast: boolean): void => {
    const hasEnding = lines.charCodeAt(end - 1) === 10;
    reporter?.read(end - start);
    if (!machine.hasQuit) machine.feed(lines.slice(start, hasEnding ? end - 1 : end), hasEnding, isLast);
  };
  return {
    write(lines) {
      if (lines === '') return;
      reporter?.admit(lines);
      if (held !== '') feed(held, 0, held.length, false);
      held = '';
      for (let next = 0; next < lines.length;) {
        const start = findNeedle ? lineStartAt(lines, findNeedle(lines, next)) : next;
        reporter?.pass(start - next);
        next = machine.hasQuit ? lines.length : lines.indexOf('\n', start) + 1 || lines.length;
        if (holdsLast && next === lines.length) held = lines.slice(start);
        else if (start < next) feed(lines, start, next, false);
      }
      if (machine.hasQuit) reporter?.flush();
    },
    end() {
      if (held !== '') feed(held, 0, held.length, true);
      reporter?.flush();
    },
  };
}

/** The text is the one pattern space. A name is printed as a line, and the last line feed is no part of the new name. */
export function scriptRewriter(program: Program): Rewriter {
  const findNeedle = program.needles && searchFor(program.needles);
  const rewrite: Rewriter['rewrite'] = (text, scope, out) => {
    if (findNeedle && findNeedle(text, 0) < 0) return;
    const input = scope.isName ? `${text}\n` : text;
    const edits: [start: number, end: number, inserted: string][] = [];
    let at = 0;
    const reporter = new Reporter({
      keep: (length) => void (at += length),
      change: (length, inserted) => void edits.push([at, (at += length), inserted]),
    });
    reporter.admit(input);
    reporter.read(input.length);
    new Machine(program, scope, reporter, !scope.isName).feed(text, scope.isName, true);
    reporter.flush();
    // An edit that reaches past the name's own line feed is moved before it.
    const last = edits.at(-1);
    if (scope.isName && last && last[1] > text.length) {
      const [start, , inserted] = last;
      const tail = (start > text.length ? `\n${inserted}` : inserted).replace(/\n$/, '');
      const dropsFeed = inserted === '' && text[start - 1] === '\n' && start > (edits.at(-2)?.[1] ?? 0);
      edits[edits.length - 1] = [Math.min(dropsFeed ? start - 1 : start, text.length), text.length, tail];
    }
    for (const edit of edits) out.replace(...edit);
  };
  return asSubstitution(program) ?? { ...program, takesManyLines: false, rewrite };
}

export function scriptStage(program: Program, wholeFile: boolean): ContentStage {
  if (wholeFile) return wholeFileStage(scriptRewriter(program));
  const single = asSubstitution(program);
  const shortcut = single?.takesManyLines ? null : shortcutFor(program);
  if (single && !shortcut) return lineStage(single);
  const { needles, beyondAscii, rawEndings, addsLines, isStateless } = program;
  const findNeedle = isStateless && needles ? searchFor(needles) : null;
  const open = (scope: Scope, sink: EditSink): TextInput => {
    const reporter = new Reporter(sink);
    const machine = feedLines(new Machine(program, scope, reporter), !isStateless, reporter, findNeedle);
    return shortcut ? takeShortcut(shortcut, scope, sink, machine) : machine;
  };
  return {
    needles,
    beyondAscii,
    row: single?.row,
    seesMark: program.seesMark,
    lineByLine: isStateless && !rawEndings && !addsLines,
    open: (scope, sink) => withEndings(rawEndings, sink, (plainSink) => open(scope, plainSink)),
  };
}

/** Runs a program for its output alone. `print` also gets the number of the line last read. */
export function printScript(
  program: Program,
  scope: Scope,
  wholeFile: boolean,
  print: (text: string, lineNumber: number) => void,
): TextInput {
  const printText = (text: string): void => {
    if (text !== '') print(text, machine.lineNumber);
  };
  const printer: Printer = { print: printText, printEdited: printText, endCycle() {} };
  const machine = new Machine(program, scope, printer, wholeFile);
  const input = wholeFile ? asOneText((text) => machine.feed(text, false, true)) : feedLines(machine, true);
  return program.rawEndings ? withRawEndings(input) : { write: (lines) => input.write(withLineFeeds(lines)), end: () => input.end() };
}
