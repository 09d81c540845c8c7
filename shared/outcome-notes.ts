import type { FileNote } from './plan/notes';
import type { Outcome } from './protocol/history';

/** What stood in the way. */
export function notesOf(outcome: Outcome): FileNote[] {
  if (outcome.kind === 'blocked') return outcome.problems;
  return 'notes' in outcome ? outcome.notes : [];
}
