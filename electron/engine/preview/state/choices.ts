import type { LinePlace, TextLine, TypedLine } from '#shared/protocol/lines';
import type { ChangeIds } from '../../formats/patch/filter';
import { pathOf, type Entry } from '../scan/entry';

const NONE: ChangeIds = new Set();

/** What a person chose for single files. It is held by path, so it outlasts new rules and a new scan. */
export class Choices {
  readonly names = new Map<string, string>();
  readonly encodings = new Map<string, string>();
  /** The lines that were typed by hand, the newest last. */
  readonly lines = new Map<string, readonly TextLine[]>();
  /** The new paths that rules from examples could as well give; the first is the one that they do give. */
  doubts = new Map<string, readonly string[]>();
  /** Paths in the order that dragging gave them. */
  order: string[] | null = null;
  private tickedByDefault = true;
  private readonly exceptions = new Set<string>();
  /** Changes are known by their place, which means something only in the contents with that hash. */
  private readonly changeTicks = new Map<string, { hash: string; ticked: boolean; except: Set<number> }>();
  /** Changes that begin unticked, as the newest preview has them. */
  private readonly offers = new Map<string, { hash: string; ids: ReadonlySet<number> }>();
  private readonly takenOffers = new Map<string, { hash: string; ids: ReadonlySet<number> }>();

  isTicked(entry: Entry): boolean {
    return this.exceptions.size === 0 ? this.tickedByDefault : this.tickedByDefault !== this.exceptions.has(pathOf(entry));
  }

  tick(path: string, ticked: boolean): void {
    if (ticked === this.tickedByDefault) this.exceptions.delete(path);
    else this.exceptions.add(path);
  }

  tickAll(ticked: boolean): void {
    this.tickedByDefault = ticked;
    this.exceptions.clear();
  }

  nameOf(entry: Entry): string | undefined {
    return this.names.size === 0 ? undefined : this.names.get(pathOf(entry));
  }

  encodingOf(entry: Entry): string | undefined {
    return this.encodings.size === 0 ? undefined : this.encodings.get(pathOf(entry));
  }

  /** Each takes the place of what was typed there before. */
  typeLines(path: string, typed: readonly TypedLine[]): void {
    const keyOf = ({ hash, number }: LinePlace): string => `${number} ${hash}`;
    const lines = new Map((this.lines.get(path) ?? []).map((line) => [keyOf(line.place), line]));
    for (const { text, ...rest } of typed) {
      lines.delete(keyOf(rest.place));
      if (text !== null) lines.set(keyOf(rest.place), { ...rest, text });
    }
    if (lines.size > 0) this.lines.set(path, [...lines.values()]);
    else this.lines.delete(path);
  }

  offerChanges(path: string, hash: string, ids: ReadonlySet<number>): void {
    if (ids.size > 0) this.offers.set(path, { hash, ids });
  }

  withdrawOffers(): void {
    this.offers.clear();
  }

  untickedChanges(path: string, hash: string): ChangeIds {
    const byHand = this.untickedByHand(path, hash);
    const [offer, taken] = [this.offers.get(path), this.takenOffers.get(path)];
    if (offer?.hash !== hash) return byHand;
    const isOpen = (id: number): boolean => offer.ids.has(id) && !(taken?.hash === hash && taken.ids.has(id));
    return { size: byHand.size + offer.ids.size, has: (id) => byHand.has(id) || isOpen(id) };
  }

  private untickedByHand(path: string, hash: string): ChangeIds {
    const known = this.changeTicks.get(path);
    if (known?.hash !== hash) return NONE;
    return known.ticked ? known.except : { size: Infinity, has: (id) => !known.except.has(id) };
  }

  /** All the file's changes then go by its own tick, the offered ones too. */
  forgetChangeTicks(path: string): void {
    const offer = this.offers.get(path);
    if (offer) this.takenOffers.set(path, offer);
    this.changeTicks.delete(path);
  }

  /** To tick some changes in a file that is unticked takes in just those. */
  tickChanges(entry: Entry, hash: string, changes: readonly number[], ticked: boolean): void {
    const path = pathOf(entry);
    const known = this.changeTicks.get(path);
    const isTicked = this.isTicked(entry);
    if (!isTicked && !ticked) return;
    const last = isTicked && known?.hash === hash ? known : { ticked: isTicked, except: [] };
    const ticks = { hash, ticked: last.ticked, except: new Set(last.except) };
    for (const id of changes) {
      if (ticked === ticks.ticked) ticks.except.delete(id);
      else ticks.except.add(id);
    }
    this.changeTicks.set(path, ticks);
    const taken = this.takenOffers.get(path);
    if (ticked) this.takenOffers.set(path, { hash, ids: new Set([...(taken?.hash === hash ? taken.ids : []), ...changes]) });
    this.tick(path, true);
  }
}
