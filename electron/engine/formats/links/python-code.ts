/** As much of Python's grammar as it takes to find imports and the names that they bind. */
import type { PythonName } from './reference';

export const NAME = '[\\p{ID_Start}_]\\p{ID_Continue}*';

const quoted = (quote: string): string =>
  `${quote.repeat(3)}[^${quote}\\\\]*(?:(?:\\\\[^]|${quote}(?!${quote}${quote}))[^${quote}\\\\]*)*(?:${quote.repeat(3)}|$)|` +
  `${quote}[^${quote}\\\\\\n]*(?:\\\\(?:\\r\\n|[^])[^${quote}\\\\\\n]*)*${quote}`;
const NOT_CODE = new RegExp(`#[^\\r\\n]*|\\\\\\r?\\n|${quoted('"')}|${quoted("'")}`, 'g');
const STATEMENT =
  /(?:^|[;:])[ \t]*(?:(from)\b[ \t]*([.\p{ID_Continue}]+?)[ \t]*(?<=[ \t.])|)(import)\b[ \t]*(\([^()]*\)|[^\r\n;]*[^\s;])/dgmu;
const ITEM = new RegExp(`(\\*|${NAME}(?:\\.${NAME})*)(?:\\s+as\\s+(${NAME}))?`, 'gu');

const blank = (text: string, filler: string): string => filler.repeat(text.length);

/** The text with its comments, strings and joined line ends blanked out. What an f-string holds in braces is code, and stays. */
export function codeOf(text: string): string {
  return text.replace(NOT_CODE, (found, at: number) => {
    if (!/^["']/.test(found)) return blank(found, ' ');
    if (!/(?:^|\W)(?:r?[ft]|[ft]r)$/i.test(text.slice(Math.max(0, at - 3), at))) return blank(found, '"');
    return found.replace(
      /\{\{|(\{[^{}\n]*\})|[^{]+/g,
      (piece, code?: string) => code?.replace(/"[^"]*"|'[^']*'/g, (inner) => blank(inner, '"')) ?? blank(piece, '"'),
    );
  });
}

export interface Import {
  start: number;
  end: number;
  /** The module after `from`, if that is its form. */
  from?: PythonName;
  /** An item ends with its alias. */
  items: PythonName[];
}

/** `code` comes from `codeOf`. */
export function importsIn(code: string): Import[] {
  return [...code.matchAll(STATEMENT)].map(({ 2: module, 4: list = '', indices }) => {
    const startOf = (group: number): number | undefined => indices?.[group]?.[0];
    const [listStart, moduleStart] = [startOf(4) ?? 0, startOf(2) ?? 0];
    return {
      start: startOf(1) ?? startOf(3) ?? 0,
      end: listStart + list.length,
      from: module === undefined ? undefined : { start: moduleStart, end: moduleStart + module.length, name: module },
      items: [...list.matchAll(ITEM)].map(({ 0: whole, 1: name = '', 2: alias, index }) => {
        return { start: listStart + index, end: listStart + index + whole.length, name, alias };
      }),
    };
  });
}

export const dotted = (module: string, name: string): string =>
  module === '' || module.endsWith('.') ? module + name : `${module}.${name}`;
