/** Reads what the rules ask of papers before any rule runs, so that a PDF that hangs a worker takes no counter with it. */
import { paperKindOf } from '#shared/file-kinds/papers';
import { filtersSchema } from '#shared/options';
import type { Note } from '#shared/plan/notes';
import { inSteps } from '#shared/plan/steps';
import { isPaperKey, partKey, textToHold } from '#shared/rules/core/paper-facts';
import type { FactGroup, Facts } from '#shared/rules/core/types';
import type { Chosen } from '../order/order';
import { TextFilter } from '../scan/containing';
import { pathOf, type Entry } from '../scan/entry';
import type { FactsContext } from '../state/load-facts';
import { PaperReader } from '../workers/paper-reader';
import type { StageContext } from './context';

type Context = StageContext & FactsContext;

const isPaper = ({ kind, name }: Entry): boolean => kind !== 'folder' && paperKindOf(name) !== undefined;

/** A photo holds no text, and that is no news. A paper that cannot be read might hold it. */
function factsOfVerdict(entry: Entry, group: FactGroup, verdict: boolean | Note): Facts {
  if (typeof verdict === 'boolean') return verdict ? { [group]: 1 } : {};
  const isNews = isPaper(entry) || verdict.code === 'encoding-guess' || verdict.code === 'unreadable';
  return isNews ? { [partKey(group, 'why')]: verdict.message, [partKey(group, 'code')]: verdict.code } : {};
}

async function readLacking(context: Context, entries: readonly Entry[], groups: readonly FactGroup[]): Promise<void> {
  const { scan, recipe, facts, pool, signal, pace } = context;
  const { ocr, encoding } = recipe.options;
  const papers = new PaperReader(pool, ocr, signal);
  const { paperFacts } = await import('../../formats/papers/values');
  const values = groups.filter((group) => textToHold(group) === null);
  const filters = groups.flatMap((group) => {
    const containing = [textToHold(group) ?? []].flat();
    if (containing.length === 0) return [];
    return { group, filter: new TextFilter(filtersSchema.parse({ containing }), { encoding, documents: true, papers }, pace, scan.door) };
  });
  const lacking = entries.filter((entry) => !facts.hasPaperFacts(entry, groups, ocr));
  let done = 0;
  const read = async (entry: Entry): Promise<void> => {
    if (pace.due) await pace.rest();
    const found = values.length > 0 && isPaper(entry) ? await paperFacts(values, (pages) => papers.read(pathOf(entry), pages)) : {};
    for (const { group, filter } of filters) Object.assign(found, factsOfVerdict(entry, group, await filter.judge(entry)));
    facts.setPaperFacts(entry, groups, ocr, found);
    context.onFactsRead?.(++done, lacking.length);
  };
  for (const entry of lacking) if (!isPaper(entry)) await read(entry);
  await papers.forEach(lacking.filter(isPaper), read);
}

function tellOfGuesses({ facts, findings }: Context, entry: Entry, groups: readonly FactGroup[]): void {
  const known = facts.asRead(entry);
  if (groups.some((group) => known[partKey(group, 'byOcr')]))
    findings.warn(entry, { code: 'ocr', message: 'Its values were read from a picture, by OCR. Check them against the page.' });
  const open = groups.find((group) => textToHold(group) !== null && known[partKey(group, 'why')]);
  const why = open && known[partKey(open, 'why')];
  if (!open || typeof why !== 'string') return;
  const code = known[partKey(open, 'code')] === 'no-text' ? 'no-text' : 'unread-text';
  findings.warn(entry, { code, message: `The rules that ask for a text pass it over. ${why}` });
}

export async function readPapers(context: Context, { entries }: Chosen): Promise<void> {
  const { scan, stack, facts, findings, pace } = context;
  const groups = stack.needs.filter(isPaperKey);
  if (groups.length === 0) return;
  await scan.finished;
  await readLacking(context, entries, groups);
  await pace.run(inSteps(entries, (entry) => tellOfGuesses(context, entry, groups)));
  findings.readFrom = (entry) => {
    const words = groups.map((group) => facts.asRead(entry)[partKey(group, 'words')]).filter((text) => typeof text === 'string');
    return words.length > 0 ? words : undefined;
  };
}
