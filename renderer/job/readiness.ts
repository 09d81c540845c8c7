import { counted } from '#shared/format';
import type { PreviewStatus } from '#shared/protocol/preview';
import { onlyFinds } from '#shared/rules/kinds/replace';
import { useRecipe } from './recipe';

/** Null if the preview can be applied. */
export function whyNotApply(status: PreviewStatus | null): string | null {
  if (!status || status.phase === 'scanning' || status.phase === 'working') return 'The preview is not complete yet.';
  if (status.phase === 'invalid') return 'A rule has a mistake.';
  if (status.phase === 'stopped') return 'The preview was stopped.';
  if (status.problems > 0) return `Solve or skip ${counted(status.problems, 'problem')} first.`;
  if (status.totals.changed > 0) return null;
  const hasFound = useRecipe.getState().rules.some((rule) => rule.kind === 'replace' && onlyFinds(rule) && status.filesByRule[rule.id]);
  return hasFound ? 'Type a replacement, edit a line, or choose to delete the matches.' : 'Nothing would change.';
}
