import { EVERYDAY_KINDS } from '#shared/file-kinds/everyday-kinds';
import { describesAnother } from '#shared/file-kinds/media';
import { isUnfinished } from '#shared/file-kinds/unfinished';
import { joinPath } from '#shared/plan/names';
import type { Note } from '#shared/plan/notes';
import { filesUnder, findDuplicates } from '../order/duplicates';
import type { Chosen, Dropped } from '../order/order';
import { relativePathOf, type Entry } from '../scan/entry';
import type { StageContext } from './context';

/** A sidecar is a duplicate only through its photo. */
const goesByAnother = (entry: Entry, original: Entry): boolean => describesAnother(entry.name) && !describesAnother(original.name);

function noteOriginals({ findings }: StageContext, originals: ReadonlyMap<Entry, Entry>): void {
  for (const [entry, original] of originals)
    if (!goesByAnother(entry, original)) findings.duplicateOf.set(entry.id, relativePathOf(original));
}

export async function dropOriginals(context: StageContext, entries: readonly Entry[]): Promise<Dropped> {
  const { originals, unread } = await findDuplicates(context, entries, []);
  noteOriginals(context, originals);
  const dropped = new Map<Entry, Note | null>();
  for (const entry of entries) if (!originals.has(entry) && entry.kind !== 'missing') dropped.set(entry, null);
  for (const entry of unread) dropped.set(entry, context.scan.door.refusalOf(entry));
  return dropped;
}

/** For the rule that sets loose duplicates aside. What it sorted before counts too, but not what it set aside, which a person may delete. */
export async function readDuplicates(context: StageContext, { entries }: Chosen): Promise<void> {
  const { scan, recipe, facts, pace } = context;
  facts.duplicates = null;
  const sorter = recipe.rules.find((rule) => rule.enabled && rule.kind === 'sortByKind' && rule.duplicates);
  if (sorter?.kind !== 'sortByKind') return;
  await scan.finished;
  const sorted = [...scan.roots].flatMap((root) => {
    const top = scan.outFolderOf(root)?.path ?? root;
    return [...EVERYDAY_KINDS, sorter.archiveFolder].map((name) => filesUnder(context, joinPath(top, name), `${name}/`));
  });
  const loose = entries.filter(({ folder, name }) => folder.prefix === '' && !isUnfinished(name));
  const { originals } = await findDuplicates(context, loose, (await Promise.all(sorted)).flat());
  pace.throwIfCancelled();
  noteOriginals(context, originals);
  facts.duplicates = originals;
}

function skipNote(entry: Entry, original: Entry): Note {
  const [name, goesAlong] = [relativePathOf(original), goesByAnother(entry, original)];
  if (original.id < 0)
    return { code: 'already-there', message: `The destination already has ${goesAlong ? 'what it describes' : 'it'}, as “${name}”.` };
  return { code: 'duplicate', message: `${goesAlong ? 'What it describes' : 'It'} has the same bytes as “${name}”.` };
}

export async function dropDuplicates(context: StageContext, entries: readonly Entry[]): Promise<Dropped> {
  const { scan } = context;
  const destinations = new Set([...scan.roots].flatMap((root) => scan.outFolderOf(root)?.path ?? []));
  const held = await Promise.all([...destinations].map((folder) => filesUnder(context, folder)));
  const { originals, unread } = await findDuplicates(context, entries, held.flat());
  const dropped = new Map([...originals].map(([entry, original]): [Entry, Note | null] => [entry, skipNote(entry, original)]));
  for (const entry of unread) dropped.set(entry, scan.door.refusalOf(entry));
  return dropped;
}
