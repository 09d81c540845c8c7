import { useVirtualizer } from '@tanstack/react-virtual';
import { FileUp, TriangleAlert, X } from 'lucide-react';
import { useCallback, useRef, useState, type ClipboardEvent, type DragEvent, type ReactNode } from 'react';
import { hasUnsearchedDocuments } from '#shared/file-kinds/documents';
import { counted } from '#shared/format';
import { baseName } from '#shared/plan/names';
import type { TextSource } from '#shared/protocol/tables';
import type { RuleFault } from '#shared/rules/core/errors';
import { describeFirstRow, linesOf, type GuessedTable, type Table, type TableLayout } from '#shared/tables/table';
import { messageOf } from '#shared/user-error';
import { desktop, droppedPaths } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import type { Binding } from '../fields/bind';
import { Readings } from '../fields/Readings';
import { TableChooser, type TableRequest } from '../fields/TableChooser';
import { usePreview } from '../job/preview';
import { useRecipe, withWayBack } from '../job/recipe';
import { sourcePaths } from '../job/sources';
import { Visible } from '../text/Visible';
import { Button, IconButton } from '../ui/Button';
import { attempt } from '../ui/notices';
import { closeDialog, openDialog } from '../ui/open-dialog';
import { useAnswer } from '../ui/use-answer';

const LINE_PX = 29;

interface Props<Line extends string[]> extends Binding<Line[]> {
  kind: Table['kind'];
  headings: Line;
  fault?: RuleFault;
  /** With it, the rows that match nothing are marked. */
  ruleId?: string;
  /** Takes a single column that is pasted into the empty table. */
  onNames?: (names: string[]) => void;
}

type Take = (found: string[][]) => void;

/** A table of any length to type in. It takes a spreadsheet's paste, or its file by dialog or drop. */
export function TableField<Line extends string[]>({
  kind,
  headings,
  value: lines,
  onChange,
  fault,
  ruleId,
  onNames,
}: Props<Line>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [refusal, setRefusal] = useState('');
  /** The ways to read the last file or paste again, differently. */
  const [doubt, setDoubt] = useState<ReactNode>(null);
  // The last line is always blank, to be typed in.
  const virtualizer = useVirtualizer({ count: lines.length + 1, getScrollElement: () => scroller.current, estimateSize: () => LINE_PX });
  const settled = usePreview((state) => state.settled);
  const unmatched =
    useAnswer(useCallback(async () => (settled && ruleId !== undefined ? engine.unmatchedRows({ ruleId }) : []), [ruleId, settled])) ?? [];
  const nothing = kind === 'map' ? 'no file' : hasUnsearchedDocuments(settled) ? 'nothing in the files that were searched' : 'nothing';
  const marked = new Set(unmatched);
  const lastShown = useRef(-1);
  const showUnmatched = (): void => {
    lastShown.current = unmatched.find((index) => index > lastShown.current) ?? unmatched[0] ?? 0;
    virtualizer.scrollToIndex(lastShown.current, { align: 'center' });
  };
  const change = (changed: string[][]): void => {
    setRefusal('');
    setDoubt(null);
    onChange(changed as Line[]);
  };
  const replaceAll = (changed: string[][]): void => withWayBack('The table’s old rows are gone.', lines.length > 0, () => change(changed));
  const splice = (index: number, removed: number, added: string[][]): void =>
    change([...lines.slice(0, index), ...added, ...lines.slice(index + removed)]);
  const link = (label: string, run: () => void): ReactNode => (
    <Button look="quiet" className="link" onClick={run}>
      {label}
    </Button>
  );
  const choose = (request: TableRequest, layout: TableLayout, take: Take): void => {
    const onTake = (table: GuessedTable): void => {
      closeDialog();
      take(linesOf(table));
      setDoubt(<p>{link('Choose other columns…', () => choose(request, layout, take))}</p>);
    };
    const title = 'file' in request.source ? `Which columns of ${baseName(request.source.file)}?` : 'Which columns?';
    openDialog(() => <TableChooser {...{ title, request, layout, onTake }} onClose={closeDialog} />);
  };
  const readPlain = async (request: TableRequest, layout: TableLayout, take: Take, header?: boolean): Promise<void> => {
    const table = await engine.readTable({ ...request, sheet: layout.sheet, header });
    const { firstRow, remarks = [] } = table;
    take(linesOf(table));
    if (!firstRow && remarks.length === 0) return;
    const turnRound = (): void =>
      void readPlain(request, layout, take, !firstRow?.isHeader).catch((error: unknown) => setRefusal(messageOf(error)));
    setDoubt(
      <p className="muted">
        <Visible text={[...remarks, ...(firstRow ? [describeFirstRow(firstRow, kind)] : [])].join(' ')} />{' '}
        {firstRow && link(firstRow.isHeader ? 'Use it as a pair' : 'Leave it out', turnRound)}{' '}
        {link('Choose columns…', () => choose(request, layout, take))}
      </p>,
    );
  };
  const read = (source: TextSource, take: Take, encoding = useRecipe.getState().options.encoding): void => {
    const request = { kind, source, encoding, among: sourcePaths() };
    engine
      .tableLayout(request)
      .then((layout) => (layout.isPlain ? readPlain(request, layout, take) : choose(request, layout, take)))
      .catch((error: unknown) => {
        setRefusal(messageOf(error));
        setDoubt(
          'file' in source && encoding === null && <Readings path={source.file} onChoose={(chosen) => read(source, take, chosen)} />,
        );
      });
  };
  const open = async (): Promise<void> => {
    const file = await desktop.chooseFile({ type: 'table' });
    if (file !== null) read({ file }, replaceAll);
  };
  const drop = (event: DragEvent): void =>
    droppedPaths(event.dataTransfer)
      .slice(0, 1)
      .forEach((file) => read({ file }, replaceAll));
  const paste = (event: ClipboardEvent, index: number): void => {
    const text = event.clipboardData.getData('text/plain');
    // A single cell comes with a line ending too.
    if (!/[\t\n]/.test(text.replace(/\r?\n$/, ''))) return;
    event.preventDefault();
    if (onNames && lines.length === 0 && !/[\t,;]/.test(text)) {
      attempt(engine.readTable({ kind: 'names', source: { text }, encoding: null }).then((table) => onNames(linesOf(table).flat())));
    } else read({ text }, (found) => splice(index, 0, found));
  };

  return (
    <div className="field" data-takes-files onDrop={drop}>
      <div className="table-field">
        <div className="table-line headings">
          {headings.map((heading) => (
            <span key={heading}>{heading}</span>
          ))}
        </div>
        <div ref={scroller} className="table-lines">
          <div style={{ height: virtualizer.getTotalSize() }}>
            {virtualizer.getVirtualItems().map(({ index, start }) => {
              const cells: string[] = lines[index] ?? headings.map(() => '');
              const type = (column: number, text: string): void =>
                splice(index, 1, [cells.map((cell, at) => (at === column ? text : cell))]);
              return (
                <div key={index} className={marked.has(index) ? 'table-line unmatched' : 'table-line'} style={{ top: start }}>
                  {marked.has(index) && <TriangleAlert role="img" aria-label={`Row ${index + 1} matches ${nothing}`} />}
                  {headings.map((heading, column) => (
                    <input
                      key={heading}
                      type="text"
                      aria-label={`${heading}, row ${index + 1}`}
                      aria-invalid={fault?.offset === index}
                      placeholder={lines.length === 0 && column === 0 ? 'Type or paste' : undefined}
                      value={cells[column]}
                      onChange={(event) => type(column, event.target.value)}
                      onPaste={(event) => paste(event, index)}
                    />
                  ))}
                  {index < lines.length && <IconButton icon={X} label={`Remove row ${index + 1}`} onClick={() => splice(index, 1, [])} />}
                </div>
              );
            })}
          </div>
        </div>
      </div>
      <div className="cluster">
        <Button look="quiet" icon={FileUp} className="link" onClick={() => attempt(open())}>
          Open a file…
        </Button>
        {lines.length > 0 && (
          <Button look="quiet" className="link" onClick={() => replaceAll([])}>
            Clear {counted(lines.length, 'row')}
          </Button>
        )}
      </div>
      {unmatched.length > 0 && (
        <p className="cluster warning-text">
          {counted(unmatched.length, 'row matches', 'rows match')} {nothing}.
          <Button look="quiet" className="link" onClick={showUnmatched}>
            {unmatched.length === 1 ? 'Show it' : 'Show the next'}
          </Button>
        </p>
      )}
      {(refusal || fault) && (
        <p className="fault" role="alert">
          {refusal || fault?.message}
        </p>
      )}
      {doubt}
    </div>
  );
}
