/** Walks a document's XML, with each element's place in the source. Entities that a file declares are never expanded or fetched. */
import { decodeXML } from 'entities/decode';
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { damaged } from '../zip/archive';

/** A file may give a namespace any prefix. Elements are named here by the usual one. */
const USUAL_PREFIXES: [RegExp, string][] = [
  [/wordprocessingml\/(?:2006\/)?main$/, 'w:'],
  [/drawingml\/(?:2006\/)?main$/, 'a:'],
  [/presentationml\/(?:2006\/)?main$/, 'p:'],
  [/drawingml\/(?:2006\/)?chart$/, 'c:'],
  [/markup-compatibility\/2006$/, 'mc:'],
  [/officeDocument\/(?:2006\/)?relationships$/, 'r:'],
  [/spreadsheetml\/(?:2006\/)?main$|2006\/(?:relationships|content-types)$|\/xhtml$|\/opf$|\/ncx\/$|xmlns:container$/, ''],
  ...['text', 'table', 'office', 'style'].map((name): [RegExp, string] => [new RegExp(`opendocument:xmlns:${name}:1\\.0$`), `${name}:`]),
];

export interface XmlPart {
  name: string;
  xml: string;
}

export class XmlElement {
  contentStart = 0;
  contentEnd = 0;
  end = 0;
  /** For each attribute, the start and end of its name and of its value. */
  attributePlaces: number[] | null = null;

  constructor(
    private readonly walk: Walk,
    /** With the usual prefix. */
    readonly name: string,
    readonly writtenName: string,
    readonly start: number,
    readonly parent: XmlElement | null,
  ) {}

  /** As written, with its colon. */
  get prefix(): string {
    return this.writtenName.slice(0, this.writtenName.indexOf(':') + 1);
  }

  get closesItself(): boolean {
    return this.contentStart === this.end;
  }

  /** Once it is closed. */
  get source(): string {
    return this.walk.xml.slice(this.start, this.end);
  }

  /** Of a closed element that holds only text. */
  get text(): string {
    const content = this.walk.xml.slice(this.contentStart, this.contentEnd).replace(/\r\n?/g, '\n');
    if (!content.includes('<')) return decodeXML(content);
    return content.replace(
      /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<[^>]*>|([^<]+)/gs,
      (_, raw?: string, text = '') => raw ?? decodeXML(text as string),
    );
  }

  /** Without any prefix, for vocabularies that have no usual one here. */
  get localName(): string {
    return this.name.slice(this.name.indexOf(':') + 1);
  }

  attribute(name: string): string | undefined {
    const place = this.placeOf(name);
    return place && decodeXML(this.walk.xml.slice(...place));
  }

  /** Where an attribute's value is in the source. */
  placeOf(name: string): [start: number, end: number] | undefined {
    const places = this.attributePlaces ?? [];
    const { xml } = this.walk;
    for (let at = 0; at < places.length; at += 4) {
      const written = xml.slice(places[at], places[at + 1]);
      if ((written.includes(':') ? this.walk.usualName(written) : written) === name) return [places[at + 2] ?? 0, places[at + 3] ?? 0];
    }
    return undefined;
  }
}

export interface XmlVisitor {
  /** False leaves out all that the element holds, and its `close`. */
  open?(element: XmlElement): boolean | undefined;
  close?(element: XmlElement): void;
  /** A stretch of source between tags. A CDATA section comes with its brackets. */
  text?(start: number, end: number, parent: XmlElement): void;
}

/** Such as `<w:b/><w:sz w:val="22"/>`. The bounds keep a huge part from overflowing the pattern's stack. */
const EMPTY_ELEMENTS = /(?:<[\w:]+(?: [\w:]+="[^"<]*"){0,40} ?\/>){0,100}/y;

const ignore = (): void => undefined;

class Walk implements TokenizerCallbacks {
  readonly xml: string;
  private readonly prefixes = new Map<string, string>();
  private readonly names = new Map<string, string>();
  private readonly hasOnlyUsualPrefixes: boolean;
  private current: XmlElement | null = null;
  private skipped: XmlElement | null = null;
  private sawRoot = false;
  private readonly tokenizer = new Tokenizer({ xmlMode: true, decodeEntities: false }, this);
  /** The tokenizer counts from here. */
  private base = 0;
  /** Where it is to go on, after a leap. */
  private next: number | null = 0;

  constructor(
    private readonly part: XmlPart,
    private readonly visitor: XmlVisitor,
  ) {
    this.xml = part.xml;
    const seen = new Set<string>();
    for (const [whole, prefix = '', uri = ''] of this.xml.matchAll(/xmlns(?::([\w.-]+))?\s*=\s*["']([^"'<]*)/g)) {
      const usual = seen.has(whole) ? undefined : USUAL_PREFIXES.find(([pattern]) => pattern.test(uri))?.[1];
      seen.add(whole);
      if (usual !== undefined && !this.prefixes.has(prefix)) this.prefixes.set(prefix, usual);
    }
    this.hasOnlyUsualPrefixes = [...this.prefixes].every(([prefix, usual]) => usual === (prefix && `${prefix}:`));
  }

  run(): void {
    while (this.next !== null) {
      [this.base, this.next] = [this.next, null];
      this.tokenizer.reset();
      this.tokenizer.write(this.xml.slice(this.base));
    }
    this.tokenizer.end();
  }

  usualName(written: string): string {
    if (this.hasOnlyUsualPrefixes) return written;
    let name = this.names.get(written);
    if (name === undefined) {
      const colon = written.indexOf(':');
      const usual = this.prefixes.get(written.slice(0, Math.max(0, colon)));
      this.names.set(written, (name = usual === undefined ? written : usual + written.slice(colon + 1)));
    }
    return name;
  }

  onopentagname(start: number, end: number): void {
    const written = this.xml.slice(this.base + start, this.base + end);
    this.current = new XmlElement(this, this.usualName(written), written, this.base + start - 1, this.current);
    this.sawRoot = true;
  }

  onattribname(start: number, end: number): void {
    if (this.current && !this.skipped) (this.current.attributePlaces ??= []).push(this.base + start, this.base + end, 0, 0);
  }

  onattribdata(start: number, end: number): void {
    const places = this.current?.attributePlaces;
    if (places) [places[places.length - 2], places[places.length - 1]] = [this.base + start, this.base + end];
  }

  onopentagend(last: number): void {
    const element = this.open(last);
    if (element === this.skipped) this.leapOver(element);
  }

  onselfclosingtag(last: number): void {
    const { contentStart } = this.open(last);
    this.close(contentStart, contentStart);
  }

  onclosetag(start: number, end: number): void {
    const name = this.current?.writtenName;
    if (name?.length !== end - start || !this.xml.startsWith(name, this.base + start)) throw this.malformed();
    this.close(this.base + start - 2, this.xml.indexOf('>', this.base + end) + 1);
  }

  ontext(start: number, end: number): void {
    if (this.current && !this.skipped) this.visitor.text?.(this.base + start, this.base + end, this.current);
  }

  oncdata(start: number, last: number): void {
    this.ontext(start - '<![CDATA['.length, last + 1);
  }

  onend(): void {
    if (this.current || !this.sawRoot) throw this.malformed();
  }

  onattribend = ignore;
  onattribentity = ignore;
  ontextentity = ignore;
  oncomment = ignore;
  ondeclaration = ignore;
  onprocessinginstruction = ignore;

  private open(last: number): XmlElement {
    const element = this.current as XmlElement;
    element.contentStart = this.base + last + 1;
    if (!this.skipped && this.visitor.open?.(element) === false) this.skipped = element;
    return element;
  }

  /** Half of a document is its runs' formats, which are skipped. Where they are empty elements alone, they need no tokens. */
  private leapOver({ writtenName, contentStart }: XmlElement): void {
    EMPTY_ELEMENTS.lastIndex = contentStart;
    EMPTY_ELEMENTS.test(this.xml);
    const [contentEnd, endTag] = [EMPTY_ELEMENTS.lastIndex, `</${writtenName}>`];
    if (!this.xml.startsWith(endTag, contentEnd)) return;
    this.next = contentEnd + endTag.length;
    this.close(contentEnd, this.next);
    this.tokenizer.pause();
  }

  private close(contentEnd: number, end: number): void {
    const element = this.current as XmlElement;
    element.contentEnd = contentEnd;
    element.end = end;
    this.current = element.parent;
    if (!this.skipped) this.visitor.close?.(element);
    else if (this.skipped === element) this.skipped = null;
  }

  private malformed(): Error {
    return damaged(`${this.part.name} is not well-formed XML`);
  }
}

export function walkXml(part: XmlPart, visitor: XmlVisitor): void {
  // Without its declaration an entity means nothing, and with it a file could hide text or name other files.
  if (part.xml.includes('<!ENTITY')) throw damaged(`${part.name} declares entities of its own, which Rebatch never expands`);
  new Walk(part, visitor).run();
}

/** The elements with this name, in the order of their ends. */
export function elementsOf(part: XmlPart | undefined, name: string): XmlElement[] {
  const elements: XmlElement[] = [];
  if (part) walkXml(part, { close: (element) => void (element.name === name && elements.push(element)) });
  return elements;
}
