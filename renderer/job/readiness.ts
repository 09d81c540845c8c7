import { counted } from '#shared/format';
import type { PreviewStatus } from '#shared/protocol/preview';

/** Null if the preview can be applied. */
export function whyNotApply(status: PreviewStatus | null): string | null {
  if (!status || status.phase === 'scanning' || status.phase === 'working') return 'The preview is not complete yet.';
  if (status.phase === 'invalid') return 'A rule has a mistake.';
  if (status.phase === 'stopped') return 'The preview was stopped.';
  if (status.problems > 0) return `Solve or skip ${counted(status.problems, 'problem')} first.`;
  return status.totals.changed === 0 ? 'Nothing would change.' : null;
}
