import { companionGroups } from './file-kinds/companions';
import { mediaKindOf } from './file-kinds/media';
import { formatCount, formatMoment } from './format';
import type { Recipe } from './recipe';
import { keepStart } from './shorten';
import { baseName, commonFolder, parentOf, pathUnder } from './plan/names';
import type { Plan } from './plan/plan';
import { totalsOf } from './plan/totals';

const MAX_QUOTED_CHARS = 40;
const MAX_COMPANIONS = 8;

/** Names alone where they differ. A file that keeps its name is shown with the folders that change. */
function oldAndNew(from: string, to: string, arrow: string): string {
  if (baseName(from) !== baseName(to)) return `${baseName(from)} ${arrow} ${baseName(to)}`;
  const shared = commonFolder([parentOf(from), parentOf(to)]);
  const nearest = (path: string): string => (pathUnder(shared, path) ?? path).split('/').slice(-3).join('/');
  return `${nearest(from)} ${arrow} ${nearest(to)}`;
}

/** The old text and the new, where the batch's only rule swaps one plain text for another. */
function plainReplacement({ rules }: Recipe): string | null {
  const [rule, other] = rules.filter(({ enabled }) => enabled);
  if (
    other ||
    rule?.kind !== 'replace' ||
    (rule.findOnly && rule.replace === '') ||
    rule.target === 'names' ||
    rule.regex ||
    rule.wildcard ||
    rule.replace.includes('$')
  )
    return null;
  const [find, replace] = [rule.find, rule.replace].map((text) => `“${keepStart(text, MAX_QUOTED_CHARS)}”`);
  return rule.replace === '' ? `${find} removed` : `${find} → ${replace}`;
}

/** The first step, or that of its photo: a raw file or a sidecar often sorts before it. */
function leading<Step>(steps: readonly Step[], pathOf: (step: Step) => string): Step | undefined {
  const first = steps.slice(0, MAX_COMPANIONS);
  const names = first.map((step) => baseName(pathOf(step)));
  const family = companionGroups(names).find((group) => group.names.includes(names[0] ?? ''));
  const photo = family?.names.find((name) => mediaKindOf(name) === 'photo') ?? family?.names[0];
  return first[photo === undefined ? 0 : names.indexOf(photo)];
}

function firstChange({ moves, copies, edits, relinks: [relink], retimes: [retime] }: Plan, recipe: Recipe): string | null {
  const move = leading(moves, ({ from }) => from);
  const copy = leading(copies, ({ original }) => original);
  if (move) return oldAndNew(move.from, move.to, '→');
  if (copy) return oldAndNew(copy.original, copy.path, 'copied to');
  const edit = edits[0];
  if (!edit && relink) return `${baseName(relink.path)} leads to ${relink.to}`;
  if (!edit) return retime ? `${baseName(retime.path)} dated ${formatMoment(retime.toMs)}` : null;
  const name = baseName(edit.path);
  if (edit.isNew) return `${name} made`;
  if (edit.convertedTo) return `${name} converted to ${edit.convertedTo}`;
  const replacement = plainReplacement(recipe);
  return replacement ? `${replacement} in ${name}` : `${name} edited`;
}

/** What a plan does, told by its first file: "IMG_4001.JPG → Rome 001.JPG, and 48 more". */
export function titleOf(plan: Plan, recipe: Recipe, { changed } = totalsOf(plan)): string | undefined {
  const first = firstChange(plan, recipe);
  if (first === null) return undefined;
  return changed > 1 ? `${first}, and ${formatCount(changed - 1)} more` : first;
}
