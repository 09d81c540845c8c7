import { tokenize, TokenType } from '@csstools/css-tokenizer';
import { addressAt } from '../address';
import type { FindReferences, Reference, Spelling } from '../reference';

/** Functions whose strings are addresses. */
const TAKES_ADDRESS = /^(?:url|src|(?:-webkit-)?image-set)\($/i;
const UNQUOTED = { '(': '%28', ')': '%29', "'": '%27', ' ': '%20' };

const unescape = (segment: string): string =>
  segment.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gi, (_, code: string | undefined, character: string) =>
    code === undefined ? character : String.fromCodePoint(Math.min(0x10ffff, parseInt(code, 16))),
  );

/** `outer` has the escapes of a page that holds the styles, and `unescapeOuter` undoes them. */
export function stylesOf(css: string, outer: Spelling['escapes'] = {}, unescapeOuter = (segment: string): string => segment): Reference[] {
  const references: Reference[] = [];
  const add = (start: number, address: string, escapes: Spelling['escapes']): void =>
    void references.push(
      ...addressAt(start, address, { escapes: { ...escapes, ...outer } }, (segment) => unescape(unescapeOuter(segment))),
    );
  const functions: string[] = [];
  let previous = '';
  for (const [type, source, start] of tokenize({ css })) {
    if (type === TokenType.Function || type === TokenType.OpenParen) functions.push(source);
    if (type === TokenType.CloseParen) functions.pop();
    const isNamespace = /^@namespace$/i.test(previous);
    if (type === TokenType.URL && !isNamespace) {
      const opening = source.indexOf('(') + 1;
      add(start + opening, source.slice(opening).replace(/\)$/, ''), UNQUOTED);
    }
    if (type === TokenType.String && (/^@import$/i.test(previous) || TAKES_ADDRESS.test(functions.at(-1) ?? '')))
      add(start + 1, source.slice(1, -1), source.startsWith("'") ? { "'": '%27' } : {});
    if (type !== TokenType.Whitespace && type !== TokenType.Comment) previous = source;
  }
  return references;
}

export const findReferences: FindReferences = (text) => stylesOf(text);
