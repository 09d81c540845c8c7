import { counted } from '#shared/format';
import { viewSchema, type PreviewStatus, type Row, type View } from '#shared/protocol/preview';
import { inPlainWords } from '#shared/rules/template/missing';
import { engine } from '../bridge/engine';

/** The history holds only what changed, so these rows are kept in memory. */
const MAX_LISTED_EACH = 5000;

export interface LeftOut {
  total: number;
  listed: { path: string; reason: string }[];
}

function whyUnticked({ ticked, edits }: Row): string {
  if (!ticked) return 'You unticked it.';
  return edits === 0 ? 'You unticked its matches.' : `You unticked some of its matches, and kept ${counted(edits, 'edit')}.`;
}

async function listOf(show: View['show'], count: number, why: (row: Row) => string): Promise<LeftOut> {
  if (count === 0) return { total: 0, listed: [] };
  const { total, rows } = await engine.rows({ view: viewSchema.parse({ show }), start: 0, count: MAX_LISTED_EACH });
  return { total, listed: rows.map((row) => ({ path: row.relativePath, reason: why(row) })) };
}

/** What the preview in hand leaves out: first by the person's choice, then for Rebatch's own reasons. */
export async function readLeftOut({ unticked, skipped }: PreviewStatus): Promise<LeftOut> {
  const lists = await Promise.all([
    listOf('unticked', unticked.rows, whyUnticked),
    listOf('skipped', skipped, ({ note }) => (note ? inPlainWords(note) : 'It was skipped.')),
  ]);
  return { total: lists[0].total + lists[1].total, listed: lists.flatMap(({ listed }) => listed) };
}
