/** Ranks every way to explain the examples with one stack, and checks the best against all the names. */
import { addTo } from '../../lists';
import { isAscii } from '../text/characters';
import { newRuleId, type Rule } from '../kinds/index';
import { composeForms } from './compose';
import { doubtsOf, roleOf, type Reading } from './doubts';
import type { Draft, Reach, Trial } from './draft';
import { Evidence } from './evidence';
import type { Answer, Question } from './inference';
import { Reaches } from './reaches';
import { effortOf } from './readable';
import { Rebuilder } from './rebuild';
import { pathsUnder, renamerOf, tally, type Paths } from './run';
import { Speller } from './spellings';
import { stemPartFor, viewsOf } from './views';
import { unique } from './words';

/** Stacks that do the same to the witnesses, of which the plainest is shown. */
const MAX_TWINS = 6;

interface Ranked {
  draft: Draft;
  trial: Trial;
  reach: Reach;
  cost: number;
  /** The part of the cost that comes from the other names. */
  unease: number;
}

/** Groups of stacks that do the same to the witnesses, the likeliest first. */
async function rank(evidence: Evidence): Promise<Ranked[][]> {
  const speller = await Speller.load(evidence.witnesses.some(({ file }) => !isAscii(file.path)));
  const reaches = new Reaches(evidence);
  const { guard } = evidence.question;
  const stemPart = stemPartFor(evidence.changes, evidence.question.files);
  const patterns = viewsOf(evidence.changes, stemPart).flatMap((view) => new Rebuilder(evidence, view, speller).drafts());
  const ranked = [...(await composeForms(evidence, stemPart)), ...patterns].flatMap((draft) =>
    reaches.for(draft).flatMap((reach) =>
      guard(() => draft.trials(reach)).flatMap((trial): Ranked[] => {
        const unease = evidence.costOf(trial.outcomes, draft.respellsValues);
        if (unease === null) return [];
        return [{ draft, trial, reach, unease, cost: unease + trial.cost + reach.cost + reaches.strangerCost(draft, trial.outcomes) }];
      }),
    ),
  );
  const groups = new Map<string, Ranked[]>();
  for (const item of ranked.sort((a, b) => a.cost - b.cost)) addTo(groups, item.trial.outcomes.map(({ path }) => path).join('\0'), item);
  return [...groups.values()];
}

const limited = (rules: Rule[], { only, except }: Reach): Rule[] =>
  rules.map((rule) => ({ ...rule, id: newRuleId(), only: rule.only || only, except: [rule.except, except].filter(Boolean).join(', ') }));

const hasRegex = (rules: readonly Rule[]): boolean => rules.some((rule) => rule.kind === 'replace' && rule.regex);

/** Of the stacks that give every file the same path, the one that is easiest to read. */
async function plainest(twins: readonly Ranked[], rules: Rule[], paths: Paths, { files, guard }: Question): Promise<Rule[]> {
  if (rules.length <= 2 && !hasRegex(rules)) return rules;
  const patterns = twins.filter(({ trial }) => trial.rules().length === 1);
  const fixedWords = twins[0]?.draft.fixedWords.length ?? 0;
  const stacks = unique([...twins.slice(0, MAX_TWINS), ...patterns.slice(0, MAX_TWINS)])
    .flatMap(({ trial, reach, draft }) =>
      [trial.rules(), ...guard(() => trial.restatements())]
        // A regex that is shorter only for cutting a part in two is no easier.
        .filter((stack) => !hasRegex(stack) || draft.fixedWords.length <= fixedWords)
        .map((stack) => limited(stack, reach)),
    )
    .filter((stack) => effortOf(stack) < effortOf(rules));
  for (const stack of stacks.sort((a, b) => effortOf(a) - effortOf(b))) {
    const rename = await renamerOf(stack);
    if (guard(() => files.every((file, index) => rename(file) === paths[index]))) return stack;
  }
  return rules;
}

/** Null where no one stack explains all the examples. */
export async function answer(question: Question): Promise<Answer<number> | null> {
  const evidence = new Evidence(question);
  const readings: (Reading & { twins: Ranked[]; rules: Rule[] })[] = [];
  for (const twins of await rank(evidence)) {
    const [{ trial, reach, cost, unease, draft }] = twins as [Ranked];
    // A rival counts as deriving a word only where no stack that keeps it fixed does the same.
    const fixedWords =
      readings.length === 0
        ? draft.fixedWords.map((word) => word || (trial.oddCount ?? ''))
        : twins.map((twin) => twin.draft.fixedWords).reduce((most, words) => (words.length > most.length ? words : most));
    const role = roleOf({ cost, unease, fixedWords }, readings, evidence);
    if (!role) continue;
    const rules = limited(trial.rules(), reach);
    const paths = await pathsUnder(rules, question);
    if (question.examples.every(({ file, to }) => paths[file] === to))
      readings.push({ role, cost, unease, fixedWords, twins, rules, paths });
  }
  const [best] = readings;
  if (!best) return null;
  const rules = await plainest(best.twins, best.rules, best.paths, question);
  return { kind: 'rules', rules, ...tally(best.paths, question), doubts: question.guard(() => doubtsOf(readings, evidence)) };
}
