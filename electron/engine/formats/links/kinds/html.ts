/** HTML and SVG, with the styles and scripts inside them. */
import { decodeHTMLAttribute } from 'entities/decode';
import { Parser } from 'htmlparser2';
import { addressAt } from '../address';
import { moved, type FindReferences, type Reference, type Spelling } from '../reference';
import { stylesOf } from './css';
import { findReferences as sassReferences } from './sass';
import { embeddedImports } from './script';

const ADDRESSES = new Set(['href', 'xlink:href', 'src', 'poster', 'background', 'data-src']);
const ADDRESS_LISTS = new Set(['srcset', 'imagesrcset', 'data-srcset']);
/** In a component, a bundler resolves the `href` of these from the component's folder. Any other is a route. */
const BUNDLED = new Set(['link', 'use', 'image']);
/** SVG's attributes that may hold a `url()`. */
const STYLES = new Set(['style', 'fill', 'stroke', 'filter', 'mask', 'clip-path', 'cursor']);
/** A candidate's address runs to white space, less the commas at its end. Its size runs to the next comma. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:,|[^,]*)/g;
const QUOTE_ENTITY = /&(?:quot|#34|#x22|apos|#0?39|#x27);/gi;

/** Puts a quote for each entity that stands for one, with spaces outside the string, so that no offset moves. */
function withQuotes(style: string): string {
  let count = 0;
  return style.replace(QUOTE_ENTITY, ({ length }) => (count++ % 2 === 0 ? '"'.padStart(length) : '"'.padEnd(length)));
}

function attributeReferences(tag: string, name: string, value: string, quote: string | null | undefined): Reference[] {
  const escapes: Spelling['escapes'] = { '&': '&amp;', ...(quote !== '"' && { "'": '%27' }), ...(!quote && { '=': '%3D' }) };
  if (ADDRESSES.has(name) || (name === 'data' && tag === 'object')) return addressAt(0, value, { escapes }, decodeHTMLAttribute);
  if (STYLES.has(name)) return value.includes('(') ? stylesOf(withQuotes(value), escapes, decodeHTMLAttribute) : [];
  if (!ADDRESS_LISTS.has(name)) return [];
  return [...value.matchAll(CANDIDATE)].flatMap(({ 1: address = '', index }) =>
    addressAt(index, address, { escapes: { ...escapes, ',': '%2C' } }, decodeHTMLAttribute),
  );
}

export function markupReferences(text: string, isXml: boolean, isComponent = false): Reference[] {
  const references: Reference[] = [];
  let base: { own: Reference[]; isElsewhere: boolean } | undefined;
  let tag = '';
  let codeStart = 0;
  let isScript = true;
  let isSass = false;
  const parser = new Parser(
    {
      onopentagname: (name) => void ([tag, isScript, isSass] = [name, true, false]),
      onattribute(name, value, quote) {
        if (name === 'type') isScript = /^(?:module|.*(?:java|type)script.*|)$/i.test(value);
        if (name === 'lang') isSass = /^(?:s[ac]ss|less)$/i.test(value);
        if (value === '') return;
        const isRoute = isComponent && name === 'href' && !BUNDLED.has(tag);
        const found = moved(attributeReferences(tag, name, value, quote), parser.endIndex - value.length - (quote ? 1 : 0));
        if (tag === 'base' && name === 'href') base ??= { own: found, isElsewhere: found.length === 0 };
        else for (const reference of found) references.push(isRoute ? { ...reference, notation: 'route' } : reference);
      },
      onopentag: () => void (codeStart = parser.endIndex + 1),
      onclosetag(name, isImplied) {
        if (isImplied || name !== tag || (name !== 'style' && !(name === 'script' && isScript))) return;
        const code = text.slice(codeStart, parser.startIndex).replace(/<!\[CDATA\[|\]\]>/g, ({ length }) => ' '.repeat(length));
        for (const reference of moved(
          name === 'script' ? embeddedImports(code) : isSass ? sassReferences(code) : stylesOf(code),
          codeStart,
        ))
          references.push(reference);
      },
    },
    { decodeEntities: false, xmlMode: isXml, recognizeSelfClosing: true },
  );
  parser.end(text);
  if (!base) return references;
  if (base.isElsewhere) return [];
  const folder = base.own[0]?.names.slice(0, -1) ?? [];
  return [...base.own, ...references.map((reference) => ({ ...reference, base: folder }))];
}

export const findReferences: FindReferences = (text, name) => {
  // An Astro component begins with a script between two lines of hyphens.
  const script = /\.astro$/i.test(name) ? (/^\s*---[^]*?\n---/.exec(text)?.[0] ?? '') : '';
  const markup = markupReferences(text.slice(script.length), /\.(?:svg|xhtml)$/i.test(name), /\.(?:vue|svelte|astro)$/i.test(name));
  return [...embeddedImports(script.replace(/---$|^\s*---/g, ({ length }) => ' '.repeat(length))), ...moved(markup, script.length)];
};
