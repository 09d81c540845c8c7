/**
 * The elements that a browser adds to a page, and that a selector copied from it names or counts.
 * Each kind is made up only for a selector that needs it, so `table > tr` matches the source and `table > tbody > tr` the browser's tree.
 */
import type { Element } from './element';
import { HEAD_CONTENT } from './html';
import { isWholePage } from './language';

export const TEXT = '#text';

const namesElement = (selector: string, names: string): boolean => new RegExp(`(?<![\\w.#-])(?:${names})(?![\\w-])`, 'i').test(selector);

export class ImpliedElements {
  /** A `</p>` that ends nothing is an empty paragraph. */
  readonly paragraphs: boolean;
  private readonly sections: boolean;
  private readonly rows: boolean;
  private readonly page: boolean;
  private readonly seen = new Set<string>();

  constructor(selector: string, path: string) {
    this.paragraphs = /:nth-/i.test(selector);
    this.sections = namesElement(selector, this.paragraphs ? 'tbody|colgroup|thead|tfoot' : 'tbody|colgroup');
    this.rows = namesElement(selector, 'tbody|thead|tfoot') && namesElement(selector, 'tr');
    this.page = namesElement(selector, 'html|head|body') && isWholePage(path);
  }

  /** The next element to make up before one of this name, or `TEXT`, can go into `current`. */
  before(name: string, current: Element | null): string | null {
    return this.inTable(name, current?.name ?? '') ?? (this.page ? this.inPage(name, current) : null);
  }

  opened({ name }: Element): void {
    if (name === 'html' || name === 'head' || name === 'body') this.seen.add(name);
  }

  private inTable(name: string, parent: string): string | null {
    const isCell = name === 'td' || name === 'th';
    if (this.sections && parent === 'table') return isCell || name === 'tr' ? 'tbody' : name === 'col' ? 'colgroup' : null;
    return this.rows && isCell && /^t(?:head|body|foot)$/.test(parent) ? 'tr' : null;
  }

  private inPage(name: string, current: Element | null): string | null {
    const { seen } = this;
    if (!current) return name === 'html' || seen.has('html') ? null : 'html';
    if (current.name !== 'html' || seen.has('body') || /^(?:html|head|body|frameset)$/.test(name)) return null;
    if (!HEAD_CONTENT.has(name)) return 'body';
    return seen.has('head') ? null : 'head';
  }
}
