import { setTimeout as sleep } from 'node:timers/promises';
import type { Rule } from '#shared/rules/kinds/index';
import { missedApostrophe, missedExtension, suspicionsOf, type Hint } from '#shared/warnings/hints';
import { pathOf } from '../scan/entry';
import type { Preview } from '../preview';
import type { Session } from '../session';

/** A hint is a courtesy, and must not make a search that finds nothing take twice as long. */
const MAX_TRIED = { names: 20_000, contents: 3000 };
const MAX_TRIAL_MS = 3000;
const LOOK_MS = 5;

const hasMatched = (preview: Preview): boolean => Object.values(preview.status().filesByRule).some((files) => files > 0);

function firstMatch({ entries, findings }: Preview): string | undefined {
  const entry = entries.find(
    (one) => findings.contentOf(one)?.kind === 'edited' || findings.newPaths.get(one.id) || findings.markedPaths.has(one.id),
  );
  return entry && pathOf(entry);
}

/** Runs other rules over the same files until one matches, and gives its path. */
async function tryRules(session: Session, rules: Rule[]): Promise<string | undefined> {
  const { preview, request } = session;
  const trial = session.aside();
  const options = { ...request.recipe.options, sort: 'name', reverse: false } as const;
  const tried = trial.start({ ...request, recipe: { ...request.recipe, rules, options } }, preview.input.scan);
  const deadline = performance.now() + MAX_TRIAL_MS;
  const most = preview.progress.looksInside ? MAX_TRIED.contents : MAX_TRIED.names;
  const goesOn = (): boolean => !tried.ended && session.preview === preview && performance.now() < deadline && tried.status().done < most;
  while (goesOn() && !hasMatched(tried)) await Promise.race([tried.finished, sleep(LOOK_MS)]);
  trial.cancel();
  await tried.finished;
  trial.close();
  return hasMatched(tried) ? firstMatch(tried) : undefined;
}

/** Files of one extension that a rule misses because it leaves the extension out. */
export async function findMissedExtension(session: Session): Promise<Hint | null> {
  const preview = await session.settled();
  for (const suspicion of preview.input.recipe.rules.map((rule) => rule.enabled && missedExtension(rule))) {
    if (!suspicion) continue;
    const { code, message, mended, extension } = suspicion;
    const ending = `.${extension.toLowerCase()}`;
    if (!preview.entries.slice(0, MAX_TRIED.names).some(({ name }) => name.toLowerCase().endsWith(ending))) continue;
    const trial = { ...mended, target: 'names', only: mended.only || `*${ending}`, replace: '', findOnly: true } as const;
    const path = await tryRules(session, [trial]);
    const isMissed = path !== undefined && session.preview === preview && !(await tryRules(session, [{ ...trial, part: 'stem' }]));
    if (session.preview !== preview) return null;
    if (isMissed) return { code, message, mended, path, isPartial: true };
  }
  return null;
}

/** A text that a rule which does match misses elsewhere, because a word processor has curled its apostrophe. */
export async function findMissedApostrophe(session: Session): Promise<Hint | null> {
  const preview = await session.settled();
  for (const suspicion of preview.input.recipe.rules.map((rule) => rule.enabled && missedApostrophe(rule))) {
    if (!suspicion || !preview.planned) continue;
    const { trial, ...hint } = suspicion;
    const path = await tryRules(session, [trial]);
    if (session.preview !== preview) return null;
    if (path !== undefined) return { ...hint, path, isPartial: true };
  }
  return null;
}

/** Why the newest preview matches nothing, where a small change to a rule would make it match. */
export async function findHint(session: Session): Promise<Hint | null> {
  const preview = await session.settled();
  const { phase, problems, files, totals } = preview.status();
  if (phase !== 'ready' || files === 0 || problems + totals.changed > 0 || hasMatched(preview)) return null;
  const rules = preview.input.recipe.rules.filter(({ enabled }) => enabled);
  const suspicions = rules.flatMap((rule) => [...suspicionsOf(rule)]);
  for (const suspicion of suspicions) {
    const path = await tryRules(session, [suspicion.mended]);
    if (session.preview !== preview) return null;
    if (path !== undefined) return { ...suspicion, path };
  }
  const certain = suspicions.find(({ isCertain }) => isCertain);
  const [root = ''] = preview.input.scan.roots;
  return certain ? { ...certain, path: root } : null;
}
