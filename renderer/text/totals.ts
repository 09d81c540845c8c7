import { counted } from '#shared/format';
import { phrasesOfTotals, type Totals } from '#shared/plan/totals';

/** The totals in words, where the renames that lead to another folder count as moves. */
export const phrasesWithMoves = (totals: Totals, moves = 0): string[] => [
  ...(moves > 0 ? [counted(moves, 'move')] : []),
  ...phrasesOfTotals({ ...totals, renames: totals.renames - moves, emptiedFolders: 0 }),
  ...(totals.emptiedFolders ? [counted(totals.emptiedFolders, 'emptied folder goes', 'emptied folders go')] : []),
];
