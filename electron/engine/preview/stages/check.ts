import type { Note } from '#shared/plan/notes';
import { inSteps } from '#shared/plan/steps';
import { isOnItsWay } from '#shared/rules/kinds/sort-by-kind';
import { batchFactsOf } from '../state/batch-facts';
import { RowCounts } from '../state/row-counts';
import { RowWarnings } from '../state/row-warnings';
import type { StageContext } from './context';
import { warnOfGuessedSeasons } from './episodes';
import type { Planned } from './make-plan';
import { warnOfOtherSystems } from './other-systems';

/** Looks at the finished plan. It tells through `findings.warn`, or stops the batch by throwing a `UserError`. */
type Check = (context: StageContext, planned: Planned) => void | Promise<void>;

/** The warnings in `shared/warnings/` look at one row each, and some of them need the plan for that. */
const warnOfEachRow: Check = (context, { plan }) => {
  context.findings.warnings = new RowWarnings(batchFactsOf(context, plan));
};

const tellWhatDocumentsKeep: Check = ({ recipe, findings }, { entries }) => {
  for (const entry of recipe.options.documents ? entries : []) {
    const content = findings.contentOf(entry);
    if (content && 'left' in content && content.left) findings.warn(entry, content.left);
  }
};

const UNFINISHED: Note = { code: 'unfinished', message: 'It stays until it is whole.' };

const tellOfUnfinishedDownloads: Check = async ({ recipe, facts, findings, stackOptions, pace }, { entries }) => {
  if (!recipe.rules.some(({ enabled, kind }) => enabled && kind === 'sortByKind')) return;
  await pace.run(
    inSteps(entries, (entry) => {
      const staysLoose = entry.kind === 'file' && entry.folder.prefix === '' && findings.statusOf(entry) === 'unchanged';
      if (staysLoose && isOnItsWay(entry.name, facts.asRead(entry), stackOptions.now.clockMs)) findings.passOver(entry, UNFINISHED);
    }),
  );
};

const CHECKS: readonly Check[] = [
  warnOfEachRow,
  warnOfGuessedSeasons,
  tellWhatDocumentsKeep,
  warnOfOtherSystems,
  tellOfUnfinishedDownloads,
];

export async function check(context: StageContext, planned: Planned): Promise<RowCounts> {
  for (const run of CHECKS) await run(context, planned);
  const counts = new RowCounts(context.findings);
  await context.pace.run(inSteps(planned.entries, (entry) => counts.add(entry)));
  return counts;
}
