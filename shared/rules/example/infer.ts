/** Ranks every way to explain the examples, and checks the best against all the names. */
import { addTo } from '../../lists';
import { baseName } from '../../plan/names';
import { isAscii } from '../text/characters';
import { newRuleId, type Rule } from '../kinds/index';
import { composed } from '../rewrite/names';
import { composeForms } from './compose';
import type { Reach, Trial } from './draft';
import { Evidence } from './evidence';
import type { Answer, Example, Inference, Question } from './inference';
import { Reaches } from './reaches';
import { Rebuilder } from './rebuild';
import { renamerOf } from './run';
import { Speller } from './spellings';
import { viewsOf } from './views';
import { unique } from './words';

/** The longest name on common disks. */
const MAX_NAME_CHARS = 255;
/** A stack that costs at most this much more than the best is a serious rival. */
const DOUBT_MARGIN = 0.65;
/** The worse the best stack suits the other names, the less sure its lead: so much of that cost is added, up to a limit. */
const UNEASE = { share: 0.25, most: 0.8 };
const MAX_RIVALS = 3;
/** Stacks that do the same to the witnesses, of which the plainest is shown. */
const MAX_TWINS = 6;

interface Ranked {
  trial: Trial;
  reach: Reach;
  cost: number;
  margin: number;
}

type Paths = (string | null)[];

const none = (message: string): Inference<number> => ({ kind: 'none', message });

function findMistake({ files, examples }: Question): string | null {
  for (const { file, to } of examples) {
    const from = files[file]?.path ?? '';
    if (baseName(from) === '' || baseName(to) === '') return 'An example needs both an old name and a new one.';
    if ([...from.split('/'), ...to.split('/')].some(({ length }) => length > MAX_NAME_CHARS))
      return `A name can have at most ${MAX_NAME_CHARS} characters.`;
    const other = examples.find((example) => example.file === file && example.to !== to);
    if (other) return `The examples disagree: “${from}” becomes both “${to}” and “${other.to}”.`;
  }
  return examples.every(({ file, to }) => files[file]?.path === to)
    ? 'The new name is the same as the old one, so there is nothing to learn from.'
    : null;
}

/** Groups of stacks that do the same to the witnesses, the likeliest first. */
async function rank(evidence: Evidence): Promise<Ranked[][]> {
  const speller = await Speller.load(evidence.witnesses.some(({ file }) => !isAscii(file.path)));
  const reaches = new Reaches(evidence);
  const { guard } = evidence.question;
  const patterns = viewsOf(evidence.changes).flatMap((view) => new Rebuilder(evidence, view, speller).drafts());
  const ranked = [...(await composeForms(evidence)), ...patterns].flatMap((draft) =>
    reaches.for(draft).flatMap((reach) =>
      guard(() => draft.trials(reach)).flatMap((trial) => {
        const cost = evidence.costOf(trial.outcomes);
        return cost === null
          ? []
          : [
              {
                trial,
                reach,
                margin: DOUBT_MARGIN + Math.min(UNEASE.most, UNEASE.share * cost),
                cost: cost + trial.cost + reach.cost + reaches.strangerCost(draft, trial.outcomes),
              },
            ];
      }),
    ),
  );
  const groups = new Map<string, Ranked[]>();
  for (const item of ranked.sort((a, b) => a.cost - b.cost)) {
    const key = item.trial.outcomes.map(({ path }) => path).join('\0');
    addTo(groups, key, item);
  }
  return [...groups.values()];
}

const limited = (rules: Rule[], { only, except }: Reach): Rule[] =>
  rules.map((rule) => ({ ...rule, id: newRuleId(), only: rule.only || only, except: [rule.except, except].filter(Boolean).join(', ') }));

async function pathsUnder(rules: Rule[], { files, guard }: Question): Promise<Paths> {
  const rename = await renamerOf(rules);
  return guard(() => files.map(rename));
}

const hasRegex = (rules: readonly Rule[]): boolean => rules.some((rule) => rule.kind === 'replace' && rule.regex);

/** The first stack without a regex that gives every file the same path; else the likeliest itself. */
async function plainest(twins: readonly Ranked[], rules: Rule[], paths: Paths, { files, guard }: Question): Promise<Rule[]> {
  if (!hasRegex(rules)) return rules;
  const stacks = twins
    .slice(0, MAX_TWINS)
    .flatMap(({ trial, reach }) => [trial.rules(), ...trial.restatements()].map((stack) => limited(stack, reach)));
  const hasWildcard = (stack: Rule[]): number => Number(stack.some((rule) => rule.kind === 'replace' && rule.wildcard));
  for (const stack of stacks.filter((stack) => !hasRegex(stack)).sort((a, b) => hasWildcard(a) - hasWildcard(b))) {
    const rename = await renamerOf(stack);
    if (guard(() => files.every((file, index) => rename(file) === paths[index]))) return stack;
  }
  return rules;
}

async function answer(question: Question): Promise<Answer<number> | null> {
  const { files, examples } = question;
  const sound: { twins: Ranked[]; limit: number; rules: Rule[]; paths: Paths }[] = [];
  for (const twins of await rank(new Evidence(question))) {
    const [{ trial, reach, cost, margin }] = twins as [Ranked];
    if (sound.length > MAX_RIVALS || cost > (sound[0]?.limit ?? Infinity)) break;
    const rules = limited(trial.rules(), reach);
    const paths = await pathsUnder(rules, question);
    if (examples.every(({ file, to }) => paths[file] === to)) sound.push({ twins, limit: cost + margin, rules, paths });
  }
  const [best] = sound;
  if (!best) return null;
  const given = new Set(examples.map(({ file }) => file));
  const result: Answer<number> = {
    kind: 'rules',
    rules: await plainest(best.twins, best.rules, best.paths, question),
    changed: 0,
    unfit: [],
    doubts: [],
  };
  files.forEach(({ path }, file) => {
    if (best.paths[file] !== path) result.changed++;
    else if (!given.has(file)) result.unfit.push(file);
    const answers = unique(sound.map(({ paths }) => paths[file] ?? path));
    if (answers.length > 1) result.doubts.push({ file, answers });
  });
  return result;
}

/** Examples of different types may each have a rule of their own. */
async function answerByType(question: Question): Promise<Answer<number> | null> {
  const { files, examples } = question;
  const typeOf = (index: number): string => /\.[a-z\d]+$/i.exec(files[index]?.path ?? '')?.[0].toLowerCase() ?? '';
  const types = unique(examples.filter(({ file, to }) => files[file]?.path !== to).map(({ file }) => typeOf(file)));
  if (types.length < 2 || types.includes('')) return null;
  const result: Answer<number> = { kind: 'rules', rules: [], changed: 0, unfit: [], doubts: [] };
  for (const type of types) {
    const indexes = files.flatMap((_, index) => (typeOf(index) === type ? [index] : []));
    const own = examples.filter(({ file }) => typeOf(file) === type).map(({ file, to }) => ({ file: indexes.indexOf(file), to }));
    const part = await answer({ ...question, files: files.filter((_, index) => typeOf(index) === type), examples: own });
    if (!part) return null;
    result.rules.push(...part.rules.map((rule) => ({ ...rule, only: `*${type}` })));
    result.doubts.push(...part.doubts.map(({ file, answers }) => ({ file: indexes[file] ?? 0, answers })));
  }
  const paths = await pathsUnder(result.rules, question);
  const alone = files.flatMap(({ path }, index) => (paths[index] === path ? [index] : []));
  const unfit = alone.filter((index) => !examples.some(({ file }) => file === index));
  return examples.every(({ file, to }) => paths[file] === to) ? { ...result, changed: files.length - alone.length, unfit } : null;
}

function whyNone(examples: readonly Example[]): string {
  if (examples.length === 1)
    return 'No rule fits: the new name keeps nothing of the old one and has no counter. Add a number, or give a second example.';
  const advice = examples.every(({ to }) => /\d/.test(to)) ? ' If they are numbered, the numbers must follow the order of the files.' : '';
  return `No one rule fits all the examples. Check them for a slip, or start with fewer.${advice}`;
}

/** The likeliest rules that give each example its new path. Rules see names in their composed form, and so does the search. */
export async function inferRules(asked: Question): Promise<Inference<number>> {
  const files = asked.files.map((file) => (composed(file.path) === file.path ? file : { ...file, path: composed(file.path) }));
  const examples = [...new Map(asked.examples.map(({ file, to }) => [`${file}/${composed(to)}`, { file, to: composed(to) }])).values()];
  const question = { ...asked, files, examples };
  const mistake = findMistake(question);
  if (mistake) return none(mistake);
  return (await answer(question)) ?? (await answerByType(question)) ?? none(whyNone(examples));
}
