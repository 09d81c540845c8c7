/** Examples that no one rule explains: each kind gets a rule of its own, limited to the names that look like it. */
import { compileGlobs, globFor, splitGlobs } from '../text/globs';
import { newRule, type Rule } from '../kinds/index';
import type { RuleFile } from '../core/types';
import { answer } from './answer';
import type { Answer, Example, Question } from './inference';
import { pathsUnder, renamerOf, tally, type Paths } from './run';
import { distance, globsLike, lookOf } from './shape-globs';
import { cheapest, hasLetter, unique, wordsOf } from './words';

/** More kinds than this are a list of names, not rules. */
const MAX_KINDS = 6;
const MAX_GLOBS_TRIED = 5;
/** Where no glob will do, so many files may be named one by one. */
const MAX_LISTED = 20;
/** How many names a glob is judged by. */
const SAMPLE_SIZE = 300;

/** Examples that one rule explains. */
type Kind = Example[];

/** Rules, with what they are meant to do to each file of the whole question that they are for. */
interface Solution {
  rules: Rule[];
  paths: Map<number, string | null>;
  doubts: Answer<number>['doubts'];
}

const joined = (...lists: string[]): string => lists.filter(Boolean).join(', ');

class Splitter {
  private readonly changes: Example[];
  /** For each file, the examples that it is most like. */
  private readonly nearest: Example[][];
  private readonly known = new Map<string, Solution | null>();

  constructor(private readonly question: Question) {
    const { files, examples } = question;
    this.changes = examples.filter(({ file, to }) => files[file]?.path !== to);
    const words = this.changes.map(({ file }) => wordsOf(this.fileAt(file).path).filter(hasLetter));
    const telling = new Set(words.flat().filter((word) => !words.every((own) => own.includes(word))));
    const looks = this.changes.map(({ file }) => lookOf(this.fileAt(file), telling));
    const byLook = new Map<string, Example[]>();
    this.nearest = question.guard(() =>
      files.map((file) => {
        const look = lookOf(file, telling);
        const key = JSON.stringify(look);
        const distances = byLook.has(key) ? [] : looks.map((other) => distance(look, other));
        const nearest = byLook.get(key) ?? this.changes.filter((_, at) => distances[at] === Math.min(...distances));
        byLook.set(key, nearest);
        return nearest;
      }),
    );
    for (const example of this.changes) this.nearest[example.file] = [example];
  }

  /** Each example joins the first kind that has a rule for it too. */
  async kinds(): Promise<Kind[]> {
    const kinds: Kind[] = [];
    for (const example of this.changes) {
      let home: Kind | undefined;
      for (const kind of kinds) {
        const both = [...kind, example];
        if (!home && both.length < this.changes.length && (await this.solve(this.filesLike(both)))) home = kind;
      }
      if (home) home.push(example);
      else if (kinds.push([example]) > MAX_KINDS) return [];
    }
    return kinds;
  }

  /** Sets one kind apart by a glob, and does the same with the rest. */
  async split(kinds: readonly Kind[], indexes: number[]): Promise<Solution | null> {
    if (kinds.length === 1) return (await this.solve(indexes)) ?? this.asTyped(kinds.flat());
    let best: { solution: Solution; strays: number } | null = null;
    for (const { kind, glob, isExact } of this.separations(kinds, indexes)) {
      const covers = compileGlobs(splitGlobs(glob));
      const [inside = [], outside = []] = [true, false].map((is) => indexes.filter((index) => covers(this.fileAt(index).path) === is));
      const own = isExact ? this.asTyped(kind) : await this.solve(inside);
      const rest =
        own &&
        (await this.split(
          kinds.filter((other) => other !== kind),
          outside,
        ));
      if (!own || !rest) continue;
      const first = own.rules.map((rule) => ({ ...rule, only: isExact ? rule.only : glob }));
      const others = rest.rules.map((rule) => ({ ...rule, except: joined(rule.except, glob) }));
      const paths = new Map([...own.paths, ...rest.paths]);
      // A later rule sees the new names of an earlier one, so the order matters.
      const orders = [
        [...others, ...first],
        [...first, ...others],
      ];
      for (const rules of kind === kinds[0] ? orders.reverse() : orders) {
        const got = await pathsUnder(rules, this.part(indexes));
        const strays = indexes.filter((index, at) => got[at] !== (paths.has(index) ? paths.get(index) : this.fileAt(index).path));
        if (this.question.examples.some(({ file }) => strays.includes(file)) || strays.length >= (best?.strays ?? Infinity)) continue;
        best = { solution: { rules, paths, doubts: [...own.doubts, ...rest.doubts] }, strays: strays.length };
        if (strays.length === 0) return best.solution;
      }
    }
    return best?.solution ?? null;
  }

  /** The rules' own doubts, and the names that are as much like another kind as their own, or more. */
  async doubts(kinds: readonly Kind[], solution: Solution, paths: Paths): Promise<Answer<number>['doubts']> {
    const { files, guard } = this.question;
    const answers = new Map(solution.doubts.map(({ file, answers }) => [file, answers]));
    const add = (file: number, path: string | null | undefined): void => {
      if (path && path !== paths[file] && path !== files[file]?.path) answers.set(file, [...(answers.get(file) ?? []), path]);
    };
    for (const kind of kinds) {
      const like = this.filesLike(kind);
      const rename = await renamerOf((await this.solve(like))?.rules ?? []);
      guard(() => like.forEach((index) => add(index, rename(this.fileAt(index)))));
    }
    solution.paths.forEach((path, index) => add(index, path));
    const given = new Set(this.question.examples.map(({ file }) => file));
    return [...answers]
      .filter(([file]) => !given.has(file))
      .sort(([a], [b]) => a - b)
      .map(([file, others]) => ({ file, answers: unique([paths[file] ?? this.fileAt(file).path, ...others]) }));
  }

  private fileAt(index: number): RuleFile {
    return this.question.files[index] as RuleFile;
  }

  private filesLike(kind: Kind): number[] {
    return this.nearest.flatMap((examples, index) => (examples.some((example) => kind.includes(example)) ? index : []));
  }

  private part(indexes: readonly number[]): Question {
    const examples = this.question.examples.map(({ file, to }) => ({ file: indexes.indexOf(file), to })).filter(({ file }) => file >= 0);
    return { ...this.question, files: indexes.map((index) => this.fileAt(index)), examples };
  }

  /** One stack for these files, from the examples among them. */
  private async solve(indexes: readonly number[]): Promise<Solution | null> {
    const key = indexes.join();
    if (!this.known.has(key)) {
      const part = this.part(indexes);
      const found = await answer(part);
      const paths = found ? await pathsUnder(found.rules, part) : [];
      const doubts = (found?.doubts ?? []).map(({ file, answers }) => ({ file: indexes[file] ?? 0, answers }));
      this.known.set(key, found && { rules: found.rules, paths: new Map(indexes.map((index, at) => [index, paths[at] ?? null])), doubts });
    }
    return this.known.get(key) ?? null;
  }

  /** Rules for the examples' own files alone. */
  private asTyped(kind: Kind): Solution {
    const rules = kind.map(({ file, to }) => {
      const { path } = this.fileAt(file);
      return newRule('replace', { find: path, replace: to, part: 'path', only: globFor(path) });
    });
    return { rules, paths: new Map(kind.map(({ file, to }) => [file, to])), doubts: [] };
  }

  /** The globs that take one kind's examples and no other's, by how well they sort the other names. The last is for one kind's examples alone. */
  private separations(kinds: readonly Kind[], indexes: readonly number[]): { kind: Kind; glob: string; isExact: boolean }[] {
    const sample = indexes.filter((_, at) => at % Math.ceil(indexes.length / SAMPLE_SIZE) === 0);
    const pathOf = ({ file }: Example): string => this.fileAt(file).path;
    const globs = kinds.flatMap((kind, place) =>
      unique(kind.flatMap(({ file }) => globsLike(this.fileAt(file)))).flatMap((glob, rank) => {
        const covers = compileGlobs(splitGlobs(glob));
        if (kinds.flat().some((example) => covers(pathOf(example)) !== kind.includes(example))) return [];
        const misplaced = sample.filter((index) => {
          const isCovered = covers(this.fileAt(index).path);
          return !this.nearest[index]?.some((example) => kind.includes(example) === isCovered);
        });
        // The first example is more likely the rule, and a later one the exception.
        return { kind, glob, isExact: false, cost: misplaced.length + Math.min(rank, 20) / 40 + (place === 0 ? 0.4 : 0) };
      }),
    );
    const last = kinds.reduce((fewest, kind) => (kind.length <= fewest.length ? kind : fewest));
    const listOf = (files: readonly number[]): string => joined(...files.map((index) => globFor(this.fileAt(index).path)));
    const alike = indexes.filter((index) => this.nearest[index]?.every((example) => last.includes(example)));
    if (alike.length > last.length && alike.length <= MAX_LISTED)
      globs.push({ kind: last, glob: listOf(alike), isExact: false, cost: 0.99 });
    return [
      ...cheapest(globs, kinds.length > 2 ? 1 : MAX_GLOBS_TRIED),
      { kind: last, glob: listOf(last.map(({ file }) => file)), isExact: true },
    ];
  }
}

/** Null where the examples are only a list of names. */
export async function answerByShape(question: Question): Promise<Answer<number> | null> {
  const splitter = new Splitter(question);
  const kinds = await splitter.kinds();
  const solution = kinds.length < 2 ? null : await splitter.split(kinds, [...question.files.keys()]);
  if (!solution) return null;
  const paths = await pathsUnder(solution.rules, question);
  return { kind: 'rules', rules: solution.rules, ...tally(paths, question), doubts: await splitter.doubts(kinds, solution, paths) };
}
