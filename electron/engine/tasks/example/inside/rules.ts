/** Makes rules from typed names in which a mark stands for each piece that came from inside the file. */
import { baseName, parentOf, splitName } from '#shared/plan/names';
import { FIELD_PREFIX } from '#shared/rules/core/paper-facts';
import { newRule, type Rule } from '#shared/rules/kinds/index';
import { escapePattern, escapeTokens } from '#shared/rules/text/escapes';
import type { Entry } from '../../../preview/scan/entry';
import type { Contents } from './contents';
import type { Piece } from './pieces';

/** Characters for private use, which no name is likely to hold. */
const FIRST_MARK = 0xe100;
export const MARKS = /[\ue100-\ue1ff]/g;
export const indexOfMark = (mark: string): number => mark.charCodeAt(0) - FIRST_MARK;

export interface Lesson {
  entry: Entry;
  to: string;
  /** `to`, with marks. */
  marked: string;
  contents: Contents;
  pieces: Piece[];
}

export const withMarks = (to: string, pieces: readonly Piece[]): string =>
  pieces.reduceRight((text, { start, end }, index) => text.slice(0, start) + String.fromCharCode(FIRST_MARK + index) + text.slice(end), to);

/** For each mark, the chips that give it in all of these names. Senders may label one value differently. Null if some mark has none. */
export function chipsFor(lessons: readonly Lesson[]): string[][] | null {
  const [first] = lessons;
  if (!first || lessons.some(({ pieces }) => pieces.length !== first.pieces.length)) return null;
  const all = first.pieces.map(({ chips }, index) => {
    const lists = lessons.map(({ pieces }) => pieces[index]?.chips ?? []);
    const common = chips.filter((chip) => lists.every((list) => list.includes(chip)));
    if (common.length > 0) return common;
    const fields = [...new Set(lists.map((list) => list.find((chip) => chip.startsWith(FIELD_PREFIX)) ?? ''))];
    const split = fields.map((chip) => /^((?:\\.|[^\\|])+)(.*)$/.exec(chip) ?? []);
    const styles = [...new Set(split.flatMap(([, , style]) => style || []))];
    return fields.includes('') ? [] : [split.map(([, token]) => token).join('|or:') + styles.join('')];
  });
  return all.some(({ length }) => length === 0) ? null : all;
}

/** `texts` are what each mark becomes, in a template's syntax. */
export function withoutMarks(rule: Rule, texts: readonly string[]): Rule {
  const needsTokens = rule.kind === 'replace' && !rule.regex && !rule.wildcard && rule.replace.search(MARKS) >= 0;
  const able = needsTokens
    ? { ...rule, regex: true, find: escapePattern(rule.find), replace: rule.replace.replace(/[$\\]/g, '$&$&') }
    : rule;
  const filled = (value: unknown): unknown =>
    typeof value === 'string' ? value.replace(MARKS, (mark) => texts[indexOfMark(mark)] ?? '') : value;
  return Object.fromEntries(Object.entries(able).map(([field, value]) => [field, filled(value)])) as Rule;
}

/** The typed name without the file's own folder and extension. Null if the extension changes. */
export function shapeOf({ entry, marked }: Lesson): { folder: string; under: 'here' | 'top'; stem: string } | null {
  const { ext } = splitName(entry.name, false);
  if (!marked.endsWith(`.${ext}`)) return null;
  const isInside = marked.startsWith(entry.folder.prefix);
  const way = marked.slice(isInside ? entry.folder.prefix.length : 0, -ext.length - 1);
  return { folder: way.includes('/') ? parentOf(way) : '', under: isInside ? 'here' : 'top', stem: baseName(way) };
}

/** For a name that keeps nothing of the old one. */
export function wholeNameRules(lesson: Lesson, containing: string): Rule[] {
  const shape = shapeOf(lesson);
  if (!shape) return [];
  const { folder, under, stem } = shape;
  const moves = folder !== '' || under === 'top' ? [{ ...newRule('moveInto'), folder: escapeTokens(folder), under, containing }] : [];
  return [{ ...newRule('newName'), template: escapeTokens(stem), containing }, ...moves];
}

const FEWEST_LETTERS = 3;

/** The longest run of the name's fixed words that the paper holds too, as it is written there. Such words are true only of papers like it. */
export function fixedWordsInPaper(lesson: Lesson): string {
  const { folder = '', stem = '' } = shapeOf(lesson) ?? {};
  const runs = `${folder}/${stem}`
    .replace(MARKS, '/')
    .split('/')
    .flatMap((stretch) => {
      const words = stretch.match(/[\p{L}\d]+/gu) ?? [];
      return words.flatMap((_, from) => words.slice(from).map((__, more) => words.slice(from, from + more + 1)));
    });
  const patterns = runs.filter((run) => run.join('').length >= FEWEST_LETTERS).map((run) => run.join('[^\\p{L}\\d\\n]{1,3}'));
  const found = patterns.flatMap(
    (pattern) => new RegExp(`(?<![\\p{L}\\d])${pattern}(?![\\p{L}\\d])`, 'iu').exec(lesson.contents.text)?.[0] ?? [],
  );
  return found.sort((a, b) => b.length - a.length)[0] ?? '';
}

/** What tells one sender's papers from another's. */
export function senderOf({ contents }: Lesson): string {
  const value = contents.values.find(({ token }) => token === 'doc.heading' || token === 'mail.from')?.value;
  return typeof value === 'string' ? value : '';
}
