/** Rules from examples whose new names hold what the files say: a date, a labelled value, a heading or a tag. */
import { groupedBy } from '#shared/lists';
import { splitName } from '#shared/plan/names';
import type { Answer, Inference } from '#shared/rules/example/inference';
import type { Rule } from '#shared/rules/kinds/index';
import { escapePattern } from '#shared/rules/text/escapes';
import { findPrintedDates } from '../../../formats/papers/printed-dates';
import { Preview } from '../../../preview/preview';
import { relativePathOf, type Entry } from '../../../preview/scan/entry';
import type { PreviewInput } from '../../../preview/stages/context';
import { FactsCache } from '../../../preview/state/facts-cache';
import { contentsOf } from './contents';
import { findPieces, wordsOf } from './pieces';
import {
  chipsFor,
  fixedWordsInPaper,
  indexOfMark,
  MARKS,
  senderOf,
  shapeOf,
  wholeNameRules,
  withMarks,
  withoutMarks,
  type Lesson,
} from './rules';
import { sortOf } from './sorts';

interface Question {
  input: PreviewInput;
  files: readonly Entry[];
  examples: readonly { entry: Entry | null; to: string }[];
  /** The inference that knows only names, asked with these in place of the examples' new names. */
  fromNames: (typed: string[]) => Promise<Inference<number>>;
}

/** Rules with marks, for the files of some examples. */
interface Part {
  rules: Rule[];
  chips: string[][];
  lesson: Lesson;
}

interface Draft {
  parts: Part[];
  /** Their paths have marks. */
  doubts: Answer<number>['doubts'];
}

/** Each rival rule costs a whole preview. */
const MAX_RIVALS = 3;

/** Null for a file that has a problem. */
async function pathsUnder(rules: Rule[], { input, files }: Question): Promise<(string | null)[]> {
  const options = { ...input.recipe.options, updateLinks: false, out: null };
  const trial = new Preview(0, { ...input, recipe: { ...input.recipe, rules, options } });
  await trial.finished;
  const { newPaths, problems } = trial.findings;
  return files.map((entry) => newPaths.get(entry.id)?.normalize() ?? (problems.has(entry.id) ? null : relativePathOf(entry).normalize()));
}

/** Whether what is left of the name may be a counter, or come from the old name. */
function needsOldName(lesson: Lesson, fileCount: number): boolean {
  const shape = shapeOf(lesson);
  if (!shape) return true;
  const old = wordsOf(splitName(relativePathOf(lesson.entry), false).stem);
  return wordsOf(`${shape.folder} ${shape.stem}`).some((word) => old.includes(word) || Number(word) <= fileCount);
}

async function draftFromNames(lessons: Lesson[], { fromNames }: Question): Promise<Draft | null> {
  const chips = chipsFor(lessons);
  const inference = chips && (await fromNames(lessons.map(({ marked }) => marked)));
  return inference?.kind === 'rules' && chips
    ? { parts: [{ rules: inference.rules, chips, lesson: lessons[0] as Lesson }], doubts: inference.doubts }
    : null;
}

/** Names of one shape share a rule. Where there are several shapes, each rule asks for a text. */
function draftOfWholeNames(lessons: Lesson[]): Draft | null {
  const byShape = groupedBy(lessons, (lesson) => JSON.stringify(shapeOf(lesson)));
  const groups = [...byShape.values()].flatMap((group) => (chipsFor(group) ? [group] : group.map((lesson) => [lesson])));
  const parts = groups.map((group) => {
    const [lesson] = group as [Lesson];
    const asked = fixedWordsInPaper(lesson) || (groups.length > 1 ? senderOf(lesson) : '');
    const containing = group.every(({ contents }) => contents.text.includes(asked)) ? asked : '';
    return { rules: wholeNameRules(lesson, containing), chips: chipsFor(group) ?? [], lesson };
  });
  return parts.every(({ rules }) => rules.length > 0) ? { parts, doubts: [] } : null;
}

/** The likeliest rules first, then those that read one piece in another way. */
function stacksOf({ parts }: Draft, only: string): Rule[][] {
  const likeliest = parts.map(({ chips }) => chips.map(([chip]) => `\${${chip}}`));
  const rivals = parts.flatMap(({ chips, lesson }, part) =>
    lesson.pieces.flatMap(({ start, end, mayBeFixed }, index) => {
      const others = mayBeFixed ? [lesson.to.slice(start, end)] : (chips[index] ?? []).slice(1, 2).map((chip) => `\${${chip}}`);
      return others.map((other) => likeliest.map((texts, at) => texts.map((text, mark) => (at === part && mark === index ? other : text))));
    }),
  );
  return [likeliest, ...rivals.slice(0, MAX_RIVALS)].map((texts) =>
    parts.flatMap(({ rules }, part) => rules.map((rule) => ({ ...withoutMarks(rule, texts[part] ?? []), only: rule.only || only }))),
  );
}

/** The other answers of a doubt about names, with the values that the first answer's marks stand for in `path`. */
function filledLike(path: string, [first = '', ...others]: string[]): string[] {
  const marks = (first.match(MARKS) ?? []).map(indexOfMark);
  const values = new RegExp(`^${escapePattern(first).replace(MARKS, '(.+)')}$`).exec(path)?.slice(1) ?? [];
  const filled = others.map((other) => other.replace(MARKS, (mark) => values[marks.indexOf(indexOfMark(mark))] ?? mark));
  return filled.filter((other) => other.search(MARKS) < 0);
}

/** A date that the paper holds, though not as its own, would be fixed text in every name. */
function otherDateIn({ marked, contents }: Lesson): string | undefined {
  const held = findPrintedDates(contents.text).flatMap(({ dayFirst, monthFirst }) => [dayFirst, monthFirst]);
  const date = findPrintedDates(marked).find(({ dayFirst }) => held.includes(dayFirst));
  return date && marked.slice(date.start, date.end);
}

interface FromInside {
  inference: Inference<number>;
  paths: [file: number, to: string][];
}

/** Null where the names hold nothing from inside the files, or no such rules give them. */
export async function inferFromInside(asked: Question): Promise<FromInside | null> {
  const facts = new FactsCache();
  facts.door = asked.input.scan.door;
  const question = { ...asked, input: { ...asked.input, facts, visible: [], isTyping: false, onProgress: () => undefined } };
  const { input, files, examples } = question;
  const lessons: Lesson[] = [];
  for (const { entry, to: typed } of examples) {
    if (!entry) return null;
    const [to, old] = [typed.normalize(), relativePathOf(entry).normalize()];
    const contents = await contentsOf(input, entry, to);
    const pieces = await findPieces(contents, to.slice(0, to.lastIndexOf('.') < 0 ? undefined : to.lastIndexOf('.')), old);
    const lesson = { entry, to, marked: withMarks(to, pieces), contents, pieces };
    const date = wordsOf(to).some((word) => /\d/.test(word) && !old.includes(word)) && !/\d{4}/.test(old) && otherDateIn(lesson);
    if (date) {
      const message = `“${date}” is in “${entry.name}”, but is not sure to be its own date. Type that date, or this one as the file writes it.`;
      return { inference: { kind: 'none', message }, paths: [] };
    }
    if (pieces.length === 0) return null;
    lessons.push(lesson);
  }

  const sorts = lessons.map(({ entry }) => sortOf(entry));
  const alike = files.filter((entry) => sorts.includes(sortOf(entry)));
  const globs = new Set(alike.map(({ name }) => `*.${splitName(name, false).ext.toLowerCase()}`));
  const only = alike.length === files.length ? '' : [...globs].join(', ');
  const usesNames = lessons.some((lesson) => needsOldName(lesson, files.length));
  for (const draft of [usesNames ? await draftFromNames(lessons, question) : null, draftOfWholeNames(lessons)]) {
    if (!draft) continue;
    const [rules = [], ...rivals] = stacksOf(draft, only);
    const paths = await pathsUnder(rules, question);
    if (!lessons.every(({ entry, to }) => paths[files.indexOf(entry)] === to)) continue;
    const others: (string | null)[][] = [];
    for (const rival of rivals) others.push(await pathsUnder(rival, question));
    const nameDoubts = new Map(draft.doubts.map(({ file, answers }) => [file, answers]));
    const inference: Answer<number> = { kind: 'rules', rules, changed: 0, unfit: [], doubts: [] };
    const changes: FromInside['paths'] = [];
    files.forEach((entry, file) => {
      const path = paths[file] ?? null;
      if (path === null || path === relativePathOf(entry).normalize()) return void inference.unfit.push(file);
      inference.changed++;
      if (lessons.some((lesson) => lesson.entry === entry)) return;
      changes.push([file, path]);
      const answers = new Set([path, ...others.map((rival) => rival[file] ?? path), ...filledLike(path, nameDoubts.get(file) ?? [])]);
      if (answers.size > 1) inference.doubts.push({ file, answers: [...answers] });
    });
    return { inference, paths: changes };
  }
  return null;
}
