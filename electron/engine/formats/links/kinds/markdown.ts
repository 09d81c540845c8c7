import { decodeHTMLStrict } from 'entities/decode';
import { addressAt } from '../address';
import { moved, referenceAt, type FindReferences, type Reference } from '../reference';
import { markupReferences } from './html';
import { blocksOf, TAG } from './markdown-blocks';
import { embeddedImports } from './script';

/** A table escapes the bar before a link's text. */
const WIKI_LINK = /(?<!\\)(\[\[[ \t]*)([^[\]|#^\r\n]*[^[\]|#^\s\\])[ \t]*(?:\\?[|#^][^[\]\r\n]*)?\]\](?!\()/g;
const WIKI_SPELLING = { percent: false, escapes: Object.fromEntries([...'[]|#^\r\n'].map((character) => [character, null])) };

/** White space with at most one line break, after which a quote's signs may stand. */
const GAP = '[ \\t]*(?:(?:\\r\\n?|\\n)[ \\t>]*)?';
const PLAIN = '[^ \\t\\r\\n()\\\\]|\\\\(?:\\S|(?!\\S))';
/** Round brackets may pair up, three deep. */
const BARE = `(?!<)${[1, 2, 3].reduce((inner) => `(?:${PLAIN}|\\(${inner}\\))*`, `(?:${PLAIN})*`)}`;
const DESTINATION = `(?:<((?:[^<>\\\\\\r\\n]|\\\\.)*)>|(${BARE}))`;
const TITLE = `(?<=[\\s>])(?:"(?:[^"\\\\]|\\\\[^])*"|'(?:[^'\\\\]|\\\\[^])*'|\\((?:[^()\\\\]|\\\\[^])*\\))`;
const RESOURCE = new RegExp(`(\\(${GAP})${DESTINATION}(?:${GAP}${TITLE})?${GAP}\\)`, 'y');
const DEFINITION = new RegExp(
  `(\\[(?:[^[\\]\\\\]|\\\\[^]){1,999}\\]:${GAP})(?=\\S)${DESTINATION}(?:${GAP}${TITLE})?[ \\t]*(?:[\\r\\n][\\s>]*|$)`,
  'y',
);
const ANGLED = new RegExp(`${TAG}|<[a-z][a-z\\d+.-]+:[^\\s<>]*>`, 'iy');
const MARK = /\\[^]|`+|<(?:!--)?|!?\[|\]/g;

const unescape = (segment: string): string =>
  segment.replace(/\\([!-/:-@[-`{-~])|&#?\w+;/g, (whole, character?: string) => character ?? decodeHTMLStrict(whole));

const IN_ANGLES = { escapes: { ' ': ' ' } };
const WITH_BACKSLASHES = { escapes: { '(': '\\(', ')': '\\)' } };
const ENCODED = { escapes: { '(': '%28', ')': '%29' } };
const WITH_PAIRS = { ...ENCODED, keepsPairs: true };

function destination(start: number, address: string, inAngles: boolean): Reference[] {
  const bare = /\\[()]/.test(address) ? WITH_BACKSLASHES : address.includes('(') ? WITH_PAIRS : ENCODED;
  return addressAt(start, address, inAngles ? IN_ANGLES : bare, unescape);
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The places count from the start of the whole text. */
interface Reading {
  found: Reference[][];
  /** The stretches, in order, in which no wiki link is looked for. */
  notProse: [number, number][];
}

const inHtml = (html: string, start: number): Reference[] =>
  moved(
    markupReferences(
      html.replace(/^[ \t]*>[ \t>]*(?=\S)/gm, ({ length }) => ' '.repeat(length)),
      false,
    ),
    start,
  );

/** Reads a paragraph or a heading, which begins at `offset`. */
function readText(text: string, offset: number, { found, notProse }: Reading): void {
  let at = 0;
  const take = ({ 0: whole, 1: lead = '', 2: angled, 3: bare = '' }: RegExpExecArray): void => {
    found.push(destination(offset + at + lead.length + (angled === undefined ? 0 : 1), angled ?? bare, angled !== undefined));
    at += whole.length;
  };
  for (let definition; (definition = matchAt(DEFINITION, text, at));) take(definition);

  const brackets: string[] = [];
  /** A link holds no other, so the brackets that are open around one can only begin pictures. */
  let spent = 0;
  /** Marks that are known to have no end, so that none is sought twice. */
  const unclosed = new Set<string>();
  for (let match; (match = matchAt(MARK, text, at));) {
    const { 0: mark, index } = match;
    at = index + mark.length;
    const afterMark = at;
    if (mark === '[' || mark === '![') brackets.push(mark);
    else if (mark === ']') {
      const opener = brackets.pop();
      const resource = opener === '![' || (opener && brackets.length >= spent) ? matchAt(RESOURCE, text, at) : null;
      if (resource) take(resource);
      spent = resource && opener === '[' ? brackets.length : Math.min(spent, brackets.length);
    } else if (mark === '<') {
      const tag = matchAt(ANGLED, text, index)?.[0] ?? mark;
      if (tag.includes('=')) found.push(inHtml(tag, offset + index));
      at = index + tag.length;
    } else if (!mark.startsWith('\\') && !unclosed.has(mark)) {
      const closer = mark === '<!--' ? /-->/g : /`+/g;
      let end = matchAt(closer, text, at);
      while (end && mark !== '<!--' && end[0] !== mark) end = closer.exec(text);
      if (end) at = end.index + end[0].length;
      else unclosed.add(mark);
    }
    if (at > afterMark) notProse.push([offset + (mark === ']' ? afterMark : index), offset + at]);
  }
}

export const findReferences: FindReferences = (text, name) => {
  const isMdx = /\.mdx$/i.test(name);
  const reading: Reading = { found: [], notProse: [] };
  const { found, notProse } = reading;
  for (const { kind, start, end } of blocksOf(text, isMdx)) {
    const source = text.slice(start, end);
    if (kind === 'code' || kind === 'hidden') notProse.push([start, end]);
    if (kind === 'html' || kind === 'hidden') found.push(inHtml(source, start));
    if (kind === 'text') readText(source, start, reading);
    if (kind === 'text' && isMdx && /^(?:import|export) /.test(source)) found.push(moved(embeddedImports(source), start));
  }
  let prose = '';
  if (text.includes('[[')) {
    for (const [start, end] of notProse) prose += text.slice(prose.length, start) + '\n'.repeat(end - start);
    prose += text.slice(prose.length);
  }
  for (const { 1: opening = '', 2: written = '', index } of prose.matchAll(WIKI_LINK))
    found.push(referenceAt(index + opening.length, written, { notation: 'wiki', spelling: WIKI_SPELLING }));
  return found.flat();
};
