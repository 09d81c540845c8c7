/** Chooses an option for each segment so that the pattern fits the folder, as BlinkFill uses the rows that have no example. */
import type { Atom, Option, Segment } from './segments';
import { cheapest } from './words';

export interface Subject {
  text: string;
  /** Infinity for an example. Below zero for a name that is to stay. */
  unfitCost: number;
}

export interface Layout {
  options: Option[];
  cost: number;
}

const BEAM = 36;

/**
 * All subjects end to end, a bit for each offset and one more after each text. A set of offsets is one number,
 * so an atom is matched against every name, from every place that the pattern so far can reach, in a few additions.
 */
export class Subjects {
  private readonly starts: bigint[] = [];
  private readonly ranges: bigint[];
  private readonly masks = new Map<string, bigint>();
  private readonly costs = new Map<bigint, number>();
  private readonly backwards: string[];

  constructor(private readonly subjects: readonly Subject[]) {
    let start = 0n;
    this.ranges = subjects.map(({ text }) => {
      const size = BigInt(text.length + 1);
      this.starts.push(start);
      return ((1n << size) - 1n) << ((start += size) - size);
    });
    this.backwards = subjects.flatMap(({ text }) => [...text.split(''), '']).reverse();
  }

  /** The best patterns in which the subject `lead` is cut as the segments say. */
  layouts(segments: readonly Segment[], lead: number, count: number): Layout[] {
    const offsets = (of: (subject: Subject) => number): bigint =>
      this.subjects.reduce((bits, subject, index) => bits | (1n << ((this.starts[index] ?? 0n) + BigInt(of(subject)))), 0n);
    const ends = offsets(({ text }) => text.length);
    let beam = [{ options: [] as Option[], own: 0, cost: 0, reach: offsets(() => 0) }];
    for (const segment of segments) {
      const boundary = 1n << ((this.starts[lead] ?? 0n) + BigInt(segment.end));
      const isLast = segment === segments.at(-1);
      const grown = beam.flatMap(({ options, own, reach: before }) =>
        segment.options.flatMap((option) => {
          const reached = option.atoms.reduce((reach, atom) => this.advance(reach, atom), before);
          const reach = isLast ? reached & ends : reached;
          const cost = (reach & boundary) === 0n ? Infinity : own + option.cost + this.costOf(reach);
          return cost < Infinity ? [{ options: [...options, option], own: own + option.cost, cost, reach }] : [];
        }),
      );
      beam = cheapest(grown, isLast ? count : Math.max(BEAM, count));
    }
    return beam.map(({ options, own }) => ({ options, cost: own }));
  }

  private costOf(reach: bigint): number {
    let cost = this.costs.get(reach);
    if (cost === undefined) {
      cost = this.subjects.reduce((sum, { unfitCost }, index) => sum + ((reach & (this.ranges[index] ?? 0n)) === 0n ? unfitCost : 0), 0);
      this.costs.set(reach, cost);
    }
    return cost;
  }

  private advance(from: bigint, atom: Atom): bigint {
    if (atom.optional) return from | atom.optional.reduce((reach, inner) => this.advance(reach, inner), from);
    if (atom.character !== undefined) return atom.character.split('').reduce((reach, unit) => (reach & this.mask(`=${unit}`)) << 1n, from);
    const mask = this.mask(atom.set);
    let reach = from;
    const least = typeof atom.repeat === 'number' ? atom.repeat : atom.repeat === 'some' ? 1 : 0;
    for (let step = 0; step < least; step++) reach = (reach & mask) << 1n;
    // The carry of an addition runs from each reached offset to the end of its run of fitting characters.
    return typeof atom.repeat === 'number' ? reach : reach | (((reach & mask) + mask) ^ mask);
  }

  /** `set` is a pattern for one character, or `=` and the character itself. */
  private mask(set: string): bigint {
    let mask = this.masks.get(set);
    if (mask === undefined) {
      const pattern = set.startsWith('=') ? null : new RegExp(set, 'u');
      const fits = (unit: string): boolean => (pattern ? pattern.test(unit) : unit === set.charAt(1));
      mask = BigInt(`0b${this.backwards.map((unit) => (fits(unit) ? 1 : 0)).join('')}`);
      this.masks.set(set, mask);
    }
    return mask;
  }
}
