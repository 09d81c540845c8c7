import { formatCount } from '../../format';
import { MAX_SCRIPT_CHARS } from '../../limits';
import { RuleError } from '../core/errors';
import type { Dialect } from '../pattern/pattern';
import { PLAIN_COMMANDS, type Action, type Command, type Jump, type Script, type Selection } from './commands';
import { NO_FILES, NO_PROGRAMS, Operands } from './operands';
import { Scanner, type Span } from './scanner';

const DEFAULT_LIST_WIDTH = 70;
const LABEL = /[^\s;}#]*/y;

export interface ScriptOptions {
  dialect: Dialect;
  /** As `sed -n`. */
  quiet?: boolean;
  forNames?: boolean;
}

class Parser {
  private readonly commands: Command[] = [];
  private readonly operands: Operands;
  private readonly labels = new Map<string, number>();
  private readonly branches: { jump: Jump; label: string; at: number }[] = [];
  private readonly openBlocks: { jump: Jump; at: number }[] = [];

  constructor(
    private readonly scanner: Scanner,
    forNames: boolean,
  ) {
    this.operands = new Operands(scanner, forNames);
  }

  all(): Command[] {
    const { scanner, commands } = this;
    for (scanner.read(/[\s;]*/y); scanner.peek() !== ''; scanner.read(/[\s;]*/y)) {
      if (!scanner.read(/#[^\n]*/y, 'comment')) this.command();
    }
    const unclosed = this.openBlocks.pop();
    if (unclosed) throw scanner.error('This { is never closed.', unclosed.at);
    for (const { jump, label, at } of this.branches) {
      const target = label === '' ? commands.length : this.labels.get(label);
      if (target === undefined) throw scanner.error(`There is no label “${label}”. Mark its place with :${label}`, at, label.length);
      jump.target = target;
    }
    return commands;
  }

  private command(): void {
    const { scanner } = this;
    const selection = this.operands.selection();
    const at = scanner.at;
    if (/^[;\n]?$/.test(scanner.peek())) throw scanner.error('A command such as d, p or s/old/new/ must follow the address.');
    const name = scanner.pass(scanner.peek(), 'command');
    if (':}#'.includes(name) && (selection.from || selection.negated)) throw scanner.error(`${name} takes no address.`, at);
    if ('qQ'.includes(name) && selection.to) throw scanner.error(`${name} takes one address at most.`, at);

    if (name === ':') return this.label(at);
    if (name === '{') return void this.openBlocks.push({ jump: this.jump(selection, name), at });
    if (name === '}') this.closeBlock(at);
    else if (name === 'b' || name === 't' || name === 'T') {
      scanner.skipBlanks();
      return void this.branches.push({ jump: this.jump(selection, name), at: scanner.at, label: scanner.read(LABEL, 'label') });
    } else this.commands.push({ ...selection, ...this.action(name, at) });

    scanner.skipBlanks();
    if (!/^[;}#\n]?$/.test(scanner.peek())) {
      const hint = selection.from || at > 0 ? 'Put ; between commands.' : 'To replace text, write s/old/new/.';
      throw scanner.error(`The command ${name} ends before this. ${hint}`);
    }
  }

  private jump(selection: Selection, name: Jump['name']): Jump {
    const command = { ...selection, name, target: 0 };
    this.commands.push(command);
    return command;
  }

  private label(at: number): void {
    this.scanner.skipBlanks();
    const label = this.scanner.read(LABEL, 'label');
    if (label === '') throw this.scanner.error('A name must follow the colon, as in :again', at);
    this.labels.set(label, this.commands.length);
  }

  private closeBlock(at: number): void {
    const block = this.openBlocks.pop();
    if (!block) throw this.scanner.error('This } closes no block.', at);
    block.jump.target = this.commands.length;
  }

  private action(name: string, at: number): Action {
    const { scanner, operands } = this;
    if (name === 's') return operands.substitute();
    if (name === 'y') return operands.transliterate();
    if (name === 'a' || name === 'i' || name === 'c') return { name, text: operands.text(name) };
    // The number after q and Q is an exit status, which means nothing to a rule.
    const number = 'lqQ'.includes(name) ? scanner.read(/[ \t]*\d+/y, 'flag') : '';
    if (name === 'l') return { name, width: number === '' ? DEFAULT_LIST_WIDTH : Number(number) };
    const plain = PLAIN_COMMANDS.find((command) => command === name);
    if (plain) return { name: plain };
    if ('erRwW'.includes(name)) throw scanner.error(`The command ${name} is refused: ${name === 'e' ? NO_PROGRAMS : NO_FILES}.`, at);
    throw scanner.error(`There is no command “${name}”. To replace text, write s/old/new/.`, at, name.length);
  }
}

/** Throws a `RuleError` that points into `text`. What each stretch is goes into `spans`, up to any mistake. */
export function parseScript(text: string, { dialect, quiet = false, forNames = false }: ScriptOptions, spans: Span[] = []): Script {
  if (text.length > MAX_SCRIPT_CHARS) throw new RuleError(`A script can have ${formatCount(MAX_SCRIPT_CHARS)} characters at most.`);
  return { commands: new Parser(new Scanner(text, dialect, spans), forNames).all(), quiet: quiet || /^#n(?:\r?\n|$)/.test(text) };
}
