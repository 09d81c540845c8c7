import { encodeUtf8 } from '../../system/utf8';

/** How a name is written in one place. */
export interface Spelling {
  /** As in a web address, with `%20` for what `escapes` does not settle. */
  percent: boolean;
  /** What stands for a character; null where nothing can. */
  escapes: Readonly<Record<string, string | null>>;
  /** Round brackets that pair up may stand as they are. */
  keepsPairs?: boolean;
  /** The whole path goes in quotes once it holds a space. */
  quotesSpaces?: boolean;
}

/** A stretch of a Python statement. Its places count from the reference's start. */
export interface PythonName {
  start: number;
  end: number;
  name: string;
  alias?: string;
}

/** `module` is dotted, and begins with dots where it is relative. */
export type PythonUse =
  /** `import a.b`. With `keepsTop`, the file has other uses for the name `a`, which must stay. */
  | { form: 'import'; module: string; hasAlias: boolean; keepsTop: boolean }
  /** `from a import b, c`. `between` parts two statements, should it have to be split. */
  | { form: 'from'; module: PythonName; items: PythonName[]; between: string }
  /** `b.c` in code, where it means what `module` holds under those names. With the module '', the first is a top package. */
  | { form: 'attributes'; module: string };

/** The part of a link that names a file: no query and no fragment. It is plain data, since it comes from another thread. */
export interface Reference {
  start: number;
  end: number;
  written: string;
  separator: '/' | '\\';
  /** What each stretch of `written` between separators means. */
  names: string[];
  /** How it leads to a file. */
  notation: 'url' | 'route' | 'path' | 'module' | 'sheet' | 'wiki' | 'vault' | 'python';
  spelling: Spelling;
  /** The names of the folder from which it starts, where a page has a `<base>`. */
  base?: string[];
  /** A style sheet's `@use` whose file name is the namespace of its members. The closing quote is then part of what is written. */
  namespace?: string;
  python?: PythonUse;
}

/** Gives a text's references, in any order. Where two have the same start, the first that leads to a file counts. */
export type FindReferences = (text: string, name: string) => Reference[];

export const SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** Programs that write backslashes read slashes too. */
export const segmentsOf = ({ written, separator }: Pick<Reference, 'written' | 'separator'>): string[] =>
  written.split(separator === '/' ? '/' : /[/\\]/);

/** `decode` undoes the escapes of one segment. */
export function referenceAt(
  start: number,
  written: string,
  form: Pick<Reference, 'notation' | 'spelling'> & Partial<Pick<Reference, 'separator'>>,
  decode = (segment: string): string => segment,
): Reference[] {
  const separator = form.separator ?? '/';
  const names = segmentsOf({ written, separator }).map(decode);
  if (written === '' || names.some((name) => name.includes('/'))) return [];
  return [{ notation: form.notation, spelling: form.spelling, start, end: start + written.length, written, separator, names }];
}

export const moved = (references: Reference[], by: number): Reference[] =>
  references.map((reference) => ({ ...reference, start: reference.start + by, end: reference.end + by }));

const UNSAFE_IN_URL = /[\0- "#%<>?[\\\]^`{|}\x7f\ud800-\udfff]/u;

const percentEncoded = (character: string): string => encodeUtf8(character).toString('hex').toUpperCase().replace(/../g, '%$&');

function pairsUp(name: string): boolean {
  let depth = 0;
  for (const character of name) if ((depth += Number(character === '(') - Number(character === ')')) < 0) return false;
  return depth === 0;
}

/** A name that cannot be written in a link's place. */
export class Unsayable extends Error {}

/** `asciiOnly` is for a file whose encoding may lack the name's letters. */
export function spell(name: string, { spelling, written }: Reference, asciiOnly: boolean): string {
  const encodesLetters = asciiOnly || /%[89a-f][\da-f]/i.test(written);
  const keepsPairs = spelling.keepsPairs === true && pairsUp(name);
  return name.replace(/./gsu, (character, at: number) => {
    const escape = keepsPairs && '()'.includes(character) ? character : spelling.escapes[character];
    if (escape === null)
      throw new Unsayable(`Its link to ${written} cannot be mended, since such a link cannot hold the “${character}” of ${name}.`);
    if (escape !== undefined || !spelling.percent) return escape ?? character;
    const looksLikeEntity = character === '&' && /^&#?\w+;/.test(name.slice(at));
    const isEncoded = UNSAFE_IN_URL.test(character) || /\s/.test(character) || looksLikeEntity || (encodesLetters && character > '\x7f');
    return isEncoded ? percentEncoded(character) : character;
  });
}
