/** Spells Perl's `s///` and `tr///` as a script of the modern dialect. */
import { matchAt } from '../text/characters';

const CLOSERS: Record<string, string> = { '{': '}', '(': ')', '[': ']', '<': '>' };
const OPERATOR = /(?:\$_\s*=~\s*)?(?:s|y|tr)(?=[^\w\s\\])/y;

/** The text from the delimiter at `start` to its partner, and the partner's place. */
function readField(code: string, start: number): [text: string, end: number] | null {
  const open = code.charAt(start);
  const close = CLOSERS[open] ?? open;
  for (let at = start + 1, depth = 0; at < code.length; at++) {
    if (code[at] === '\\') at++;
    else if (code[at] === close && depth-- === 0) return [code.slice(start + 1, at), at];
    else if (code[at] === open) depth++;
  }
  return null;
}

const escapeAll = (text: string, characters: string): string =>
  text.replace(/\\[^]|\$[&$]|[^]/g, (found) => (found.length === 1 && characters.includes(found) ? `\\${found}` : found));

/** sed's `y` knows no ranges. */
const listed = (text: string): string[] =>
  [...text.matchAll(/([^\\])-([^\\])|\\?[^]/gu)].flatMap(([found, low, high]) => {
    const [from, to] = [low?.codePointAt(0) ?? 1, high?.codePointAt(0) ?? 0];
    if (from > to) return [found];
    return Array.from({ length: to - from + 1 }, (_unset, index) => String.fromCodePoint(from + index).replace('\\', '\\\\'));
  });

function transliteration(find: string, put: string): string {
  const [from, to] = [listed(find), listed(put)];
  // Perl repeats the last character of a short second list.
  const padded = from.map((character, index) => to[index] ?? to.at(-1) ?? character);
  return `y/${escapeAll(from.join(''), '/')}/${escapeAll(padded.join(''), '/')}/`;
}

/** Null for any other Perl. A flag that a script lacks stays, for the script's parser to point at. */
export function scriptFromPerl(code: string): string | null {
  const commands: string[] = [];
  for (let at = matchAt(/[\s;]*/y, code, 0).length; at < code.length; at += matchAt(/[\s;]*/y, code, at).length) {
    const operator = matchAt(OPERATOR, code, at);
    const open = code.charAt(at + operator.length);
    const find = operator ? readField(code, at + operator.length) : null;
    const put = find && readField(code, open in CLOSERS ? find[1] + 1 + matchAt(/\s*/y, code, find[1] + 1).length : find[1]);
    if (!find || !put) return null;
    const flags = matchAt(/[a-z]*/y, code, put[1] + 1);
    at = put[1] + 1 + flags.length;
    const mark = open in CLOSERS ? '/' : open;
    commands.push(
      operator.endsWith('s')
        ? ['s', escapeAll(find[0], mark), escapeAll(put[0], `${mark}&`), flags].join(mark)
        : transliteration(find[0], put[0]) + flags,
    );
  }
  return commands.length > 0 ? commands.join('; ') : null;
}
