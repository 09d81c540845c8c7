import { ArrowRight, CircleAlert, File, Folder, Pencil, TriangleAlert } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { counted } from '#shared/format';
import { baseName, parentOf } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { spellOut } from '../text/hidden-characters';
import { MarkedName } from '../text/MarkedName';
import { diffNames, fitName } from '../text/name-diff';
import { Visible } from '../text/Visible';
import { isWarning, NOTE_LABELS } from './note-labels';

/** A row's new name, with the way there from its folder if it moves. */
export function newNameOf({ relativePath, newRelativePath, path, newPath }: Row): string | null {
  if (newRelativePath === null) return null;
  const folder = relativePath.slice(0, relativePath.length - baseName(relativePath).length);
  if (newRelativePath.startsWith(folder)) return newRelativePath.slice(folder.length);
  // At the same depth it is the folder that changes, which the folder's column shows.
  return newPath?.split('/').length === path.split('/').length ? baseName(newRelativePath) : `/${newRelativePath}`;
}

function StatusCell({ row }: { row: Row }): ReactNode {
  const { note, edits, pieces, encoding, namedByHand } = row;
  const facts = [
    edits > 0 && counted(edits, 'edit'),
    pieces > 0 && counted(pieces, 'piece'),
    edits > 0 && !/^utf-?8$/i.test(encoding ?? 'utf8') && encoding,
  ].filter(Boolean);
  const tone = row.status === 'problem' ? 'error-text' : note && isWarning(note) ? 'warning-text' : 'muted';
  return (
    <span role="gridcell" title={note ? spellOut(note.message) : undefined}>
      {row.status === 'problem' && <CircleAlert className={tone} />}
      {tone === 'warning-text' && <TriangleAlert className={tone} />}
      {namedByHand && !note && <Pencil className="muted" />}
      <span className="clip">
        {note ? <span className={tone}>{NOTE_LABELS[note.code]}</span> : namedByHand && <span className="muted">By hand</span>}
        {(note ?? namedByHand) && facts.length > 0 && ' · '}
        {facts.join(' · ')}
      </span>
    </span>
  );
}

interface Props {
  row: Row;
  /** About how many letters fit in the two columns of names. */
  nameRoom: number;
  newNameRoom: number;
  /** Stands in for the new name while it is typed. */
  editor?: ReactNode;
}

function Cells({ row, nameRoom, newNameRoom, editor }: Props): ReactNode {
  const name = baseName(row.relativePath);
  const newName = newNameOf(row);
  const { before, after } = newName === null ? { before: [{ text: name, changed: false }], after: [] } : diffNames(name, newName);
  const folder = parentOf(row.relativePath);
  const newFolder = row.newRelativePath !== null && newName?.includes('/') === false ? parentOf(row.newRelativePath) : folder;
  return (
    <>
      <span role="gridcell" title={spellOut(row.path)}>
        {row.isFolder ? <Folder className="muted" /> : <File className="muted file-icon" />}
        <MarkedName as="del" pieces={fitName(before, nameRoom)} />
      </span>
      <span role="gridcell" className="new-name" title={row.newPath === null ? undefined : spellOut(row.newPath)}>
        {(newName !== null || editor) && <ArrowRight className="muted" />}
        {editor || <MarkedName as="ins" pieces={fitName(after, newNameRoom)} />}
      </span>
      <span role="gridcell" className="muted" title={spellOut(parentOf(row.path))}>
        {newFolder === folder ? (
          <bdi dir="ltr" className="clip">
            <Visible text={folder} />
          </bdi>
        ) : (
          <MarkedName as="ins" pieces={diffNames(folder, newFolder).after} />
        )}
      </span>
      <StatusCell row={row} />
    </>
  );
}

/** Each page brings new objects, mostly for the same rows. */
const isSame = ({ row: a, ...restA }: Props, { row: b, ...restB }: Props): boolean =>
  !restA.editor && !restB.editor && JSON.stringify([a, restA]) === JSON.stringify([b, restB]);

export const RowCells = memo(Cells, isSame);
