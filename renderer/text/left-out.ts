import { counted, formatCount } from '#shared/format';
import type { Note } from '#shared/plan/notes';
import type { LeftOutCounts } from '#shared/protocol/preview';

/** The reasons that a count names. The others are told on their rows. */
const REASONS: Partial<Record<Note['code'], string>> = {
  hidden: 'hidden',
  ignored: 'ignored',
  unreadable: 'unreadable',
  'in-cloud': 'in the cloud',
  binary: 'binary',
  duplicate: 'duplicate',
  'already-there': 'already there',
  undated: 'without a date',
  unfinished: 'still downloading',
};
const OTHER = 'skipped';

/** What has no tick, such as "2 items and 1 match unticked". */
export function describeUnticked({ unticked: { files, matches } }: LeftOutCounts): string[] {
  const parts = [files > 0 && counted(files, 'item'), matches > 0 && counted(matches, 'match', 'matches')].filter(Boolean);
  return parts.length > 0 ? [`${parts.join(' and ')} unticked`] : [];
}

/** One phrase for each of Rebatch's own reasons, such as "3 hidden". */
export function describeSkipped({ skippedFor }: LeftOutCounts): string[] {
  const counts = new Map([...Object.values(REASONS), OTHER].map((reason) => [reason, 0]));
  for (const [code, count] of Object.entries(skippedFor)) {
    const reason = REASONS[code as Note['code']] ?? OTHER;
    counts.set(reason, (counts.get(reason) ?? 0) + count);
  }
  return [...counts].filter(([, count]) => count > 0).map(([reason, count]) => `${formatCount(count)} ${reason}`);
}
