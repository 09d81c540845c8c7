import { counted } from '#shared/format';
import { commonFolder } from '#shared/plan/names';
import type { Plan } from '#shared/plan/plan';
import type { Outcome } from '#shared/protocol/history';
import type { Preview } from '../preview/preview';
import { pathOf } from '../preview/scan/entry';
import type { BatchRequest } from './apply-batch';
import { blocked } from './run/outcomes';

/** Enough to show what is wrong; the preview's rows have them all. */
const MAX_LISTED_PROBLEMS = 1000;
/** A list of single files can come from very many folders. */
const MAX_FOLDERS = 1000;

const keepingTimes = (plan: Plan): Plan => ({
  ...plan,
  edits: plan.edits.map((edit) => (edit.isNew ? edit : { ...edit, keepsModified: true })),
  copies: plan.copies.map((copy) => (copy.edit ? { ...copy, edit: { ...copy.edit, keepsModified: true } } : copy)),
});

/** What a preview that has ended asks of a batch, or why it cannot be applied. */
export function requestOf(preview: Preview): BatchRequest | Outcome {
  const { plan, findings, entries } = preview;
  const { scan, recipe } = preview.input;
  if (!plan) {
    const { phase, message, problems } = preview.status();
    if (phase !== 'ready') return blocked(message ?? 'Nothing was changed, because the preview is not complete.');
    const listed = entries.filter((entry) => findings.statusOf(entry) === 'problem').slice(0, MAX_LISTED_PROBLEMS);
    const notes = listed.flatMap((entry) =>
      [findings.problemOf(entry) ?? []].flat().map((problem) => ({ path: pathOf(entry), ...problem })),
    );
    return blocked(`Nothing was changed, because of problems with ${counted(problems, 'file')}.`, notes);
  }
  if (plan.moves.length + plan.edits.length + plan.relinks.length + plan.copies.length + plan.retimes.length === 0)
    return { kind: 'nothing', message: 'There is nothing to change.' };
  const roots = [...new Set([...scan.roots, ...[...scan.roots].flatMap((root) => scan.outFolderOf(root)?.path ?? [])])];
  const folders = roots.length > MAX_FOLDERS ? [commonFolder(roots)] : roots;
  return {
    plan: recipe.options.keepModified ? keepingTimes(plan) : plan,
    origin: { paths: [...scan.request.paths], recipe },
    folders,
    views: scan.views,
  };
}
