import { keepsCompanions } from '#shared/options';
import type { Adjustment } from '#shared/protocol/preview';
import { pathOf, type Entry } from './scan/entry';
import type { Preview } from './preview';
import { entriesInLines } from './folds';
import { linesOf } from './views';

/** These read files before they are recorded, so `queries/line-choices.ts` has them. */
export type LineAdjustment = Extract<Adjustment, { kind: 'lines' | 'placeLines' | 'tickMatches' }>;
export type RowAdjustment = Exclude<Adjustment, LineAdjustment>;

function setOrDelete(map: Map<string, string>, key: string, value: string | null): void {
  if (value === null) map.delete(key);
  else map.set(key, value);
}

/** A head's tick is that of its whole family. */
function withFollowers({ order }: Preview, paths: string[]): string[] {
  const given = new Set(paths);
  const headOf = (entry: Entry): Entry => order.families.get(entry)?.members[0] ?? entry;
  return paths.concat([...order.followers].filter((entry) => given.has(pathOf(headOf(entry)))).map(pathOf));
}

/** Records a choice that was made on the rows of this preview. */
export function recordChoice(preview: Preview, adjustment: RowAdjustment): void {
  const { choices } = preview.input;
  const tick = (path: string, { ticked, withChanges }: { ticked: boolean; withChanges?: boolean }): void => {
    choices.tick(path, ticked);
    if (withChanges) choices.forgetChangeTicks(path);
  };
  switch (adjustment.kind) {
    case 'tick':
      return withFollowers(preview, adjustment.paths).forEach((path) => tick(path, adjustment));
    case 'tickRange': {
      const { view, first = 0, last = Infinity, ticked } = adjustment;
      if (view.show === 'all' && view.search === '' && first === 0 && last === Infinity) return choices.tickAll(ticked);
      const range = entriesInLines(linesOf(preview, view), Math.min(first, last), Math.max(first, last), true);
      return withFollowers(preview, range.map(pathOf)).forEach((path) => tick(path, adjustment));
    }
    case 'tickChanges': {
      const entry = preview.find(adjustment.path);
      const content = entry && preview.findings.contentOf(entry);
      if (entry && content?.kind === 'edited') choices.tickChanges(entry, content.originalHash, adjustment.ids, adjustment.ticked);
      return;
    }
    case 'name':
      return setOrDelete(choices.names, adjustment.path, adjustment.name);
    case 'names':
      return adjustment.names.forEach(({ path, name }) => setOrDelete(choices.names, path, name));
    case 'encoding':
      return setOrDelete(choices.encodings, adjustment.path, adjustment.encoding);
    case 'reorder': {
      const moved = new Set(withFollowers(preview, adjustment.paths));
      const all = preview.entries.map(pathOf);
      const place = adjustment.before === null ? -1 : all.indexOf(adjustment.before);
      const others = (from: number, to?: number): string[] => all.slice(from, to).filter((path) => !moved.has(path));
      const cut = place < 0 ? all.length : place;
      choices.order = others(0, cut).concat(
        all.filter((path) => moved.has(path)),
        others(cut),
      );
    }
  }
}

/** Whether the choice names its rows or changes by what this preview has yet to find out. */
export function needsWholePreview(preview: Preview, adjustment: Adjustment): boolean {
  if (adjustment.kind === 'tickChanges') {
    const entry = preview.find(adjustment.path);
    return !entry || !preview.findings.contentOf(entry) || preview.findings.hasTyping(entry);
  }
  if (adjustment.kind === 'tick') return keepsCompanions(preview.input.recipe.options) && !preview.isOrdered;
  if (adjustment.kind !== 'tickRange') return adjustment.kind === 'reorder';
  const { view, first, last } = adjustment;
  return view.show !== 'all' || view.search !== '' || first !== undefined || last !== undefined;
}
