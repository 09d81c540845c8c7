/**
 * Looks through all of an archive's text and attributes for what the rules would still match. It uses none of the readers, so that it
 * also finds what they overlook: whatever it has no name for is told under its member's name.
 */
import { decodeHTMLStrict } from 'entities/decode';
import { counted, listed } from '#shared/format';
import type { Needles } from '#shared/rules/core/types';
import { escapePattern } from '#shared/rules/text/escapes';
import { memorySource, type ByteSource } from '../../system/io/bytes';
import { Archive, ArchiveFault, type Member } from '../zip/archive';
import { EMBEDDED, LINK, placesIn, type Place } from './place-names';

const TAG_OR_TEXT = /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<[?!][^>]*>|<(\/?)([^\s/>]+)((?:"[^"]*"|'[^']*'|[^"'>])*)>|([^<]+)/gs;
/** Many at once is quicker, but without a bound a large part would overflow the pattern's stack. */
const TAGS = /(?:<[^>]*>){1,1000}/g;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const MEDIA =
  /\.(?:png|jpe?g|gif|tiff?|bmp|webp|wdp|mp[34]|m4[av]|wav|wm[av]|avi|mov|[ot]tf|odttf|woff2?|fntdata|css)$|printerSettings|^mimetype$/i;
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
  /** Whether a search of the raw XML is enough to rule out a match: no needle has a character that XML may spell as a named entity. */
  private readonly seesSource: boolean;

  constructor(
    private readonly needles: Needles | null,
    private readonly sources: ReadonlyMap<string, string>,
  ) {
    const sought = needles?.anyOf.map(escapePattern).join('|') ?? '';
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
    if (this.seesSource && !xml.includes('&#') && !this.mayMatch(xml) && !this.mayMatch(xml.replace(TAGS, ''))) return;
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
  const places = listed(names, (count) => counted(count, 'other place'));
  return { places, hasUnreadParts: finder.hasUnreadParts, hasLinks: counts.has(LINK[0]) };
}
