/** An element's text as a reader sees it, and the way from changes of that text back to changes of its source. */
import { stretchesOfWords } from '../../compare';
import { cutsPair } from '../text/characters';
import { FileProblem } from '../core/errors';
import type { EditSink } from '../core/types';
import type { Element, TextRun } from './element';
import { holdsRawText, partsText } from './html';

/** What a rule sees of an entity that nothing defines. */
const UNKNOWN = '\ufffc';
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** A `gap` is the line break that a rule sees between cells or blocks. It has no source. */
interface Run extends Omit<TextRun, 'form'> {
  form: TextRun['form'] | 'gap';
  /** Where it begins in the text. */
  at: number;
}

export interface Change {
  start: number;
  end: number;
  inserted: string;
}

const isEntity = ({ form }: Run): boolean => form === 'entity' || form === 'unknown-entity';

export class VisibleText {
  text = '';
  private readonly runs: Run[] = [];
  private isParted = false;
  /** A script or style inside the element, whose text no reader sees. */
  private hidden: Element | null = null;

  constructor(private readonly element: Element) {}

  open(inner: Element): void {
    this.isParted ||= partsText(inner);
    if (holdsRawText(inner)) this.hidden ??= inner;
  }

  close(inner: Element): void {
    this.isParted ||= partsText(inner);
    if (inner === this.hidden) this.hidden = null;
  }

  add(run: TextRun): void {
    const last = this.runs.at(-1);
    const text = run.form === 'unknown-entity' ? UNKNOWN : run.text;
    if (this.hidden || text === '') return;
    if (this.isParted && last && !/[\r\n]/.test(last.text.slice(-1) + text.charAt(0)))
      this.push({ ...run, end: run.start, form: 'gap' }, '\n');
    this.isParted = false;
    // An entity for two characters comes as two runs.
    if (last?.form !== 'entity' || last.start !== run.start) return this.push(run, text);
    last.text += text;
    this.text += text;
  }

  /** Reports changes of the text as changes of `source`, which is all that lies between the element's tags. Tags stay where they are. */
  report(changes: readonly Change[], source: string, sink: EditSink): void {
    const sourceOf = (start: number, end: number): string =>
      source.slice(start - this.element.contentStart, end - this.element.contentStart);
    let reached = this.element.contentStart;
    for (const change of this.overWholeEntities(changes)) {
      const edits = this.align(change).flatMap((part) => this.inSource(part));
      const start = edits[0]?.start ?? reached;
      let [inserted, end] = ['', start];
      for (const edit of edits) [inserted, end] = [inserted + sourceOf(end, edit.start) + edit.inserted, edit.end];
      if (inserted === sourceOf(start, end)) continue;
      if (start > reached) sink.keep(start - reached);
      sink.change(end - start, inserted);
      reached = end;
    }
    if (this.element.contentEnd > reached) sink.keep(this.element.contentEnd - reached);
  }

  private push(run: Omit<Run, 'at'>, text: string): void {
    this.runs.push({ ...run, text, at: this.text.length });
    this.text += text;
  }

  /** The index of the run that holds this place in the text, or of the last. */
  private indexAt(place: number): number {
    let [low, high] = [0, this.runs.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.runs[middle]?.at ?? 0) <= place) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The entity that this place lies inside of. */
  private entityAround(place: number): Run | null {
    const run = this.runs[this.indexAt(place)];
    return run && isEntity(run) && place > run.at && place < run.at + run.text.length ? run : null;
  }

  /** An entity can only be replaced whole, so changes grow to its ends, and those inside one become one. */
  private overWholeEntities(changes: readonly Change[]): Change[] {
    const joined: Change[] = [];
    for (const change of changes) {
      const last = joined.at(-1);
      const from = this.entityAround(change.start)?.at ?? change.start;
      if (last && last.end > from) {
        last.inserted += this.text.slice(last.end, change.start) + change.inserted;
        last.end = change.end;
      } else joined.push({ start: from, end: change.end, inserted: this.text.slice(from, change.start) + change.inserted });
    }
    return joined.map(({ start, end, inserted }) => {
      const entity = this.entityAround(end);
      const to = entity ? entity.at + entity.text.length : end;
      return { start, end: to, inserted: inserted + this.text.slice(end, to) };
    });
  }

  /** Cuts a change that spans runs at the words which it keeps, so that each stays inside its own tags. */
  private align(change: Change): Change[] {
    const { start, end, inserted } = change;
    if (end === start || this.indexAt(start) === this.indexAt(end - 1)) return [change];
    const comparator = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();
    const found = stretchesOfWords(this.text.slice(start, end), inserted, comparator);
    if (!found) return [change];
    const parts: Change[] = [];
    let at = start;
    for (const { before, after } of found) {
      const last = this.entityAround(at) ? parts.pop() : undefined;
      parts.push({ start: last?.start ?? at, end: (at += before.join('').length), inserted: (last?.inserted ?? '') + after.join('') });
    }
    return parts;
  }

  /** New text goes where the old began. Where only the case differs, each letter stays in its place. */
  private inSource({ start, end, inserted }: Change): Change[] {
    if (start === end) {
      const before = this.runs[this.indexAt(start - 1)];
      const run = before?.form === 'gap' ? this.runs[this.indexAt(start)] : before;
      return run ? [this.editOf(run, start, end, inserted)] : [];
    }
    const runs = this.runs.slice(this.indexAt(start), this.indexAt(end - 1) + 1);
    const sameLetters = inserted.length === end - start && inserted.toLowerCase() === this.text.slice(start, end).toLowerCase();
    const isInPlace = sameLetters && !runs.some(({ at }) => cutsPair(inserted, at - start));
    const first = runs.find(({ form }) => form !== 'gap') ?? runs[0];
    return runs.flatMap((run) => {
      const [from, to] = [Math.max(start, run.at), Math.min(end, run.at + run.text.length)];
      const text = isInPlace ? inserted.slice(from - start, to - start) : run === first ? inserted : '';
      return text === this.text.slice(from, to) ? [] : [this.editOf(run, from, to, text)];
    });
  }

  private editOf(run: Run, from: number, to: number, text: string): Change {
    const place = (at: number): number => (at >= run.at + run.text.length ? run.end : run.start + at - run.at);
    return { start: place(from), end: place(to), inserted: this.escaped(text, run) };
  }

  private escaped(text: string, { form }: Run): string {
    const { name, line } = this.element;
    if (text.includes(UNKNOWN) && this.runs.some((run) => run.form === 'unknown-entity'))
      throw new FileProblem('bad-value', `The rule would move an entity that nothing defines, in the <${name}> on line ${line}.`);
    if (form === 'cdata') return text.replaceAll(']]>', ']]]]><![CDATA[>');
    if (!holdsRawText(this.element)) return text.replace(/[&<>]/g, (sign) => ESCAPES[sign] ?? sign);
    if (text.toLowerCase().includes(`</${name}`))
      throw new FileProblem('bad-value', `The new text would end the <${name}> on line ${line}.`);
    return text;
  }
}
