/** Searches that stopped halfway, so that the millions of matches in one long line need not be held at once. */
export class Backlog {
  private readonly searches: (() => boolean)[] = [];
  private next = 0;

  /** `step` finds some more, and tells whether it is finished. Searches keep their order. */
  add(step: () => boolean): void {
    if (this.searches.length > 0 || !step()) this.searches.push(step);
  }

  /** Takes one step, and tells whether there was one to take. */
  work(): boolean {
    const step = this.searches[this.next];
    if (step?.()) this.next++;
    if (this.next === this.searches.length) this.next = this.searches.length = 0;
    return step !== undefined;
  }
}
