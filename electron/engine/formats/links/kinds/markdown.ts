import { decodeHTMLStrict } from 'entities/decode';
import { addressAt } from '../address';
import { moved, referenceAt, type FindReferences, type Reference } from '../reference';
import { markupReferences } from './html';
import { piecesOf, type Events } from './markdown-pieces';
import { embeddedImports } from './script';

/** A table escapes the bar before a link's text. */
const WIKI_LINK = /(?<!\\)(\[\[[ \t]*)([^[\]|#^\r\n]*[^[\]|#^\s\\])[ \t]*(?:\\?[|#^][^[\]\r\n]*)?\]\](?!\()/g;
const WIKI_SPELLING = { percent: false, escapes: Object.fromEntries([...'[]|#^\r\n'].map((character) => [character, null])) };
/** A footnote, and a box or tab of MkDocs. Each holds indented paragraphs as a list's item does, and is read as one. */
const LIKE_AN_ITEM = /^(?:\[\^(?=[^\]\s]+\]:)|!!! |\?\?\?\+? |=== (?="))/gm;
const NOT_PROSE = new Set(['codeText', 'codeFenced', 'codeIndented', 'htmlText', 'resource']);

const unescape = (segment: string): string =>
  segment.replace(/\\([!-/:-@[-`{-~])|&#?\w+;/g, (whole, character?: string) => character ?? decodeHTMLStrict(whole));

function destination(start: number, address: string, inAngles: boolean): Reference[] {
  if (inAngles) return addressAt(start, address, { escapes: { ' ': ' ' } }, unescape);
  const usesBackslash = /\\[()]/.test(address);
  const escapes = usesBackslash ? { '(': '\\(', ')': '\\)' } : { '(': '%28', ')': '%29' };
  return addressAt(start, address, { escapes, keepsPairs: !usesBackslash && address.includes('(') }, unescape);
}

function referencesOf(text: string, events: Events, isMdx: boolean): Reference[] {
  const found: Reference[][] = [];
  /** The text less its code, which is where wiki links are looked for. */
  let prose = '';
  let quotes = 0;
  for (const [step, token] of events) {
    const { type } = token;
    if (type === 'blockQuote') quotes += step === 'enter' ? 1 : -1;
    if (step !== 'enter') continue;
    const [start, end] = [token.start.offset, token.end.offset];
    const source = text.slice(start, end);
    if (type === 'resourceDestinationString' || type === 'definitionDestinationString')
      found.push(destination(start, source, text[start - 1] === '<'));
    if (type === 'htmlText' || type === 'htmlFlow') {
      const html = quotes > 0 ? source.replace(/^[ \t>]+/gm, ({ length }) => ' '.repeat(length)) : source;
      found.push(moved(markupReferences(html, false), start));
    }
    if (isMdx && type === 'paragraph' && /^(?:import|export) /.test(source)) found.push(moved(embeddedImports(source), start));
    const isCode = NOT_PROSE.has(type) || (type === 'htmlFlow' && /^\s*<(?:!--|pre|script|style)/i.test(source));
    if (isCode && start >= prose.length) prose += text.slice(prose.length, start) + '\n'.repeat(end - start);
  }
  for (const { 1: opening = '', 2: written = '', index } of (prose + text.slice(prose.length)).matchAll(WIKI_LINK))
    found.push(referenceAt(index + opening.length, written, { notation: 'wiki', spelling: WIKI_SPELLING }));
  return found.flat();
}

export const findReferences: FindReferences = (text, name, guard) => {
  const isMdx = /\.mdx$/i.test(name);
  const found: Reference[][] = [];
  const asItems = text.replace(LIKE_AN_ITEM, ({ length }) => '- '.padEnd(length, 'x'));
  for (const { offset, piece, events } of piecesOf(asItems, isMdx, guard)) found.push(moved(referencesOf(piece, events, isMdx), offset));
  return found.flat();
};
