import { CircleAlert, Info, Pencil, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Row } from '#shared/protocol/preview';
import { inPlainWords } from '#shared/rules/template/missing';
import { spellOut } from '../text/hidden-characters';
import { Visible } from '../text/Visible';
import { SIGN_PX, statusWidthWithWayOut } from './column-widths';
import { statusWords } from './row-words';

/** In less than this a sentence says nothing. */
const MIN_SENTENCE_PX = 110;

/** A row's note in a few words, followed by `facts`. */
export function NoteLabel({ row, facts = '' }: { row: Row; facts?: string }): ReactNode {
  const { label } = statusWords(row);
  const tone = row.status === 'problem' ? 'error-text' : row.warnings.length > 0 ? 'warning-text' : 'muted';
  const Icon = { 'error-text': CircleAlert, 'warning-text': TriangleAlert, muted: row.namedByHand && !row.note && Pencil }[tone];
  return (
    <>
      {Icon && <Icon className={tone} />}
      <span className="clip" data-column="status">
        <span className={tone}>{label}</span>
        {label && facts && ' · '}
        {facts}
      </span>
    </>
  );
}

/** The way out and the note's own sentence follow where there is room for them. */
export function StatusCell({ row, widthPx, wayOut }: { row: Row; widthPx: number; wayOut?: ReactNode }): ReactNode {
  const { note } = row;
  if (widthPx <= SIGN_PX) {
    const { label, facts } = statusWords(row);
    const words = [label, facts].filter(Boolean).join(' · ');
    const Sign = row.warnings.length > 0 ? TriangleAlert : row.namedByHand ? Pencil : Info;
    return (
      <span role="gridcell" title={note ? spellOut(inPlainWords(note)) : words}>
        {words && <Sign className={row.warnings.length > 0 ? 'warning-text' : 'muted'} />}
        <span className="unseen" data-column="status">
          {words}
        </span>
      </span>
    );
  }
  const sparePx = widthPx - statusWidthWithWayOut(row);
  return (
    <span role="gridcell" title={note ? spellOut(inPlainWords(note)) : undefined}>
      <NoteLabel row={row} facts={statusWords(row).facts} />
      {note && sparePx >= MIN_SENTENCE_PX && (
        <span className="clip muted sentence">
          <Visible text={inPlainWords(note)} />
        </span>
      )}
      {sparePx >= 0 && wayOut}
    </span>
  );
}
