/** Sass and Less, whose imports may leave out a partial's underscore, its extension and `_index`. */
import { referenceAt, SCHEME, type Reference } from '../reference';
import { namespaceOf } from '../notations/sheet';
import { stylesOf } from './css';

/** Strings and addresses are matched too, since two slashes in them begin no comment. */
const COMMENT = /"[^"\n]*"|'[^'\n]*'|url\([^)"'\n]*\)|(\/\/[^\n]*|\/\*[^]*?(?:\*\/|$))/gi;
const RULE =
  /@(use|forward|import)\s*(?:\([\w, ]+\)\s*)?((?:(?:"[^"\n]+"|'[^'\n]+')(?:\s*,\s*)?)+|(?<=[ \t])[\w./-]+(?=[ \t]*\r?$))(\s+as\b)?/dgm;
const TARGET = /(["'])(.+?)\1|^[\w./-]+$/g;

export function findReferences(text: string): Reference[] {
  const code = text.replace(COMMENT, (whole, comment?: string) => (comment ? whole.replace(/./g, ' ') : whole));
  const namespaces = new Set([...code.matchAll(/(?<![\w'"/-])([\w-]+)\.[$a-z_]/gi)].map(([, name]) => name));
  const imports = [...code.matchAll(RULE)].flatMap(({ 1: rule, 2: list = '', 3: hasAlias, indices }) =>
    [...list.matchAll(TARGET)].flatMap(({ 0: whole, 1: quote = '', 2: path = whole, index }): Reference[] => {
      if (SCHEME.test(path) || path.startsWith('/')) return [];
      const start = (indices?.[2]?.[0] ?? 0) + index + quote.length;
      const namespace = namespaceOf(path);
      if (rule === 'use' && !hasAlias && namespaces.has(namespace)) {
        const found = referenceAt(start, path + quote, { notation: 'sheet', spelling: { percent: false, escapes: { '\\': null } } });
        return found.map((reference) => ({ ...reference, namespace }));
      }
      return referenceAt(start, path, { notation: 'sheet', spelling: { percent: false, escapes: { [quote || ' ']: null, '\\': null } } });
    }),
  );
  return [...imports, ...stylesOf(code)];
}
