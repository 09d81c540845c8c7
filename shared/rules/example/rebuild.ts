/** Rules that take a name apart with a pattern and put it together anew. */
import { baseName, parentOf, splitName } from '../../plan/names';
import { isAscii } from '../text/characters';
import type { RuleFile } from '../core/types';
import { escapePattern } from '../text/escapes';
import { alignments, copiesOf, fixedWordsOf, isWhole, type Alignment } from './alignments';
import { countings, spellCount, type Counting, type Place } from './counters';
import { BLANK_STEMS, unfit, type Draft, type Reach, type Trial } from './draft';
import type { Evidence, Outcome, Witness } from './evidence';
import { Subjects } from './patterns';
import type { Lesson, Piece } from './pieces';
import { asPatternRule, segmentOf, type Program } from './program';
import { simplified } from './readable';
import { restatements } from './restate';
import { LETTER, segmentsOf, sourceOf, type Option } from './segments';
import type { Speller, Spelling } from './spellings';
import { templatesFor } from './templates';
import type { View } from './views';
import { shapeOf, unique } from './words';

const ALIGNMENTS = 9;
/** More examples rule out more patterns, so more must be tried. */
const LAYOUTS = { oneExample: 12, several: 40, counting: 4 };
const LEADS = 3;
/** For a pattern that cuts a word or number of another name where it cuts none of the example's. */
const SPLIT_COST = 3;

/** The groups of a pattern on a text: all of it, then one for each segment. */
type Groups = readonly string[];

function tokensOf({ path, folder, isFolder }: RuleFile): Record<string, string> {
  const [parent = '', second = '', third = ''] = folder.split('/').reverse();
  return { parent, 'parent.2': second, 'parent.3': third, ext: splitName(baseName(path), isFolder).ext };
}

/** 1 for a cut inside a word or number, and half for one where no sign stands. */
function tightness(before: string, after: string): number {
  const pair = before.slice(-1) + after.charAt(0);
  return /^(?:\d\d|\p{L}\p{Ll}|\p{Lu}\p{Lu})$/u.test(pair) ? 1 : /^[\p{L}\d]{2}$/u.test(pair) ? 0.5 : 0;
}

export class Rebuilder {
  private readonly subjects: Subjects;
  private readonly texts: (string | undefined)[];
  private allTexts: (string | undefined)[] | undefined;
  private readonly places = new Map<string, Map<number, Place>>();
  private readonly hasFixedWidth: boolean;
  private readonly isPlain: boolean;

  constructor(
    private readonly evidence: Evidence,
    private readonly view: View,
    private readonly speller: Speller,
  ) {
    const { witnesses } = evidence;
    this.texts = witnesses.map(({ file }) => view.cut(file)?.text);
    this.isPlain = this.texts.every((text = '') => isAscii(text));
    const costOf = ({ wanted, file, unfitCost }: Witness): number =>
      wanted === undefined ? unfitCost : wanted === file.path ? -1 : Infinity;
    this.subjects = new Subjects(witnesses.map((witness, at) => ({ text: this.texts[at] ?? '', unfitCost: costOf(witness) })));
    const kin = this.texts.filter((_, at) => (witnesses[at]?.kinship ?? 0) > 0.4).map((text = '') => text);
    this.hasFixedWidth = unique(kin.map(({ length }) => length)).length === 1 && unique(kin.map(shapeOf)).length > 1;
  }

  drafts(): Draft[] {
    const { evidence, view } = this;
    const targets = evidence.changes.map(({ file, wanted }) => view.target(file, wanted));
    if (!targets.every((target): target is string => Boolean(target))) return [];
    const seen = new Set<string>();
    // The longest names show the most of what the rule must do.
    const leads = evidence.changes
      .map((lead, index) => ({ lead, source: view.cut(lead.file)?.text ?? '', target: targets[index] ?? '' }))
      .sort((a, b) => b.target.length - a.target.length);
    return leads.slice(0, LEADS).flatMap(({ lead, source, target }) => {
      const at = evidence.witnesses.indexOf(lead);
      const lesson = {
        source,
        target,
        tokens: view.levels > 0 ? {} : tokensOf(lead.file),
        others: leads.filter((other) => other.lead !== lead),
      };
      if (lesson.source === target || seen.has(`${lesson.source}/${target}`)) return [];
      seen.add(`${lesson.source}/${target}`);
      return alignments(lesson, (word) => evidence.shareHolding(word), this.speller, ALIGNMENTS).flatMap((alignment) =>
        evidence.question.guard(() => this.generalise(alignment, lesson, at)),
      );
    });
  }

  private generalise({ pieces, cost }: Alignment, lesson: Lesson, lead: number): Draft[] {
    const { source, target } = lesson;
    const { view, hasFixedWidth } = this;
    const spans = [...new Map(copiesOf(pieces).map(({ span }) => [span.start + (isWhole(span, source) ? 0.5 : 0), span])).values()];
    const parts = spans.filter((span) => !isWhole(span, source)).sort((a, b) => a.start - b.start);
    const segments = segmentsOf(parts, { source, hasFixedWidth, anything: view.levels > 0 ? '[^/]' : '.' });
    const counts = pieces.some(({ kind }) => kind === 'counter');
    const layouts = this.subjects.layouts(segments, lead, lesson.others.length === 0 ? LAYOUTS.oneExample : LAYOUTS.several);
    const templates = templatesFor(pieces, lesson, this.speller);
    const known = new Set<string>();
    const drafts: Draft[] = [];
    for (const layout of layouts) {
      const pattern = this.compile(layout, this.isPlain);
      const matches = this.texts.map((text) => (text === undefined ? null : pattern.exec(text)));
      const key = JSON.stringify(matches);
      // Of patterns that cut every witness alike, the likeliest stands for all.
      if (known.has(key) || segments.some(({ start, end }, index) => matches[lead]?.[index + 1] !== source.slice(start, end))) continue;
      known.add(key);
      const isBroad = BLANK_STEMS.some((stem) => pattern.test('zq/'.repeat(view.levels) + stem + (view.part === 'name' ? '.zq' : '')));
      const layoutCost = view.cost + cost + layout.cost + this.splitCost(matches, lead);
      for (const template of templates) {
        const program = { view, source, target, pieces: template.pieces, segments, options: layout.options, counting: null };
        const numbers = this.countersInExamples(program, matches);
        if (numbers)
          drafts.push({
            isBroad,
            discardsName: spans.length === 0,
            respellsValues: copiesOf(pieces).some(({ spelling }) => /\|(?:date|round|thousands)/.test(spelling.chain)),
            fixedWords: fixedWordsOf(pieces),
            trials: (reach) => this.trials(program, matches, numbers, layoutCost + template.cost, reach),
          });
      }
      if (counts && drafts.length >= LAYOUTS.counting) break;
    }
    return drafts;
  }

  /** The class of all letters is slow to compile. */
  private compile({ options }: Pick<Program, 'options'>, isPlain: boolean): RegExp {
    const source = options.map(({ atoms }) => `(${sourceOf(atoms)})`).join('');
    return new RegExp(`^${isPlain ? source.replaceAll(`[${LETTER}`, '[A-Za-z').replaceAll(LETTER, '[A-Za-z]') : source}$`, 'u');
  }

  private cutsAlike(options: readonly Option[], matches: readonly (Groups | null)[]): boolean {
    const pattern = this.compile({ options }, this.isPlain);
    return this.texts.every((text, at) => (text === undefined ? null : pattern.exec(text))?.join('\0') === matches[at]?.join('\0'));
  }

  private splitCost(matches: readonly (Groups | null)[], lead: number): number {
    const splits = (groups: Groups): number =>
      groups.reduce((sum, group, index) => sum + tightness(groups.slice(1, index).join(''), group), 0);
    if (this.hasFixedWidth) return 0;
    const usual = splits(matches[lead] ?? []);
    return matches.reduce(
      (sum, groups, at) =>
        sum + (groups ? Math.max(0, splits(groups) - usual) * SPLIT_COST * (this.evidence.witnesses[at]?.weight ?? 0) : 0),
      0,
    );
  }

  /** Each piece's text for one file; undefined for the counter, and null where a filter refuses. */
  private spell(program: Program, groups: Groups, file: RuleFile): (string | null | undefined)[] {
    const valueOf = (piece: Piece & { spelling: Spelling }): string =>
      (piece.kind === 'copy' ? groups[segmentOf(program, piece) + 1] : piece.kind === 'token' ? tokensOf(file)[piece.name] : '') ?? '';
    return program.pieces.map((piece) =>
      piece.kind === 'text' ? piece.text : piece.kind === 'counter' ? undefined : piece.spelling.apply(valueOf(piece)),
    );
  }

  /** What stands for the counter in each example. Null where one comes out wrong. */
  private countersInExamples(program: Program, matches: readonly (Groups | null)[]): string[] | null {
    const numbers = this.evidence.changes.map((example) => {
      const groups = matches[this.evidence.witnesses.indexOf(example)];
      const texts = groups ? this.spell(program, groups, example.file) : [null];
      const target = this.view.target(example.file, example.wanted) ?? '';
      if (texts.includes(null)) return undefined;
      if (!texts.includes(undefined)) return texts.join('') === target ? '' : undefined;
      return new RegExp(
        `^${texts.map((text) => (text === undefined ? '(\\d+|[a-zA-Z]{1,2})' : escapePattern(text ?? ''))).join('')}$`,
        'u',
      ).exec(target)?.[1];
    });
    return numbers.every((number) => number !== undefined) ? numbers : null;
  }

  /** Where each witness stands among all the files that a pattern takes. */
  private placesUnder(program: Program, reach: Reach): Map<number, Place> {
    const pattern = this.compile(program, false);
    const key = [pattern.source, reach.only, reach.except].join('\0');
    let places = this.places.get(key);
    if (places) return places;
    this.places.set(key, (places = new Map<number, Place>()));
    const { files } = this.evidence.question;
    const wanted = new Set(this.evidence.witnesses.map(({ index }) => index));
    const inFolders = new Map<string, number>();
    let overall = 0;
    for (const [index, text] of (this.allTexts ??= files.map((file) => this.view.cut(file)?.text)).entries()) {
      const file = files[index] as RuleFile;
      if (text === undefined || !pattern.test(text) || !reach.covers(file)) continue;
      const inFolder = (inFolders.get(file.folder) ?? 0) + 1;
      inFolders.set(file.folder, inFolder);
      overall++;
      if (wanted.has(index)) places.set(index, { overall, inFolder });
    }
    return places;
  }

  private trials(program: Program, matches: readonly (Groups | null)[], numbers: string[], cost: number, reach: Reach): Trial[] {
    const { evidence, view } = this;
    // Only a filter or a counter can find a name right as it is.
    const respells = program.pieces.some(
      (piece) =>
        piece.kind === 'counter' || (piece.kind === 'copy' && piece.text !== program.source.slice(piece.span.start, piece.span.end)),
    );
    const trial = (counting: Counting | null, places?: Map<number, Place>): Trial => {
      const outcomes = evidence.witnesses.map(({ file, index }, at): Outcome => {
        const [groups, cut, place] = [matches[at], view.cut(file), places?.get(index)];
        if (!cut || !reach.covers(file)) return unfit(file);
        if (!groups) return { path: view.join(cut, cut.text), fits: false };
        const texts = this.spell(program, groups, file).map((text) =>
          text === undefined ? counting && place && spellCount(counting, place) : text,
        );
        const path = texts.every((text) => typeof text === 'string') ? view.join(cut, texts.join('')) : null;
        return { path, fits: respells || path !== file.path };
      });
      const counted = { ...program, counting };
      return {
        cost: cost + (counting?.cost ?? 0),
        outcomes,
        oddCount: counting && counting.start > 1 && counting.step === 1 ? numbers[0] : undefined,
        rules: () => [asPatternRule(counted), ...view.after],
        restatements: () => {
          const simple = simplified(counted, (options) => this.cutsAlike(options, matches));
          return [...restatements(counted), ...restatements(simple), asPatternRule(simple)].map((rule) => [rule, ...view.after]);
        },
      };
    };
    if (numbers.includes('')) return [trial(null)];
    const places = this.placesUnder(program, reach);
    const seen = evidence.changes.map(({ index }, at) => ({
      text: numbers[at] ?? '',
      place: places.get(index) ?? { overall: 0, inFolder: 0 },
    }));
    const hasFolders = unique(evidence.witnesses.map(({ file }) => file.folder)).length > 1;
    const staysInFolder = evidence.changes.every(({ file, wanted }) => wanted.startsWith(parentOf(file.path)));
    return countings(seen, hasFolders, staysInFolder).map((counting) => trial(counting, places));
  }
}
