/** Finds the places in a text that may spell a path, and notes what stands around each. It knows nothing of the files. */
import { CUES, type Cue, type CueName } from './cues';
import type { Language } from './languages';
import { isPathCode, type WordSearch } from './words';

/** It is plain data, since it comes from another thread. */
export interface Spot {
  start: number;
  written: string;
  line: number;
  /** A program reads it. False in prose, comments, code samples and messages. */
  isLive: boolean;
  cue: CueName | null;
  /** The quote or bracket before it, if it is all of a string; ' ' if it is all of a value or a line; else ''. */
  fills: string;
  /** What it continues: a variable for the file's own folder, another variable, a web address, or the start of a name. */
  lead: 'here' | 'variable' | 'web' | 'name' | null;
  /** It lies where things are built or installed, in folders that are often named like the project's. */
  isOutput?: boolean;
}

/** How many characters are looked at on each side of a name. Anything longer is not taken for a path. */
const REACH = 240;
const OWN_FOLDER = /(?:__DIR__|__dirname|__FILE__|\bdirname\b|_CURRENT_\w*DIR|[({]srcdir|\$PSScriptRoot)[^,;]{0,24}$/;
const VARIABLE = /(?:[)}*]|[\w)\]]\s*(?:\+|\.{1,2})\s*['"])$/;
const OUTPUT = /\bDESTINATION\s+\S*$|[$@%][({]?\w*(?:prefix|dest|install|binary|build|home|te?mp|out|target)\w*[)}@%]?(?:\/\S*)?$/i;
/** Fields that hold words for people, and those that hold a page's own address, which is meant to outlast its file's name. */
const PROSE_FIELD =
  /\b(?:name|title|description|summary|label|text|message|comment|help|alt|placeholder|download)['"]?\s*[:=]\s*(?:['"][^'"]*|[^'"{,]*)$/i;
const ADDRESS_FIELD = /\b(?:slug|permalink|redirect_from|aliases|from)['"]?\s*:[^:]*$/;
const MESSAGE = /\b(?:echo|printf|message|warning|error|AC_MSG_\w+)\b[^;|&>]*$/;
const FRONT_MATTER = /^(---|\+\+\+)\r?\n[^]*?\n\1\r?$/m;
const TOCTREE = /^( *)\.\. toctree::.*\r?\n(?:\1 +.*(?:\r?\n|$)|\r?\n)*|^(`{3,}|:{3,})\{toctree\}[^]*?^\2/gm;
/** A field's start and end, between which a path may hold spaces. */
const FIELD_START = /(?:["'`{<>]|\[\[|\]\(|(?:^|[:=,]|^\s*-)\s+|^)(?=[^\s"'`{<>])(?!.*(?:["'`{<>]|\[\[|\]\(|[:=,]\s|^\s*-\s))/;
const CLOSERS: Record<string, string | undefined> = { '"': '"', "'": "'", '`': '`', '{': '}', '<': '>', '>': '<', '[': ']', '(': ')' };

/** Says which of a pattern's matches a place lies in. The places must come in order. */
function matchesAlong(text: string, pattern: RegExp | null): (at: number) => RegExpMatchArray | null {
  const matches = pattern && text.matchAll(pattern);
  let match: RegExpMatchArray | undefined;
  let end = matches ? 0 : Infinity;
  return (at) => {
    while (end <= at) {
      match = matches?.next().value ?? undefined;
      end = match ? (match.index ?? 0) + match[0].length : Infinity;
    }
    return match && (match.index ?? 0) <= at ? match : null;
  };
}

function fillOf(before: string, after: string): string {
  const opener = before.at(-1) ?? '';
  const closer = CLOSERS[opener];
  if (closer !== undefined && (after.startsWith(closer) || /^[?#|]\S/.test(after))) return opener;
  return /(?:^|[:=]|^\s*-)\s*$/.test(before) && /^\s*(?:$|#)/.test(after) ? ' ' : '';
}

function leadOf(before: string, written: string): Spot['lead'] {
  if (/^(?:(?:https?:)?\/\/|www\.|[\w.-]+\.(?:com|org|net|io|dev)\/)/.test(written)) return 'web';
  if (/:\/\/[^\s"'<>()]*$/.test(before)) return 'web';
  if (!written.startsWith('/')) return /[)}*\\]$/.test(before) ? 'name' : null;
  return OWN_FOLDER.test(before) ? 'here' : VARIABLE.test(before) ? 'variable' : null;
}

class SpotFinder {
  readonly spots: Spot[] = [];
  private readonly lexemeAt: ReturnType<typeof matchesAlong>;
  private readonly toctreeAt: ReturnType<typeof matchesAlong>;
  private readonly frontMatterEnd: number;
  private line = 0;
  private lineStart = 0;
  private lineEnd = -1;
  private reached = 0;

  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {
    this.lexemeAt = matchesAlong(text, language.lexer);
    this.toctreeAt = matchesAlong(text, language.cues.includes('toctree') ? TOCTREE : null);
    const hasFrontMatter = /^(?:---|\+\+\+)\r?\n/.test(text) && (language.family === 'prose' || language.family === 'markup');
    this.frontMatterEnd = hasFrontMatter ? (FRONT_MATTER.exec(text)?.[0].length ?? 0) : 0;
  }

  /** Takes the path around a name, and first the whole field if that is more, since a folder's name may hold spaces. */
  visit([start, end]: [number, number]): void {
    const { text, language } = this;
    if (end <= this.reached) return;
    while (this.lineEnd < start) {
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = (text.indexOf('\n', this.lineStart) + 1 || text.length + 1) - 1;
      this.line++;
    }
    const goesOn = (at: number): boolean => isPathCode(text.charCodeAt(at)) || (text[at] === '\\' && language.backslashes === true);
    while (start > this.lineStart && goesOn(start - 1)) start--;
    while (end < this.lineEnd && goesOn(end)) end++;
    this.reached = end;
    while (end > start + 1 && (text[end - 1] === '.' || text[end - 1] === '$') && !text.endsWith('/..', end)) end--;
    if (end - start > REACH) return;
    if (text.startsWith('-I', start)) start += 2;
    // A package's own alias begins with `#`, and a web address with its scheme.
    start -= /(?<=['"])#$|\bhttps?:$/.exec(text.slice(Math.max(0, start - 7), start))?.[0].length ?? 0;
    const lexeme = this.lexemeAt(start);
    const place = !lexeme ? 'plain' : lexeme[1] === undefined ? 'string' : 'comment';
    const isBare = !/[./\\]/.test(text.slice(start, end));
    if (isBare && place === 'comment') return;
    // The text of a link is no path, and a long page has many.
    if (isBare && text[start - 1] === '[' && text.startsWith('](', end)) return;
    if (place !== 'plain' || language.family !== 'code') {
      const field = this.fieldAround(start, end);
      if (field) this.add(...field, place, true);
    }
    this.add(start, end, place, false);
  }

  private sides(start: number, end: number): [string, string] {
    const { text, lineStart, lineEnd } = this;
    return [text.slice(Math.max(lineStart, start - REACH), start), text.slice(end, Math.min(lineEnd, end + REACH))];
  }

  private fieldAround(start: number, end: number): [number, number] | null {
    const [before, after] = this.sides(start, end);
    const opening = FIELD_START.exec(`${before}x`);
    if (!opening) return null;
    const from = start - before.length + opening.index + opening[0].length;
    const rest = (this.text[from - 1] === '(' ? /^[^)#?"]*/ : /^(?:(?!\]\])[^"'`}<>#?|])*/).exec(after)?.[0] ?? '';
    const to = end + rest.trimEnd().length;
    return from < start || to > end ? [from, to] : null;
  }

  private add(start: number, end: number, place: 'plain' | 'string' | 'comment', isField: boolean): void {
    const written = this.text.slice(start, end);
    const [before, after] = this.sides(start, end);
    const isFrontMatter = start < this.frontMatterEnd;
    const family = isFrontMatter ? 'data' : this.language.family;
    const fills = fillOf(before, after);
    const fits = (name: CueName): boolean => {
      const cue: Cue = CUES[name];
      if (!cue.before.test(before) || cue.after?.test(after) === false) return false;
      // The first word of a longer string is not what is loaded.
      if (cue.omits?.length && fills === '' && /['"]$/.test(before)) return false;
      return name !== 'toctree' || this.toctreeAt(start) !== null;
    };
    const cue = this.language.cues.find(fits) ?? null;
    if (cue === 'phpNamespace' || cue === 'perlModule') return this.addQualified(start, cue, place);
    if (isField && (fills === '' || /^[@~$%][^/]*\s/.test(written))) return;
    if (!cue && !/[./\\]/.test(written) && (family !== 'build' || isField)) return;
    // Outside strings, `a.b` is a field and `a/b` a fraction.
    if (!cue && family === 'code' && place === 'plain') return;
    if (family !== 'build' && family !== 'shell' && !cue && ADDRESS_FIELD.test(before)) return;
    const lead = leadOf(before, written);
    let isLive = place !== 'comment' && lead !== 'web' && family !== 'history';
    if (family === 'prose') isLive &&= cue !== null && cue !== 'wiki' && cue !== 'link';
    else if (family === 'build' || family === 'shell') isLive &&= !MESSAGE.test(before) || /(?:\$\(|`)[^)`]*$/.test(before);
    else if (family === 'data') isLive &&= !PROSE_FIELD.test(before) && !after.startsWith('":') && !(isFrontMatter && /^\s*#/.test(before));
    else if (!cue || cue === 'opened') {
      const isWhole = fills !== '' || ((lead === 'here' || lead === 'variable') && /^['"`?]/.test(after));
      const isElement = family === 'markup' && this.language.cues.length === 0 && fills === '>';
      isLive &&= (isElement || (place === 'string' && isWhole)) && !PROSE_FIELD.test(before);
    }
    // A style's `content` is text to show.
    if (this.language.cues.includes('styleImport') && /\bcontent\s*:\s*['"]$/.test(before)) isLive = false;
    // An import inside a string is a sample of code.
    if (family === 'code' && cue && place === 'string' && (this.lexemeAt(start)?.index ?? 0) < start - 1 && lead === null) isLive = false;
    this.spots.push({ start, written, line: this.line, isLive, cue, fills, lead, isOutput: OUTPUT.test(before + written) });
  }

  private addQualified(start: number, cue: CueName, place: string): void {
    const written = /^[\w\\:]*\w/.exec(this.text.slice(start, start + REACH))?.[0];
    if (written && place === 'plain') this.spots.push({ start, written, line: this.line, isLive: true, cue, fills: '', lead: null });
  }
}

export interface SpotSearch {
  names: WordSearch;
  /** Paths to any file are wanted. */
  everyWord: boolean;
  /** The start and end of each link that an exact reader has, in order. */
  claimed: readonly number[];
  onProgress: () => void;
}

/** In order. Of two that overlap, the first that leads to a file counts. */
export function spotsIn(text: string, language: Language, { names, everyWord, claimed, onProgress }: SpotSearch): Spot[] {
  let next = 0;
  let finder: SpotFinder | undefined;
  const isQualified = language.cues.includes('phpNamespace') || language.cues.includes('perlModule');
  names.search(text, everyWord, (start, end) => {
    onProgress();
    while ((claimed[next + 1] ?? Infinity) <= start) next += 2;
    if ((claimed[next] ?? Infinity) < end) return;
    const around = names.nameAround(text, start, end);
    if (isQualified) around[0] -= /\w[\w\\:]*(?:\\|::)$/.exec(text.slice(Math.max(0, start - 80), start))?.[0].length ?? 0;
    (finder ??= new SpotFinder(text, language)).visit(around);
  });
  return finder?.spots ?? [];
}

/** The folders that a LaTeX file names for its pictures. */
export const pictureFoldersIn = (text: string): string[] =>
  [...text.matchAll(/^[^%\n]*\\graphicspath\s*\{((?:\s*\{[^{}]*\})+)/gm)].flatMap(([, list = '']) => list.match(/(?<=\{)[^{}]+/g) ?? []);
