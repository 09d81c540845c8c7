import { ArrowRight, CornerDownRight, Folder, FolderInput } from 'lucide-react';
import { memo, useContext, useLayoutEffect, type ComponentProps, type ReactNode } from 'react';
import { counted, formatBytes } from '#shared/format';
import { baseName, splitName } from '#shared/plan/names';
import { FACT_COLUMNS, type FactColumn, type RowFacts } from '#shared/protocol/columns';
import type { Row } from '#shared/protocol/preview';
import { sameJson } from '#shared/same-json';
import { fitName, MARK_PX, type FittedName } from '../text/fit-name';
import { formatClock } from '../text/format';
import { spellOut } from '../text/hidden-characters';
import { MarkedName } from '../text/MarkedName';
import { markChanges, type NamePiece } from '../text/name-pieces';
import { textWidth } from '../text/text-width';
import { TallRows } from '../ui/use-row-window';
import { CHIP_PX, ICON_PX, PADDING_PX, type Widths } from './column-widths';
import { companionsLabel, foldersOf } from './row-words';
import { StatusCell } from './StatusCell';

/** A long name leaves its folder this much. */
const MIN_FOLDER_PX = 56;
/** How much more a line of the smaller type holds. */
const SMALL_TYPE_GAIN = 1.06;

const unmarked = (text: string): NamePiece[] => [{ text, changed: false }];

interface PathProps extends Pick<ComponentProps<typeof MarkedName>, 'as' | 'pieces'> {
  folder: string;
  isFolderNew?: boolean;
  isFolder: boolean;
  roomPx: number;
}

/** Where room is short an old folder is shortened. A new one, or one that would squeeze the name, goes above it in smaller type. */
function Path({ as, folder, isFolderNew = false, pieces, isFolder, roomPx }: PathProps): ReactNode {
  const { ext } = splitName(pieces.map(({ text }) => text).join(''), isFolder);
  const namePx = pieces.reduce((sum, { text, changed }) => sum + textWidth(text) + (changed ? MARK_PX : 0), 0);
  const wholePx = textWidth(folder);
  const besidePx = Math.min(wholePx, Math.max(MIN_FOLDER_PX, roomPx - namePx));
  const isTight = folder !== '' && namePx + (isFolderNew ? wholePx : besidePx) > roomPx + 0.5;
  const { areTall, ask } = useContext(TallRows);
  // Once the rows are tall, every move looks the same, and no folder is shortened that a line of its own would hold.
  const usesHeight = areTall && folder !== '' && (isFolderNew || wholePx > besidePx);
  const fitted = (px: number): FittedName => fitName(pieces, ext && `.${ext}`, px, textWidth);
  const linePx = roomPx * SMALL_TYPE_GAIN;
  const isStacked = (isTight || usesHeight) && !fitted(linePx).wraps;
  const [folderRoomPx, nameRoomPx] = isStacked ? [linePx, linePx] : [besidePx, roomPx - besidePx + 0.5];
  const shownFolder = fitName(unmarked(folder), '/', folderRoomPx, textWidth);
  const shownName = fitted(nameRoomPx);
  const takesTwoLines = isStacked ? isTight : shownName.wraps;
  useLayoutEffect(() => {
    if (takesTwoLines) ask?.();
  }, [takesTwoLines, ask]);
  return (
    <span className={isStacked ? 'path stacked' : 'path'}>
      {folder !== '' && (
        <span className="folder">
          <MarkedName as="span" {...shownFolder} />
        </span>
      )}
      <MarkedName as={as} {...shownName} />
    </span>
  );
}

/** A keystroke mostly changes only one of a row's two. */
const FittedPath = memo(Path, sameJson);

const FOLDER_ICON = <Folder className="muted" />;
const COMPANION_ICON = <CornerDownRight className="muted" />;
const RENAME_ICON = <ArrowRight className="muted" />;
const MOVE_ICON = <FolderInput className="muted" />;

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
  /** What a rule that is only on offer would make of a row that has no new name. */
  suggested?: string;
}

function Cells({ row, widths, facts, editor, wayOut, suggested }: Props): ReactNode {
  const { isFolder, companions } = row;
  const name = baseName(row.relativePath);
  const newPath = row.newRelativePath ?? suggested ?? null;
  const marks = newPath === null ? null : markChanges(name, baseName(newPath));
  const isOffered = row.newRelativePath === null && marks !== null;
  const isPlain = isOffered || marks?.isAllNew;
  const found = row.newRelativePath === null ? row.found?.map((text, index) => ({ text, changed: index % 2 === 1 })) : undefined;
  const [folder, newFolder] = foldersOf({ ...row, newRelativePath: newPath });
  const icon = row.isCompanion ? COMPANION_ICON : isFolder && FOLDER_ICON;
  const label = companionsLabel(row);
  const nameRoomPx = (widths.name ?? 0) - PADDING_PX - (icon ? ICON_PX : 0) - (label ? textWidth(label) + CHIP_PX : 0);
  return (
    <>
      <span role="gridcell" data-column="name" title={spellOut(row.path)}>
        {icon}
        <FittedPath
          as={found ? 'mark' : isPlain ? 'span' : 'del'}
          folder={folder}
          pieces={found ?? (isOffered ? null : marks?.before) ?? unmarked(name)}
          isFolder={isFolder}
          roomPx={nameRoomPx}
        />
        {companions && (
          <button
            type="button"
            className="companions"
            tabIndex={-1}
            aria-label={`${label}: ${counted(companions.names.length, 'companion')}`}
            aria-expanded={companions.isOpen}
            title={companions.names.map(spellOut).join('\n')}
          >
            {label}
          </button>
        )}
      </span>
      {widths.newName !== undefined && (
        <span
          role="gridcell"
          className={`new-name ${isOffered ? 'offered' : ''}`}
          data-column="newName"
          title={isOffered ? 'Only a suggestion, until you accept it' : row.newPath === null ? undefined : spellOut(row.newPath)}
        >
          {(marks || editor) && (newFolder === '' ? RENAME_ICON : MOVE_ICON)}
          {editor ||
            (marks && (
              <FittedPath
                as={isPlain ? 'span' : 'ins'}
                folder={newFolder}
                isFolderNew
                pieces={marks.after}
                isFolder={isFolder}
                roomPx={widths.newName - PADDING_PX - ICON_PX}
              />
            ))}
        </span>
      )}
      {FACT_COLUMNS.map((column) => widths[column] !== undefined && <FactCell key={column} column={column} facts={facts} />)}
      {widths.status !== undefined && <StatusCell row={row} widthPx={widths.status} wayOut={wayOut} />}
    </>
  );
}

/** Each page brings new objects, mostly for the same rows. */
const isSame = (a: Props, b: Props): boolean =>
  !a.editor && !b.editor && sameJson([a.row, a.widths, a.facts, a.suggested], [b.row, b.widths, b.facts, b.suggested]);

export const RowCells = memo(Cells, isSame);
