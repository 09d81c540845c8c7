/** Runs a sed program on lines that are handed to it one at a time. */
import { MAX_GROWTH_BYTES, MAX_GROWTH_FACTOR } from '../../limits';
import { FileProblem } from '../core/errors';
import type { Scope } from '../core/primitives';
import { MAX_NAME_CHARS } from '../rewrite/names';
import { substitute } from '../rewrite/substitute';
import { checkHeld, TextBuffer } from '../stream/text-buffer';
import { printListing } from './listing';
import type { Instruction, Program } from './program';
import { Selector } from './selector';
import { Space, type Edit } from './space';

/** What a loop may add without reading a line. Much less than a rule may add, since each round costs time. */
const MAX_LOOP_GROWTH_CHARS = 2 * 1024 * 1024;

export interface Printer {
  print(text: string): void;
  /** Prints the last `inputLength` units that were read, as these sets of edits left them. */
  printEdited(text: string, inputLength: number, passes: Edit[][]): void;
  /** `held` is how much the program may yet print of what it has read. */
  endCycle(held: number): void;
}

/** What follows a command: the next one, the cycle's end with or without printing, a restart by `D`, or a wait for a line. */
type Outcome = 'go on' | 'print' | 'delete' | 'restart' | 'wait';

export class Machine {
  /** After `q` or `Q`, further lines are dropped. */
  hasQuit = false;

  private readonly selector: Selector;
  private space = new Space((length) => this.checkSize(length));
  private hold = new Space((length) => this.checkSize(length));
  private readonly appended = new TextBuffer();
  /** Even empty text supplies a missing last line feed, which is what `$a\` is used for. */
  private hasAppended = false;
  private next = 0;
  private waitsFor: 'cycle' | 'n' | 'N' = 'cycle';
  private replaced = false;
  private owesEnding = false;
  private read = 0;
  private readInCycle = 0;
  private printedSinceRead = 0;
  private loopsSinceRead = 0;

  /** With `wholeFile`, the one line is a whole text, whose own last line feed ends it. */
  constructor(
    private readonly program: Program,
    private readonly scope: Scope,
    private readonly printer: Printer,
    private readonly wholeFile = false,
  ) {
    this.selector = new Selector(program.commands);
  }

  get lineNumber(): number {
    return this.selector.lineNumber;
  }

  feed(line: string, hasEnding: boolean, isLast: boolean): void {
    const { space, selector } = this;
    const length = line.length + (hasEnding ? 1 : 0);
    selector.lineNumber++;
    selector.isLast = isLast;
    this.read += length;
    this.printedSinceRead = this.loopsSinceRead = 0;
    this.replaced = false;
    this.hold.passes = null;
    space.hasEnding = hasEnding;
    if (this.waitsFor === 'N') {
      this.readInCycle += length;
      checkHeld((space.text += `\n${line}`).length);
    } else {
      this.readInCycle = length;
      space.text = line;
      space.passes = [];
      if (this.waitsFor === 'cycle') this.next = 0;
    }
    this.waitsFor = 'cycle';
    this.run();
  }

  private run(): void {
    for (;;) {
      const outcome = this.runCommands();
      if (outcome === 'wait') return;
      this.endCycle(outcome);
      if (outcome !== 'restart') return;
      this.next = 0;
      this.loopsSinceRead++;
    }
  }

  private runCommands(): Outcome {
    const { commands } = this.program;
    for (let command; (command = commands[this.next]);) {
      const index = this.next++;
      if (this.selector.selects(command, index, this.space.text)) {
        const outcome = this.execute(command, index);
        if (outcome !== 'go on') return outcome;
      } else if (command.name === '{') this.next = command.target;
    }
    return 'print';
  }

  private endCycle(outcome: Outcome): void {
    if (outcome === 'print' && !this.program.quiet) this.printSpace(this.space.passes);
    if (outcome !== 'restart') this.printAppended();
    const inHold = this.program.readsHold ? this.hold.text.length + 1 : 0;
    this.printer.endCycle(inHold + (outcome === 'restart' ? this.space.text.length + 1 : 0));
  }

  private execute(command: Instruction, index: number): Outcome {
    const { space, hold, selector } = this;
    switch (command.name) {
      case 's':
        if (!substitute(selector.use(command.pattern), command.replacement, command, space.text, this.scope, space)) break;
        space.commit();
        this.replaced = true;
        if (command.print) this.printSpace(null);
        break;
      case 'y':
        command.rewriter.rewrite(space.text, this.scope, space);
        space.commit();
        break;
      case '{':
        break;
      case 'b':
      case 't':
      case 'T':
        if (command.name === 'b' || this.replaced === (command.name === 't')) this.next = command.target;
        if (command.name !== 'b') this.replaced = false;
        if (this.next <= index) this.loopsSinceRead++;
        break;
      case 'd':
        return 'delete';
      case 'D': {
        const lineEnd = space.text.indexOf('\n');
        if (lineEnd < 0) return 'delete';
        space.set(space.text.slice(lineEnd + 1));
        return 'restart';
      }
      case 'n':
      case 'N':
        if (selector.isLast) return 'print';
        if (command.name === 'n') this.endCycle('print');
        else this.printAppended();
        this.waitsFor = command.name;
        return 'wait';
      case 'g':
      case 'G':
        transfer(hold, space, command.name === 'G');
        break;
      case 'h':
      case 'H':
        transfer(space, hold, command.name === 'H');
        break;
      case 'x':
        [this.space, this.hold] = [hold, space];
        break;
      case 'z':
        space.set('');
        break;
      case 'a':
        this.appended.add(command.text);
        this.checkSize(this.appended.length);
        this.hasAppended = true;
        break;
      case 'c':
        if (!selector.isOpen(index)) this.print(command.text);
        return 'delete';
      case 'q':
        this.hasQuit = true;
        this.endCycle('print');
        if (!this.wholeFile) this.print('');
        return 'wait';
      case 'Q':
        this.hasQuit = true;
        return 'wait';
      default:
        this.executePrint(command);
    }
    return 'go on';
  }

  private executePrint(command: Instruction): void {
    const { text } = this.space;
    const firstLine = command.name === 'P' ? text.slice(0, text.indexOf('\n') + 1) : '';
    if (command.name === 'l') printListing(text, command.width, (line) => this.print(line));
    else if (command.name === 'i') this.print(command.text);
    else if (command.name === '=') this.print(`${this.lineNumber}\n`);
    else if (command.name === 'F') this.print(`${this.scope.path}\n`);
    else if (firstLine) this.print(firstLine);
    else this.printSpace(null);
  }

  private printAppended(): void {
    if (this.hasAppended) this.print(this.appended.take());
    this.hasAppended = false;
  }

  private printSpace(passes: Edit[][] | null): void {
    const { text, hasEnding } = this.space;
    const line = hasEnding && !this.wholeFile ? `${text}\n` : text;
    this.print(line, passes);
    this.owesEnding = this.wholeFile ? text !== '' && !text.endsWith('\n') : !hasEnding;
  }

  private print(text: string, passes: Edit[][] | null = null): void {
    if (this.owesEnding) this.printer.print('\n');
    this.owesEnding = false;
    this.checkSize((this.printedSinceRead += text.length));
    if (passes) this.printer.printEdited(text, this.readInCycle, passes);
    else this.printer.print(text);
  }

  private checkSize(length: number): void {
    if (length <= MAX_NAME_CHARS) return;
    const room = this.scope.isName ? 0 : this.loopsSinceRead > 0 ? MAX_LOOP_GROWTH_CHARS : MAX_GROWTH_BYTES;
    if (length > room + MAX_GROWTH_FACTOR * this.read) throw new FileProblem('too-large', 'The script makes its text grow without bound.');
    checkHeld(length);
  }
}

function transfer(from: Space, to: Space, append: boolean): void {
  to.set(append ? `${to.text}\n${from.text}` : from.text);
  to.hasEnding = from.hasEnding;
}
