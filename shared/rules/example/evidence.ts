/** What the other names say about a rule: it should fit the examples' kin, keep them apart, and give names like the new ones. */
import { splitBase } from '../../file-kinds/inner-extensions';
import { mediaKindOf } from '../../file-kinds/media';
import { addTo } from '../../lists';
import { baseName, joinName, plainLetters, splitName } from '../../plan/names';
import type { RuleFile } from '../core/types';
import type { Question } from './inference';
import { editDistance, hasDigit, hasLetter, isNumber, isPunctuation, shapeOf, signsOf, unique, wordsOf } from './words';

/** A file that rules are tried on. */
export interface Witness {
  index: number;
  file: RuleFile;
  /** An example's new path. */
  wanted: string | undefined;
  /** From 0 to 1: how likely the examples are meant for it too. */
  kinship: number;
  weight: number;
  /** What it costs a rule not to fit it. */
  unfitCost: number;
}

/** A rule's result for one witness. The path is null where the rule finds a problem. */
export interface Outcome {
  path: string | null;
  /** False where the rule does not apply, as against finding nothing to do. */
  fits: boolean;
}

const MAX_WITNESSES = 28;
/** However many names there are, they count for this many, so that they do not drown a rule's own plausibility. */
const TOTAL_WEIGHT = 6;
const COSTS = {
  unfit: 3.5,
  nothingToDo: 0.2,
  problem: 2,
  clash: 4,
  leftover: 0.7,
  untidy: 1,
  otherShape: 0.4,
  otherLength: 0.1,
  loss: 0.45,
  otherWordCount: 0.45,
};
/** Two to four words that begin alike, as a person's name has.  */
const FEW_WORDS = /^(?:\p{Lu}[\p{L}.'’-]*(?: \p{Lu}[\p{L}.'’-]*){1,3}|\p{Ll}[\p{L}.'’-]*(?: \p{Ll}[\p{L}.'’-]*){1,3})(?:\.\w+)?$/u;
const TRAITS = [/\p{Lu}/u, /[^\0-\x7f]/, /\d/];
const UNTIDY = /(?:^|\/)[-_ .,]|[-_ ,](?:\.\w+)?$|[-_ ]\/| {2}|__|--|\(\)|\[\]|\([^)]*$|^[^(]*\)/;

export const extensionOf = ({ path, isFolder }: RuleFile): string => splitName(baseName(path), isFolder).ext.toLowerCase();

/** Photos and videos come from one camera, so they are one family. */
function familyOf(file: RuleFile): string {
  const kind = file.isFolder ? 'folder' : mediaKindOf(file.path);
  return kind === 'raw' || kind === 'video' ? 'photo' : (kind ?? `.${extensionOf(file)}`);
}

/** Subtitles go with a video, though not the other way round. */
export const goesWith = (file: RuleFile, example: RuleFile): boolean =>
  familyOf(file) === familyOf(example) || (mediaKindOf(example.path) === 'video' && mediaKindOf(file.path) === 'subtitle');

/** From 0 to 1. The number of words matters little. */
function likeness(a: string, b: string): number {
  const [first = '', second = ''] = [a, b].map((text) => shapeOf(text).replace(/a(?:[ ']a)+/g, 'a'));
  return 1 - editDistance(first, second) / Math.max(first.length, second.length, 1);
}

function kinshipOf(file: RuleFile, example: RuleFile): number {
  const [name = '', other = ''] = [file, example].map(({ path, isFolder }) => {
    const { stem, ext } = (goesWith(file, example) ? splitBase : splitName)(baseName(path), isFolder);
    return joinName(stem, ext.replace(/.*\./, ''));
  });
  const alike = likeness(name, other);
  const byType = file.isFolder === example.isFolder && extensionOf(file) === extensionOf(example) ? 1 : goesWith(file, example) ? 0.7 : 0;
  // Any two names of one word have the same shape, which says nothing.
  const telling = Math.min(1, Math.max(0, shapeOf(other).length - 3) / 2);
  return Math.max(byType * (0.45 + 0.55 * alike), 0.9 * alike * alike * telling);
}

export const holds = (text: string, word: string): boolean =>
  isNumber(word) && word.length < 4
    ? wordsOf(text).includes(word)
    : word.length < 3
      ? wordsOf(text).map(plainLetters).includes(plainLetters(word))
      : plainLetters(text).includes(plainLetters(word));

/** The words and numbers of the old name that are not in the new path. */
function lostWords(from: string, to: string): string[] {
  const kept = plainLetters(to);
  const digits = kept.replace(/\D/g, '');
  const isKept = (word: string): boolean =>
    isNumber(word)
      ? digits.includes(word.replace(/^0+(?=.)/, ''))
      : word.length > 2
        ? kept.includes(word)
        : wordsOf(to).some((other) => plainLetters(other) === word);
  return wordsOf(baseName(from))
    .map(plainLetters)
    .filter((word) => !isPunctuation(word) && !isKept(word));
}

/** Whether a word or a number of the old name is in the new path. */
export const keepsSomeOf = ({ path, isFolder }: RuleFile, to: string): boolean =>
  lostWords(path, to).length < lostWords(splitName(baseName(path), isFolder).stem, '').length;

/** Some of each shape, the commonest first, with how many each stands for. */
function sample({ files, examples }: Question): Map<number, number> {
  const taken = new Set(examples.map(({ file }) => file));
  const byShape = new Map<string, number[]>();
  files.forEach((file, index) => {
    if (taken.has(index)) return;
    const name = baseName(file.path);
    const shape = shapeOf(name) + name.slice(name.lastIndexOf('.') >>> 0);
    addTo(byShape, shape, index);
  });
  const groups = [...byShape.values()].sort((a, b) => b.length - a.length).slice(0, MAX_WITNESSES);
  const each = Math.floor(MAX_WITNESSES / groups.length);
  const weights = new Map<number, number>();
  for (const group of groups) {
    const count = files.length <= MAX_WITNESSES ? group.length : Math.min(each, group.length);
    for (let at = 0; at < count; at++) {
      // Two neighbours show a clash, and the rest reach to the group's far end.
      const place = at < 2 ? at : Math.round((at * (group.length - 1)) / (count - 1));
      weights.set(group[place] ?? 0, Math.max(1, Math.sqrt(group.length) / count));
    }
  }
  return weights;
}

export class Evidence {
  /** In the files' order. */
  readonly witnesses: Witness[];
  /** The examples whose names change. */
  readonly changes: (Witness & { wanted: string })[];
  private readonly leftovers: { has: (name: string) => boolean; cost: number }[];
  /** The words that each example loses. */
  private readonly losses: string[][];
  /** Lost words that other names have too. A name without them may be none of the rule's business. */
  private readonly markers: string[];
  /** The examples keep no word or number of their old names. */
  readonly discardsName: boolean;
  /** The examples pick from a few plain words, as from a person's name, so a longer name should give no more. */
  readonly picksWords: boolean;
  private readonly resultCosts = new Map<string, number>();

  constructor(readonly question: Question) {
    const fileAt = (index: number): RuleFile => question.files[index] as RuleFile;
    const examples = question.examples.map(({ file, to }) => ({
      index: file,
      file: fileAt(file),
      wanted: to,
      kinship: 1,
      weight: 0,
      unfitCost: 0,
    }));
    this.changes = examples.filter(({ file, wanted }) => file.path !== wanted);
    const weights = sample(question);
    this.losses = this.changes.map(({ file, wanted }) => lostWords(file.path, wanted));
    const isShared = (word: string): boolean => [...weights.keys()].some((index) => holds(baseName(fileAt(index).path), word));
    const keepsSome = this.changes.every(({ file, wanted }) => keepsSomeOf(file, wanted));
    this.markers = keepsSome ? this.losses.flat().filter((word) => word.length > 2 && hasLetter(word) && isShared(word)) : [];
    this.discardsName = !keepsSome;
    const scale = Math.min(1, TOTAL_WEIGHT / [...weights.values()].reduce((sum, weight) => sum + weight, 0));
    const others = [...weights].map(([index, weight]) => this.witness(index, fileAt(index), weight * scale));
    this.witnesses = [...examples, ...others].sort((a, b) => a.index - b.index);
    this.picksWords = this.changes.every(
      ({ file }, at) =>
        FEW_WORDS.test(baseName(file.path)) && this.losses[at]?.length && this.losses[at].every((word) => this.shareHolding(word) < 0.5),
    );

    const [olds, news] = [this.changes.map(({ file }) => baseName(file.path)), this.changes.map(({ wanted }) => baseName(wanted))];
    // A sign that went only once may have gone for where it stood.
    const marks = [
      ...unique(signsOf(olds.join('')).join('')).map((sign) => ({
        has: (name: string) => name.includes(sign),
        cost: olds.join('').split(sign).length > 2 || /[^-_ .]/.test(sign) ? COSTS.leftover : 0.15,
      })),
      ...TRAITS.map((trait) => ({ has: (name: string) => trait.test(splitName(name, false).stem), cost: COSTS.leftover / 2 })),
    ];
    this.leftovers = marks.filter(({ has }) => olds.some(has) && !news.some(has));
  }

  /** The share of the examples' kin whose path holds this word. One that many hold is no field. */
  shareHolding(word: string): number {
    const kin = this.witnesses.filter(({ index, kinship }) => index !== this.changes[0]?.index && kinship > 0.4);
    return kin.length === 0 ? 0.5 : kin.filter(({ file }) => holds(`${file.folder}/${baseName(file.path)}`, word)).length / kin.length;
  }

  /** The few words, or numbers, that all examples lose where they gain fixed ones of the same kind. */
  wordsReplacedBy(fixedWords: readonly string[]): string[] {
    const [lost = [], ...others] = this.losses;
    const [lead] = this.changes;
    if (!lead || fixedWords.includes('')) return [];
    const gained = fixedWords.filter((word) => !holds(lead.file.path, word) && (word.length > 1 || isNumber(word)));
    // Where the whole name is new, its words stand for no old ones.
    return (this.discardsName && gained.some(hasDigit) ? [hasDigit] : [hasLetter, hasDigit]).flatMap((is) => {
      const varying = lost.filter((word) => is(word) && this.shareHolding(word) < 1 && others.every((own) => own.includes(word)));
      return gained.some(is) && varying.length <= (is === hasDigit ? 4 : 2) ? varying : [];
    });
  }

  /** Null where an example comes out wrong. */
  costOf(outcomes: readonly Outcome[], respellsValues: boolean): number | null {
    const arrivals = new Map<string | null, number>();
    for (const { path } of outcomes) arrivals.set(path, (arrivals.get(path) ?? 0) + 1);
    let total = 0;
    for (const [at, { file, wanted, kinship, weight, unfitCost }] of this.witnesses.entries()) {
      const { path, fits } = outcomes[at] as Outcome;
      if (wanted !== undefined) {
        if (path !== wanted) return null;
      } else if (path === null) total += weight * COSTS.problem + unfitCost;
      else if (path === file.path) total += fits ? weight * kinship * COSTS.nothingToDo : unfitCost;
      else
        total +=
          (fits ? 0 : unfitCost) +
          weight * (this.resultCost(file, path, respellsValues) + ((arrivals.get(path) ?? 0) > 1 ? COSTS.clash : 0));
    }
    return total;
  }

  private witness(index: number, file: RuleFile, weight: number): Witness {
    const name = baseName(file.path);
    const kinship = Math.max(...this.changes.map((example) => kinshipOf(file, example.file)));
    const lean = (example: (typeof this.changes)[number]): number =>
      likeness(name, baseName(example.wanted)) - likeness(name, baseName(example.file.path));
    // Half a folder may have been renamed before.
    const looksDone = this.changes.some(
      (example) => likeness(name, baseName(example.wanted)) === 1 && lean(example) > 0 && this.sharesNewWords(name, example),
    );
    return {
      index,
      file,
      wanted: undefined,
      kinship,
      weight,
      unfitCost:
        weight *
        kinship *
        COSTS.unfit *
        (looksDone ? 0.1 : this.markers.length > 0 && !this.markers.some((word) => holds(name, word)) ? 0.4 : 1),
    };
  }

  private sharesNewWords(name: string, { file, wanted }: (typeof this.changes)[number]): boolean {
    const added = wordsOf(baseName(wanted)).filter(
      (word) => !isPunctuation(word) && !/\d/.test(word) && !file.path.toLowerCase().includes(word.toLowerCase()),
    );
    return added.every((word) => name.includes(word));
  }

  /** A rule should drop from a name what it drops from the examples: the same words where it has them, else as many. */
  private lossCost(file: RuleFile, path: string): number {
    const lost = lostWords(file.path, path);
    const own = wordsOf(baseName(file.path).toLowerCase());
    const costs = this.losses.map((usual) => {
      const isFixed = usual.length > 0 && usual.filter(hasLetter).length > 0 && usual.filter(hasLetter).every((word) => own.includes(word));
      const [more, fewer] = [hasLetter, hasDigit]
        .map((is) => lost.filter(is).length - usual.filter(is).length)
        .reduce(([up, down], by) => [up + Math.max(0, by), down + Math.max(0, -by)], [0, 0] as [number, number]);
      const keepsUsual = usual.some((word) => hasLetter(word) && own.includes(word) && !lost.includes(word));
      return (
        Math.min(3, more) * (isFixed || usual.length === 0 ? COSTS.loss * 3 : COSTS.loss) +
        Math.min(2, fewer) * COSTS.loss * 0.5 +
        (keepsUsual ? COSTS.leftover : 0)
      );
    });
    return Math.min(...costs);
  }

  private resultCost(file: RuleFile, path: string, respellsValues: boolean): number {
    const key = `${file.path}\0${path}\0${respellsValues}`;
    let cost = this.resultCosts.get(key);
    if (cost === undefined) {
      const name = baseName(path);
      const news = this.changes.map(({ wanted }) => wanted);
      cost = this.leftovers.reduce((sum, mark) => sum + (mark.has(name) ? mark.cost : 0), 0);
      if (this.picksWords && /^[^\d_ ]+(?: [^\d_ ]+){0,4}(?:\.\w+)?$/.test(baseName(file.path)))
        cost += news.some((other) => other.split(' ').length === path.split(' ').length) ? 0 : COSTS.otherWordCount;
      else if (!this.discardsName && !respellsValues) cost += this.lossCost(file, path);
      if (UNTIDY.test(path) && !news.some((other) => UNTIDY.test(other))) cost += COSTS.untidy;
      cost += COSTS.otherShape * (1 - Math.max(...news.map((other) => likeness(name, baseName(other)))));
      if (!news.some((other) => other.length === path.length)) cost += COSTS.otherLength;
      this.resultCosts.set(key, cost);
    }
    return cost;
  }
}
