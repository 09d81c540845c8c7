/** Stacks of forms, found by taking steps that bring the examples nearer to their new names. */
import { splitBase } from '../../file-kinds/inner-extensions';
import { baseName, joinName, splitName } from '../../plan/names';
import { newRule } from '../kinds/index';
import type { Part } from '../core/primitives';
import type { RuleFile } from '../core/types';
import { BLANK_STEMS, unfit, type Draft } from './draft';
import type { Evidence } from './evidence';
import { fixedTextCost } from './fixed-text';
import { renamerOf, type Rename } from './run';
import { flatteningSteps, lastSteps, stepsFor, type Pair, type Step } from './steps';
import { extensionChange, extensionsOf } from './views';
import { cheapest, editDistance, unique } from './words';

const MAX_STEPS = 4;
const BEAM = 10;
const MAX_STACKS = 30;

type Ready = Step & { rename: Rename };

interface Stack {
  steps: Ready[];
  /** The examples' paths after these steps. */
  paths: (string | null)[];
  cost: number;
}

function extensionSteps({ changes }: Evidence): Step[] {
  const [from = '', to = ''] = changes.map(extensionsOf).find(([old, wanted]) => old !== wanted) ?? [];
  if (from === to) return [];
  const change = extensionChange(changes);
  const only = from === '' ? '' : `*.${from}`;
  return [
    ...(change ? [change] : []),
    { cost: 2.6, rules: [newRule('extension', { to })] },
    { cost: 1.6, rules: [newRule('extension', { action: 'add', to })] },
    { cost: 1.1, rules: [newRule('extension', { action: 'remove' })] },
    ...(/^[a-z\d]+$/i.test(from) ? [{ cost: 1.3, rules: [newRule('extension', { action: 'remove', only })] }] : []),
  ];
}

export async function composeForms(evidence: Evidence, stemPart: Part): Promise<Draft[]> {
  const { changes, witnesses } = evidence;
  const [lead] = changes;
  if (!lead) return [];
  const parts: Part[] = changes.map(extensionsOf).every(([from, to]) => from === to) ? [stemPart] : [stemPart, 'name'];
  const textOf = (path: string, part: Part, { isFolder }: RuleFile): string =>
    part === 'name' ? baseName(path) : (part === 'base' ? splitBase : splitName)(baseName(path), isFolder).stem;
  const pairsOf = (paths: Stack['paths'], part: Part): Pair[] =>
    changes.map(({ file, wanted }, index) => [textOf(paths[index] ?? '', part, file), textOf(wanted, part, file)]);

  const compiled = new Map<string, Ready>();
  const ready = async (steps: Step[]): Promise<Ready[]> => {
    const keys = steps.map(({ rules }) => JSON.stringify(rules.map((rule) => ({ ...rule, id: '' }))));
    for (const [index, step] of steps.entries()) {
      const key = keys[index] ?? '';
      if (!compiled.has(key)) compiled.set(key, { ...step, rename: await renamerOf(step.rules) });
    }
    return unique(keys).map((key) => compiled.get(key) as Ready);
  };
  const take = ({ steps, paths, cost }: Stack, step: Ready): Stack => ({
    steps: [...steps, step],
    paths: changes.map(({ file }, index) => (paths[index] === null ? null : step.rename({ ...file, path: paths[index] ?? '' }))),
    cost: cost + step.cost,
  });
  const distanceOf = ({ paths }: Stack): number =>
    changes.reduce((sum, { wanted }, index) => sum + (paths[index] === null ? Infinity : editDistance(paths[index] ?? '', wanted)), 0);

  const start: Stack = { steps: [], paths: changes.map(({ file }) => file.path), cost: 0 };
  const general = [...parts.flatMap((part) => stepsFor(pairsOf(start.paths, part), part)), ...extensionSteps(evidence)];
  const steps = await ready([...general, ...flatteningSteps(lead.file.path, lead.wanted)]);
  const textCost = fixedTextCost([baseName(lead.file.path), ...lead.file.folder.split('/').slice(-3)].join('/'), lead.wanted, (word) =>
    evidence.shareHolding(word),
  );
  const found: Stack[] = [];
  let beam = [start];
  for (let depth = 0; depth < MAX_STEPS; depth++) {
    const open: { stack: Stack; cost: number }[] = [];
    for (const stack of beam) {
      const before = distanceOf(stack);
      const closing = evidence.discardsName
        ? []
        : await ready(
            parts.flatMap((part) => lastSteps(pairsOf(stack.paths, part).find(([from, to]) => from !== to) ?? ['', ''], part, textCost)),
          );
      for (const step of [...steps, ...closing]) {
        const next = take(stack, step);
        const distance = next.paths.every((path, index) => path === stack.paths[index]) ? before : distanceOf(next);
        if (distance === 0) found.push(next);
        else if (distance < before && steps.includes(step)) open.push({ stack: next, cost: next.cost + distance / 2 });
      }
    }
    beam = cheapest(open, BEAM).map(({ stack }) => stack);
  }

  return cheapest(found, MAX_STACKS).map(({ steps, cost }): Draft => {
    const rename = (file: RuleFile): string | null =>
      steps.reduce<string | null>((path, step) => path && step.rename({ ...file, path }), file.path);
    const outcomes = witnesses.map(({ file }) => ({
      path: rename(file),
      fits: steps.every(({ needs = '' }) => file.path.includes(needs)),
    }));
    const blanks = BLANK_STEMS.map((stem) => joinName(stem, 'zq'));
    return {
      isBroad: blanks.some((path) => rename({ ...lead.file, path }) !== path),
      discardsName: false,
      respellsValues: steps.some(({ rules }) => rules[0]?.kind === 'changeDates'),
      fixedWords: steps.flatMap(({ fixedWords = [] }) => fixedWords),
      trials: (reach) => [
        {
          cost,
          outcomes: witnesses.map(({ file }, at) => (reach.covers(file) && outcomes[at]) || unfit(file)),
          rules: () => steps.flatMap(({ rules }) => rules),
          restatements: () => [],
        },
      ],
    };
  });
}
