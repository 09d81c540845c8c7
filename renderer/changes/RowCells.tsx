import { ArrowRight, File, Folder } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { formatBytes } from '#shared/format';
import { baseName, parentOf, splitName } from '#shared/plan/names';
import { FACT_COLUMNS, type FactColumn, type RowFacts } from '#shared/protocol/columns';
import type { Row } from '#shared/protocol/preview';
import { fitName } from '../text/fit-name';
import { formatClock } from '../text/format';
import { spellOut } from '../text/hidden-characters';
import { MarkedName } from '../text/MarkedName';
import { markChanges, type NamePiece } from '../text/name-pieces';
import { textWidth } from '../text/text-width';
import { ICON_PX, PADDING_PX, type Widths } from './column-widths';
import { foldersOf, newNameOf } from './row-words';
import { StatusCell } from './StatusCell';

const isSameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function Name({
  as,
  pieces,
  isFolder,
  roomPx,
}: {
  as: 'del' | 'ins' | 'mark';
  pieces: NamePiece[];
  isFolder: boolean;
  roomPx: number;
}): ReactNode {
  const { ext } = splitName(baseName(pieces.map(({ text }) => text).join('')), isFolder);
  return <MarkedName as={as} {...fitName(pieces, ext && `.${ext}`, roomPx, textWidth)} />;
}

/** A keystroke mostly changes only one of a row's three. */
const FittedName = memo(Name, isSameJson);

const FOLDER_ICON = <Folder className="muted" />;
const FILE_ICON = <File className="muted" />;
const ARROW = <ArrowRight className="muted" />;

function FactCell({ column, facts }: { column: FactColumn; facts: RowFacts | undefined }): ReactNode {
  const value = facts?.[column];
  const source = column === 'taken' && facts?.takenFrom;
  return (
    <span role="gridcell" className={`muted fact ${column}`} data-column={column} title={source ? `From: ${source}` : undefined}>
      <span className="clip">{value !== undefined && (column === 'size' ? formatBytes(value) : formatClock(value))}</span>
    </span>
  );
}

interface Props {
  row: Row;
  widths: Widths;
  facts?: RowFacts;
  /** Stands in for the new name while it is typed. */
  editor?: ReactNode;
  /** A button that solves the row's problem. */
  wayOut?: ReactNode;
}

function Cells({ row, widths, facts, editor, wayOut }: Props): ReactNode {
  const { isFolder } = row;
  const name = baseName(row.relativePath);
  const newName = newNameOf(row);
  const { before, after } = newName === null ? { before: [{ text: name, changed: false }], after: [] } : markChanges(name, newName);
  const found = newName === null ? row.found?.map((text, index) => ({ text, changed: index % 2 === 1 })) : undefined;
  const [folder, newFolder] = foldersOf(row);
  const folderPieces = newFolder === folder ? [{ text: folder, changed: false }] : markChanges(folder, newFolder).after;
  const room = (px = 0): number => px - PADDING_PX - ICON_PX;
  return (
    <>
      <span role="gridcell" data-column="name" title={spellOut(row.path)}>
        {isFolder ? FOLDER_ICON : FILE_ICON}
        <FittedName as={found ? 'mark' : 'del'} pieces={found ?? before} isFolder={isFolder} roomPx={room(widths.name)} />
      </span>
      {widths.newName !== undefined && (
        <span role="gridcell" className="new-name" data-column="newName" title={row.newPath === null ? undefined : spellOut(row.newPath)}>
          {(newName !== null || editor) && ARROW}
          {editor || <FittedName as="ins" pieces={after} isFolder={isFolder} roomPx={room(widths.newName)} />}
        </span>
      )}
      {widths.folder !== undefined && (
        <span role="gridcell" className="muted" data-column="folder" title={spellOut(parentOf(row.path))}>
          <FittedName as="ins" pieces={folderPieces} isFolder roomPx={widths.folder - PADDING_PX} />
        </span>
      )}
      {FACT_COLUMNS.map((column) => widths[column] !== undefined && <FactCell key={column} column={column} facts={facts} />)}
      {widths.status !== undefined && <StatusCell row={row} widthPx={widths.status} wayOut={wayOut} />}
    </>
  );
}

/** Each page brings new objects, mostly for the same rows. */
const isSame = (a: Props, b: Props): boolean =>
  !a.editor && !b.editor && isSameJson([a.row, a.widths, a.facts], [b.row, b.widths, b.facts]);

export const RowCells = memo(Cells, isSame);
