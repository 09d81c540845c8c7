import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { attempt } from './notices';

export interface Page<Item> {
  /** Of the whole list. */
  total: number;
  start: number;
  items: Item[];
}

/** Rows fetched beyond each edge of the screen, so that a short scroll needs no call. */
const MARGIN_ROWS = 15;
/** The next page is asked for this many rows before it is needed. */
const AHEAD_ROWS = 8;
const FIRST_SCREEN_ROWS = 40;

/** Holds the part of a long list that is on screen. The old rows stay until new ones have come. */
export class Pager<Item> {
  readonly usePage: UseBoundStore<StoreApi<Page<Item>>> = create<Page<Item>>(() => ({ total: 0, start: 0, items: [] }));
  private seen = { first: 0, last: FIRST_SCREEN_ROWS };
  private stale = false;
  private loading = false;
  private generation = 0;

  /** `load` gives null to keep what is shown. */
  constructor(private readonly load: (start: number, count: number) => Promise<{ total: number; items: Item[] } | null>) {}

  at(index: number): Item | undefined {
    const { start, items } = this.usePage.getState();
    return items[index - start];
  }

  /** The rows that are now on screen. */
  look(first: number, last: number): void {
    const { total } = this.usePage.getState();
    // A list that ends on screen may yet grow to fill it.
    this.seen = { first, last: last < total - 1 ? last : Math.max(last, first + FIRST_SCREEN_ROWS) };
    const soonSeen = [Math.max(0, first - AHEAD_ROWS), Math.min(total - 1, last + AHEAD_ROWS)];
    if (soonSeen.some((index) => this.at(index) === undefined)) this.refresh();
  }

  /** One call runs at a time, and at most one waits behind it. */
  refresh(): void {
    this.stale = true;
    if (!this.loading) attempt(this.catchUp());
  }

  /** Shows a change ahead of the engine's answer. */
  assume(page: Partial<Page<Item>>): void {
    this.generation++;
    this.usePage.setState(page);
  }

  clear(): void {
    this.seen = { first: 0, last: FIRST_SCREEN_ROWS };
    this.assume({ total: 0, start: 0, items: [] });
  }

  private async catchUp(): Promise<void> {
    this.loading = true;
    try {
      while (this.stale) {
        this.stale = false;
        const { generation, seen } = this;
        const start = Math.max(0, seen.first - MARGIN_ROWS);
        const page = await this.load(start, seen.last + MARGIN_ROWS + 1 - start);
        if (page && generation === this.generation) this.usePage.setState({ ...page, start });
      }
    } finally {
      this.loading = false;
    }
  }
}
