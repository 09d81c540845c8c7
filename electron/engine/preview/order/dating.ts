/** Settles the dates taken. A file's own depends on the others: on its companions, and on the zones that the files of its day name. */
import { cameraOf, clockSetter } from '#shared/media/clocks';
import { takenFrom, takenOf, type Taken } from '#shared/media/taken';
import { pathOf, type Entry } from '../scan/entry';
import { Cancelled } from '../../system/errors';
import { findCompanions } from './companions';
import { loadFacts, type FactsContext } from '../state/load-facts';

export async function settleDates(context: FactsContext): Promise<void> {
  const { scan, facts, signal } = context;
  const { shift, undated } = context.recipe.options;
  const key = JSON.stringify([shift, undated === 'mtime']);
  if (facts.dating?.scan === scan && facts.dating.key === key) return;

  await loadFacts(context, scan.entries, ['taken']);
  const families = await findCompanions(context, false);
  const beside = families.flatMap(({ members }) => members.filter(({ isTakenAlong }) => isTakenAlong));
  await loadFacts(context, beside, ['taken']);
  const entries = scan.entries.concat(beside);
  const ownDate = (entry: Entry): Taken | undefined => takenOf(facts.asRead(entry));

  const setClock = clockSetter(
    entries.flatMap((entry) => {
      const taken = ownDate(entry);
      return taken ? { name: entry.name, taken } : [];
    }),
    shift,
  );
  const dates = new Map<string, Taken>();
  for (const entry of entries) {
    const taken = ownDate(entry);
    if (taken) dates.set(pathOf(entry), setClock(taken));
  }
  for (const { members } of families) {
    const paths = members.map(pathOf);
    const lender = paths.map((path) => dates.get(path)).find((taken) => taken && cameraOf(taken) !== undefined);
    if (!lender) continue;
    for (const path of paths) if ((dates.get(path)?.source ?? 'name') === 'name') dates.set(path, { ...lender, source: 'companion' });
  }
  if (undated === 'mtime') {
    const lacking = entries.filter((entry) => !dates.has(pathOf(entry)));
    await loadFacts(context, lacking, ['stat']);
    for (const entry of lacking) {
      const modified = facts.asRead(entry)['mtime'];
      if (typeof modified === 'object') dates.set(pathOf(entry), takenFrom(modified, 'mtime'));
    }
  }
  // A newer preview may have settled them under other shifts.
  if (signal.aborted) throw new Cancelled();
  facts.dating = { scan, key, dates };
}
