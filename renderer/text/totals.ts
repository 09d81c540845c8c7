import { counted } from '#shared/format';
import { phrasesOfTotals, type Totals } from '#shared/plan/totals';

/** The renames that lead to another folder count as moves. */
const phrasesOf = (totals: Totals, moves: number): string[] => [
  ...(moves > 0 ? [counted(moves, 'move')] : []),
  ...phrasesOfTotals({ ...totals, renames: totals.renames - moves }),
];

/** The totals of the job in hand, before it is applied. */
export const phrasesWithMoves = (totals: Totals, moves = 0): string[] => [
  ...phrasesOf({ ...totals, emptiedFolders: 0 }, moves),
  ...(totals.emptiedFolders ? [counted(totals.emptiedFolders, 'emptied folder goes', 'emptied folders go')] : []),
];

export const describeWithMoves = (totals: Totals, moves = 0): string => phrasesOf(totals, moves).join(', ') || 'no changes';

/** The moves among the renames of an undo or redo. Of a part of a batch that has both kinds this is not known, and none are counted. */
export const movesOfReplay = ({ renames }: Totals, { totals, moves = 0 }: { totals: Totals; moves?: number }): number =>
  moves === totals.renames ? renames : renames === totals.renames ? moves : 0;
