import { FileProblem } from '../core/errors';
import type { Pattern } from '../pattern/pattern';
import type { Address, Selection } from './commands';

const WAITING = 0;
const OPEN = 1;
const CLOSED = 2;

/** Decides which commands apply to the line at hand, and remembers the ranges that are open. */
export class Selector {
  lineNumber = 0;
  isLast = false;
  private lastPattern: Pattern | null = null;
  private readonly states: number[];
  /** Where each open `+N` or `~N` range ends. */
  private readonly lastLines: number[];

  constructor(commands: readonly Selection[]) {
    this.states = commands.map(({ from }) => (from?.kind === 'line' && from.line === 0 ? OPEN : WAITING));
    this.lastLines = commands.map(() => 0);
  }

  selects({ from, to, negated }: Selection, index: number, space: string): boolean {
    if (!from) return !negated;
    return (to ? this.inRange(from, to, index, space) : this.matches(from, space)) !== negated;
  }

  isOpen(index: number): boolean {
    return this.states[index] === OPEN;
  }

  /** The pattern to use: for the empty one, the last that was used. */
  use(pattern: Pattern | null): Pattern {
    this.lastPattern = pattern ?? this.lastPattern;
    if (!this.lastPattern) throw new FileProblem('bad-value', 'The script reaches an empty pattern before it has used any other.');
    return this.lastPattern;
  }

  private matches(address: Address, space: string): boolean {
    const line = this.lineNumber;
    switch (address.kind) {
      case 'match':
        return this.use(address.pattern).test(space);
      case 'line':
        return line === address.line;
      case 'step':
        return line >= address.first && (line - address.first) % address.step === 0;
      default:
        return this.isLast;
    }
  }

  private inRange(from: Address, to: Address, index: number, space: string): boolean {
    const { states, lineNumber: line } = this;
    const opensHere = states[index] !== OPEN;
    if (opensHere) {
      // `n` or a jump may have passed over the first line, so any later one opens the range, once.
      if (from.kind === 'line' ? states[index] === CLOSED || line < from.line : !this.matches(from, space)) return false;
      states[index] = OPEN;
      if (to.kind === 'match') return true;
      if (to.kind === 'more') this.lastLines[index] = line + to.count;
      // As in GNU sed, the multiple is sought after the first line, even if that is one.
      if (to.kind === 'multiple') this.lastLines[index] = to.count === 0 ? line : line + to.count - (line % to.count);
    }
    if (to.kind === 'line') {
      if (line >= to.line) states[index] = CLOSED;
      return line <= to.line || (opensHere && this.matches(from, space));
    }
    if ('count' in to ? line >= (this.lastLines[index] ?? 0) : this.matches(to, space)) states[index] = CLOSED;
    return true;
  }
}
