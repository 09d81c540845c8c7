import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { MAX_HELD_CHARS } from '../../limits';
import { FileProblem } from '../core/errors';
import { LineCounter } from '../text/line-counter';
import type { Element, MarkupHandler, MarkupInput, TextRun } from './element';
import { Entities, ENTITY } from './entities';
import { endedByEndTag, endedByStart, isForeign, needsEndTag, VOID_ELEMENTS } from './html';
import { TEXT, type ImpliedElements } from './implied';

/**
 * Turns htmlparser2's tokens into elements with offsets. Its own `Parser` implies an end only for the innermost element,
 * so `<li><p>a<li>b` would nest, and removing the first item would take the second along.
 * parse5 holds the whole document, and moves, drops and repeats elements, so that they no longer are stretches of the source.
 */
export class MarkupParser implements MarkupInput, TokenizerCallbacks {
  settled = 0;
  private readonly tokenizer: Tokenizer;
  private readonly lines = new LineCounter();
  /** The text from `windowStart` on that the tokenizer has seen, and what follows it. */
  private window = '';
  private windowStart = 0;
  private unread = '';
  private current: Element | null = null;
  private opening: Element | null = null;
  private attributeName = '';
  private attributeValue = '';
  /** Where a DOCTYPE with declarations began, while it lasts. */
  private doctypeStart: number | null = null;
  private readonly xml: boolean;
  private readonly entities = new Entities();

  /** `html` is null for XML. */
  constructor(
    private readonly html: ImpliedElements | null,
    private readonly handler: MarkupHandler,
  ) {
    this.xml = html === null;
    this.tokenizer = new Tokenizer({ xmlMode: this.xml }, this);
  }

  /** The tokenizer is fed up to a `>`, so that no name or end tag is ever cut. */
  write(text: string): void {
    const cut = text.lastIndexOf('>') + 1;
    if (cut > 0) this.feed(this.unread + text.slice(0, cut));
    this.unread = cut > 0 ? text.slice(cut) : this.unread + text;
    if (this.window.length + this.unread.length > MAX_HELD_CHARS)
      throw new FileProblem('too-large', 'It has a tag or a text that is too long to hold.');
  }

  end(): void {
    this.feed(this.unread);
    this.tokenizer.end();
  }

  onopentagname(start: number, end: number): void {
    const at = start - 1;
    this.opening = this.newElement(this.nameAt(start, end), at, this.lines.at(at), false);
  }

  onattribname(start: number, end: number): void {
    this.attributeName = this.nameAt(start, end);
  }

  onattribdata(start: number, end: number): void {
    this.attributeValue += this.xml ? this.entities.decode(this.slice(start, end)) : this.slice(start, end);
  }

  onattribentity(codePoint: number): void {
    this.attributeValue += String.fromCodePoint(codePoint);
  }

  onattribend(): void {
    const attributes = this.opening && (this.opening.attributes ??= new Map());
    if (!attributes?.has(this.attributeName)) attributes?.set(this.attributeName, this.attributeValue);
    this.attributeValue = '';
  }

  onopentagend(last: number): void {
    this.open(last + 1, false);
  }

  onselfclosingtag(last: number): void {
    this.open(last + 1, true);
  }

  onclosetag(start: number, end: number): void {
    const name = this.nameAt(start, end);
    let element = this.xml ? this.current : endedByEndTag(name, this.current);
    while (this.xml && element && element.name !== name) element = element.parent;
    const tagStart = this.windowStart + this.window.lastIndexOf('<', start - this.windowStart);
    const tagEnd = this.windowStart + (this.window.indexOf('>', end - this.windowStart) + 1 || this.window.length);
    if (element) {
      this.closeDownTo(element, tagStart);
      this.close(element, tagStart, tagEnd);
    } else if (name === 'p' && this.html?.paragraphs) this.close(this.imply(name, tagStart), tagStart, tagStart);
    this.settled = tagEnd;
  }

  ontext(start: number, end: number): void {
    // At the end of a file that stops inside a tag, the tokenizer reports a start of -1.
    if (start < 0) return;
    const text = this.slice(start, end);
    if (this.doctypeStart === null) this.plainText(text, start);
    else if (/\]\s*>/.test(text)) {
      this.entities.declare(this.slice(this.doctypeStart, end));
      this.doctypeStart = null;
    }
    this.settled = end;
  }

  ontextentity(codePoint: number, end: number): void {
    const start = this.windowStart + this.window.lastIndexOf('&', end - 1 - this.windowStart);
    if (this.doctypeStart === null) this.text(String.fromCodePoint(codePoint), start, end, 'entity');
    this.settled = end;
  }

  oncdata(start: number, last: number, closerLength: number): void {
    const end = last - closerLength;
    if (this.xml || this.isInForeignContext()) this.text(this.slice(start, end), start, end, 'cdata');
    this.settled = last;
  }

  /** The tokenizer ends a DOCTYPE at the first `>`, though the declarations in its brackets may quote tags. */
  ondeclaration(start: number, last: number): void {
    if (this.xml && /^DOCTYPE(?:[^["']|"[^"]*"|'[^']*')*\[(?!\s*\]\s*$)/.test(this.slice(start, last))) this.doctypeStart = start;
    this.settled = last;
  }

  oncomment(_start: number, last: number): void {
    this.settled = last;
  }

  onprocessinginstruction(_start: number, last: number): void {
    this.settled = last;
  }

  onend(): void {
    this.closeDownTo(null, this.windowStart + this.window.length);
  }

  isInForeignContext(): boolean {
    return isForeign(this.current);
  }

  private feed(text: string): void {
    const needed = this.doctypeStart ?? this.settled;
    if (needed > this.windowStart) this.window = this.window.slice(needed - this.windowStart);
    this.windowStart = needed;
    this.window += text;
    this.lines.add(text);
    this.tokenizer.write(text);
  }

  private slice(start: number, end: number): string {
    return this.window.slice(start - this.windowStart, end - this.windowStart);
  }

  private nameAt(start: number, end: number): string {
    return this.xml ? this.slice(start, end) : this.slice(start, end).toLowerCase();
  }

  private open(contentStart: number, closesItself: boolean): void {
    const element = this.opening;
    if (!element || this.doctypeStart !== null) return;
    const likeXml = this.xml || this.isInForeignContext();
    if (!likeXml) this.makeRoomFor(element.name, element.start, element.line);
    element.contentStart = contentStart;
    this.enter(element);
    const isEmpty = likeXml ? closesItself : VOID_ELEMENTS.has(element.name) || (closesItself && isForeign(element));
    if (isEmpty) this.close(element, contentStart, contentStart);
    this.settled = contentStart;
  }

  private newElement(name: string, at: number, line: number, implied: boolean): Element {
    const inXml = this.xml;
    return {
      name,
      attributes: null,
      parent: null,
      inXml,
      line,
      start: at,
      contentStart: at,
      contentEnd: at,
      end: at,
      implied,
      unclosed: false,
    };
  }

  private enter(element: Element): Element {
    element.parent = this.current;
    this.current = element;
    this.html?.opened(element);
    this.handler.open(element);
    return element;
  }

  private imply(name: string, at: number, line = this.lines.at(at)): Element {
    return this.enter(this.newElement(name, at, line, true));
  }

  /** Ends and begins the elements that HTML ends and begins by itself here. */
  private makeRoomFor(name: string, at: number, line?: number): void {
    const ended = name === TEXT && !this.current?.implied ? null : endedByStart(name, this.current);
    if (ended) this.closeDownTo(ended.parent, at);
    for (let implied; (implied = this.html?.before(name, this.current));) this.imply(implied, at, line);
  }

  private text(text: string, start: number, end: number, form: TextRun['form']): void {
    if (!this.xml && /\S/.test(text)) this.makeRoomFor(TEXT, start);
    this.handler.text({ text, start, end, form });
  }

  /** In XML the tokenizer knows five entities, and leaves the others in the text. */
  private plainText(text: string, start: number): void {
    let done = 0;
    for (const { 0: found, 1: name = '', index } of this.xml && text.includes('&') ? text.matchAll(ENTITY) : []) {
      if (index > done) this.text(text.slice(done, index), start + done, start + index, 'plain');
      done = index + found.length;
      const value = this.entities.textOf(name);
      this.text(value ?? found, start + index, start + done, value === null ? 'unknown-entity' : 'entity');
    }
    if (done < text.length) this.text(text.slice(done), start + done, start + text.length, 'plain');
  }

  /** Ends the elements inside `outer`, which have no end tag. */
  private closeDownTo(outer: Element | null, at: number): void {
    while (this.current && this.current !== outer) {
      this.current.unclosed = needsEndTag(this.current);
      this.close(this.current, at, at);
    }
  }

  private close(element: Element, contentEnd: number, end: number): void {
    element.contentEnd = contentEnd;
    element.end = end;
    this.current = element.parent;
    this.handler.close(element);
  }
}
