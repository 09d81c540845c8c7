/**
 * Looks through all of an archive's text and attributes for what the rules would still match. It uses none of the readers, so that it
 * also finds what they overlook: whatever it has no name for is told under its member's name.
 */
import { decodeHTMLStrict } from 'entities/decode';
import { counted } from '#shared/format';
import type { Needles } from '#shared/rules/core/types';
import { memorySource, type ByteSource } from '../../system/io/bytes';
import { Archive, ArchiveFault, type Member } from '../zip/archive';

type Place = readonly [one: string, many?: string];

const LINK: Place = ['a link’s address', 'links’ addresses'];
const EMBEDDED: Place = ['an embedded file'];
/** Each is tried on `member element/element@attribute=value`, without prefixes. The first that fits names the place; null is not told. */
const PLACES: [RegExp, Place | null][] = [
  [
    /^\S*\.rels link@Target=|\/a@href=[a-z]+:|^(?:content|styles)\.xml \S*\/a@href=[^#]|(?:instrText|@instr)=\s*HYPERLINK\s+[^\s\\]|(?:\/f|@formula)=(?:of:=)?HYPERLINK\("[^"]/,
    LINK,
  ],
  [/^\S*\.rels external@Target=/, ['the address of a linked file', 'addresses of linked files']],
  [
    /^\S*\.rels |^\[Content_Types\]|^META-INF|^\S*(?:fontTable|webSettings|tableStyles|presProps|viewProps|calcChain)\.xml|^settings\.xml|^manifest\.rdf/,
    null,
  ],
  // Counts, and copies of names that are told elsewhere. Office writes them anew.
  [/^docProps\/app\.xml (?!\S*\/(?:Company|Manager|HyperlinkBase)=)/, null],
  [
    /\/(?:coreProperties|meta)\/(?:generator|created|modified|lastPrinted|revision|language|(?:\w+-)?date|editing-\w+)=|\/c\/v=|\/x@v=|=_GoBack$|=_xlnm\./,
    null,
  ],
  [/\/(?:sheet@name|spreadsheet\/table@name)=/, ['a sheet’s name', 'sheets’ names']],
  [/^(?:docProps\/\S*|meta\.xml|\S*\.opf) \S*\/(?:creator|initial-creator|lastModifiedBy)=/, ['the author']],
  [/^(?:docProps\/\S*|meta\.xml|\S*\.opf) \S*\/title=/, ['the title']],
  [/^(?:docProps\/\S*|meta\.xml|customXml\/item\d*\.xml|\S*\.opf) [^@=]*=|\/(?:property@name|docVar@val)=/, ['a property', 'properties']],
  [
    /(?:@author|\/author|\/cmAuthor@name|@displayName(?<=person@displayName)|@userId|\/creator)=/,
    ['a reviewer’s name', 'reviewers’ names'],
  ],
  [/\/(?:f|formula|\w+Formula|definedName|table-cell@formula|\w[\w-]*@expression)=/, ['a formula', 'formulas']],
  [/\/(?:text-result\/v|table-cell@string-value)=|\/table-cell\/p=/, ['a value that a cell shows', 'values that cells show']],
  [/\/number\/v=/, ['a number', 'numbers']],
  [/\/(?:formula[12]|(?:dataValidation|content-validation)@(?:prompt|error|condition)\w*)=/, ['a validation', 'validations']],
  [/\/(?:definedName|table|named-range)@(?:name|displayName)=/, ['a name of a range or table', 'names of ranges or tables']],
  [/\/bookmark[\w-]*@name=/, ['a bookmark’s name', 'bookmarks’ names']],
  [
    /\/(?:user-field-\w+|variable-\w+|placeholder|sender-[\w-]+|p\/(?:date|title|subject|user-defined))(?:@string-value)?=/,
    ['a field', 'fields'],
  ],
  [/\/absPath@url=/, ['the path that it was saved under']],
  [/\/(?:instrText|fldSimple@instr)=/, ['a field’s code', 'fields’ codes']],
  [/\/(?:delText|delInstrText)=|\/deletion\/\w+=/, ['a deleted revision', 'deleted revisions']],
  [/@(?:descr|alt|title|tooltip)=|\/(?:desc|frame\/title)=/, ['a description of a picture or link', 'descriptions of pictures or links']],
  [/\/(?:cNvPr|docPr)@name=/, ['an object’s name', 'objects’ names']],
  [/\/(?:listItem|listEntry|alias|tag|default)@(?:displayText|value|val)=/, ['a form’s control', 'forms’ controls']],
  [/\/numFmt@formatCode=.*"/, ['a number format', 'number formats']],
  [/^xl\/sharedStrings\.xml \S*\/t=/, ['a text that no cell shows', 'texts that no cell shows']],
  [/^xl\/pivot\S* \S*(?:@v|@name|@n|Caption)=/, ['a pivot table']],
  [/^xl\/slicer\S* \S*(?:[nN]ame|@caption)=/, ['a slicer']],
  [/\/(?:filter|customFilter)@val=/, ['a filter', 'filters']],
  [/^\S*\/charts\/\S* \S*\/v=/, ['a chart']],
  [/^ppt\/(?:slideMasters|slideLayouts|notesMasters)\S* \S*\/t=/, ['a master’s prompt', 'masters’ prompts']],
];
/** Attributes and elements that hold formatting, or tie the parts together. */
const MACHINERY =
  /@(?:xmlns\S*|Ignorable|Requires|uri|\w*[iI]d|\w*[rR]ef|r|spans|style|class|gfxdata|path|formatCode|mods|d|type|\w*(?:[cC]olor2?|Cell|Mode|Tint|Shade|[cC]har)|codeName|appName|wrapText|[\w-]*(?:(?:style|page|layout)-name|address|[fF]ont[\w-]*))=|\/(?:\w*[fF]onts?\w*|font-face|latin|ea|cs|sym|lsdException|\w*[sS]tyle\w*|basedOn|next|link|lang|\w*Lang|name|compatSetting|formatCode|\w*Scheme|shapetype|f|feature|tblLook|lvlText|layer|gradient|marker|[\w-]*-(?:properties|style[\w-]*|layout|geometry)|sequence-decl)@|\/(?:formatCode|binary-data|style|script|align|(?:odd|even|first)(?:Header|Footer))=/;
/** A number, a measure, a code or a schema's address. */
const MACHINE_VALUE =
  /^(?:[-+\d.,:; %]*(?:pt|cm|mm|in|px)?|#?[\dA-F]{6,8}|\{?[\dA-F-]{36}\}?|True|False|\d{4}-\d\d-\d\dT[\d:.]+Z?|Office Theme|(?:https?:\/\/(?:schemas\.|www\.w3\.org|purl\.|docs\.oasis-open|openoffice\.org)|urn:).*)$/;
/** Most attributes hold one of a few fixed words, such as `center`. */
const KEYWORD = /@(?!\w*(?:[nN]ame|[tT]ext|[lL]abel|[cC]aption|string)=)[^=]*=[a-z][a-zA-Z\d-]*$/;
const TAG_OR_TEXT = /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<[?!][^>]*>|<(\/?)([^\s/>]+)((?:"[^"]*"|'[^']*'|[^"'>])*)>|([^<]+)/gs;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const MEDIA =
  /\.(?:png|jpe?g|gif|tiff?|bmp|webp|wdp|mp[34]|m4[av]|wav|wm[av]|avi|mov|[ot]tf|odttf|woff2?|fntdata|css)$|printerSettings|^mimetype$/i;
const NAMED_PLACES = 6;
const MAX_DEPTH = 2;

const localName = (name: string): string => (name.startsWith('xmlns') ? name : name.slice(name.indexOf(':') + 1));

/** Gives each text and attribute with its path. Runs of one paragraph are joined, since a word may be split between them. */
function eachValue(xml: string, take: (path: string, value: string) => void): void {
  const open: string[] = [];
  const joined = new Map<string, string>();
  const flush = (): void => {
    for (const [path, text] of joined) take(path, text);
    joined.clear();
  };
  for (const [, raw, closes, tag, rest = '', text] of xml.matchAll(TAG_OR_TEXT)) {
    if (tag === undefined) {
      const [value, path] = [raw ?? decodeHTMLStrict(text ?? ''), `/${open.slice(-2).join('/')}`];
      if (open.at(-2) === 'r') joined.set(path, (joined.get(path) ?? '') + value);
      else take(path, value);
      continue;
    }
    let name = localName(tag);
    if (closes) {
      if (!/^(?:r|t|instrText|delText|rPr|\w*Pr)$/.test(open.pop() ?? '') && !open.includes('r')) flush();
      continue;
    }
    // The path says what a cell's value or a relation is, as only an attribute tells.
    if (name === 'c' && !/\bt=["'](?:s|b|e)["']/.test(rest)) name = /\bt=["']str/.test(rest) ? 'text-result' : 'number';
    const isExternal = name === 'Relationship' && rest.includes('External');
    const path = isExternal ? (/\/hyperlink["']/.test(rest) ? 'link' : 'external') : `/${open.at(-1) ?? ''}/${name}`;
    for (const [, key = '', double, single] of rest.matchAll(ATTRIBUTE))
      take(`${path}@${localName(key)}`, decodeHTMLStrict(double ?? single ?? ''));
    if (!rest.endsWith('/')) open.push(name);
  }
  flush();
}

/** Gives the place of each value in one member, or null for one that nobody typed. A sheet has millions of values on a few paths. */
function placesIn(member: string): (path: string, value: string) => Place | null {
  const known = new Map<string, { named: Place | null | undefined; isMachinery: boolean }>();
  return (path, value) => {
    const key = `${member} ${path}=${/href|instr|numFmt|@name/.test(path) || value.includes('HYPERLINK') ? value : ''}`;
    const facts = known.get(key) ?? { named: PLACES.find(([pattern]) => pattern.test(key))?.[1], isMachinery: MACHINERY.test(`${path}=`) };
    known.set(key, facts);
    if (facts.named !== undefined) return facts.named;
    const isAddress = /^(?:https?|mailto):/.test(value) && !path.includes('@xmlns');
    return (facts.isMachinery && !isAddress) || MACHINE_VALUE.test(value) || KEYWORD.test(`${path}=${value}`) ? null : [member];
  };
}

interface Search {
  /** Text of which every match holds one, where that is known. */
  needles: Needles | null;
  /** For each of these lines, whether the rules match in it. */
  matches(lines: string[]): boolean[];
}

class Finder {
  readonly found: { place: Place; value: string }[] = [];
  hasUnreadParts = false;
  private readonly mayMatch: (text: string) => boolean;
  /** No character of a needle can be written as an entity with a name. */
  private readonly seesSource: boolean;

  constructor(
    private readonly needles: Needles | null,
    private readonly sources: ReadonlyMap<string, string>,
  ) {
    const sought = needles?.anyOf.map((text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')).join('|') ?? '';
    const pattern = new RegExp(sought, needles?.ignoreCase ? 'iu' : '');
    this.mayMatch = (text) => pattern.test(text);
    this.seesSource = needles !== null && !/[^ -~]|[&<>"']/.test(sought);
  }

  look(source: ByteSource, prefix = '', depth = 0): void {
    const archive = new Archive(source);
    for (const member of archive.members.filter(({ name, size }) => size > 0 && !MEDIA.test(name))) {
      try {
        this.lookAtMember(archive, member, prefix, depth);
      } catch (error) {
        if (!(error instanceof ArchiveFault)) throw error;
        this.hasUnreadParts = true;
      }
    }
  }

  private lookAtMember(archive: Archive, member: Member, prefix: string, depth: number): void {
    const inside = depth > 0 ? EMBEDDED : undefined;
    const known = this.sources.get(prefix + member.name);
    if (known !== undefined) return this.lookAtXml(member.name, known, inside);
    const bytes = archive.read(member);
    const text = bytes[0] === 0xff ? bytes.toString('utf16le') : bytes.toString();
    if (text.startsWith('PK\x03\x04')) {
      if (depth < MAX_DEPTH) this.look(memorySource(bytes), `${prefix}${member.name}/`, depth + 1);
    } else if (/^\s*</.test(text)) this.lookAtXml(member.name, text, inside);
    else if (this.needles) this.lookAtBytes(bytes, /vbaProject/i.test(member.name) ? ['a macro'] : EMBEDDED);
  }

  private lookAtXml(member: string, xml: string, inside: Place | undefined): void {
    if (this.seesSource && !xml.includes('&#') && !this.mayMatch(xml) && !this.mayMatch(xml.replace(/<[^>]*>/g, ''))) return;
    const placeOf = placesIn(member);
    eachValue(xml, (path, value) => {
      const place = /\S/.test(value) && this.mayMatch(value) && placeOf(path, value);
      if (place) this.found.push({ place: inside ?? place, value });
    });
  }

  /** Old formats hold their text among other bytes, with one or two bytes to a character. */
  private lookAtBytes(bytes: Buffer, place: Place): void {
    for (const text of [bytes.toString('latin1'), bytes.toString('utf16le'), bytes.toString('utf16le', 1)]) {
      if (!this.mayMatch(text)) continue;
      for (const [value] of text.matchAll(/\P{Cc}{4,}/gu)) if (this.mayMatch(value)) this.found.push({ place, value });
    }
  }
}

interface LeftOver {
  /** Such as "2 formulas, a sheet’s name and the author". Empty if there are none. */
  places: string;
  hasUnreadParts: boolean;
  hasLinks: boolean;
}

/** `sources` stand in for the members of their names, with the text taken out that has been dealt with. */
export function leftOver(source: ByteSource, sources: ReadonlyMap<string, string>, search: Search): LeftOver {
  const finder = new Finder(search.needles, sources);
  finder.look(source);
  const lines = finder.found.map(({ value }) => value.replace(/\r\n?|\n/g, '\v'));
  const matched = lines.length > 0 ? search.matches(lines) : [];
  const counts = new Map<string, { many: string | undefined; count: number }>();
  finder.found.forEach(({ place: [one, many] }, index) => {
    if (matched[index]) counts.set(one, { many, count: (counts.get(one)?.count ?? 0) + 1 });
  });
  const names = [...counts]
    .sort(([, a], [, b]) => b.count - a.count)
    .map(([one, { many, count }]) => (many && count > 1 ? counted(count, one, many) : one));
  if (names.length > NAMED_PLACES) names.splice(NAMED_PLACES - 1, Infinity, counted(names.length - NAMED_PLACES + 1, 'other place'));
  const last = names.pop() ?? '';
  const places = names.length > 0 ? `${names.join(', ')} and ${last}` : last;
  return { places, hasUnreadParts: finder.hasUnreadParts, hasLinks: counts.has(LINK[0]) };
}
