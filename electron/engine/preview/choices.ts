import { pathOf, type Entry } from '../scan/entry';

const NONE: ReadonlySet<number> = new Set();

/** What a person chose for single files. It is held by path, so it outlasts new rules and a new scan. */
export class Choices {
  readonly names = new Map<string, string>();
  readonly encodings = new Map<string, string>();
  /** Paths in the order that dragging gave them. */
  order: string[] | null = null;
  private tickedByDefault = true;
  private readonly exceptions = new Set<string>();
  /** Changes are known by their place, which means something only in the contents with that hash. */
  private readonly unticked = new Map<string, { hash: string; ids: Set<number> }>();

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

  untickedChanges(path: string, hash: string): ReadonlySet<number> {
    const known = this.unticked.get(path);
    return known?.hash === hash ? known.ids : NONE;
  }

  tickChanges(path: string, hash: string, changes: readonly number[], ticked: boolean): void {
    const ids = new Set(this.untickedChanges(path, hash));
    for (const id of changes) {
      if (ticked) ids.delete(id);
      else ids.add(id);
    }
    this.unticked.set(path, { hash, ids });
  }
}
