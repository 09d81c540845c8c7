import { useEffect, useState, type ReactNode } from 'react';
import { counted } from '#shared/format';
import type { TextSource } from '#shared/protocol/tables';
import { columnLetters, linesOf, type GuessedTable, type Table, type TableLayout } from '#shared/tables/table';
import { messageOf } from '#shared/user-error';
import { engine } from '../bridge/engine';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { Check, SelectField } from '../ui/fields';
import './table-chooser.css';

export interface TableRequest {
  kind: Table['kind'];
  source: TextSource;
  encoding: string | null;
  among: string[];
}

const ROLES: Record<Table['kind'], string[]> = {
  map: ['Old names', 'New names'],
  pairs: ['From', 'To'],
  names: ['New names'],
  list: ['Texts'],
};

interface Props {
  title: string;
  request: TableRequest;
  /** The engine's guess. */
  layout: TableLayout;
  onTake: (table: GuessedTable) => void;
  onClose: () => void;
  /** One more way out, at the left. */
  otherButton?: ReactNode;
}

function FirstRows({ layout, roles, headingsUpTo }: { layout: TableLayout; roles: string[]; headingsUpTo: number }): ReactNode {
  const { rows, filled, columns } = layout;
  const roleOf = (column: number): string | undefined => roles[columns.indexOf(column)];
  return (
    <div className="first-rows" tabIndex={0} role="region" aria-label="First rows">
      <table>
        <thead>
          <tr>
            <td />
            {filled.map((column) => (
              <th key={column} className={roleOf(column) && 'chosen'}>
                {columnLetters(column)} {roleOf(column)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ number, cells }, index) => (
            <tr key={number} className={index <= headingsUpTo ? 'headings' : undefined}>
              <th>{number}</th>
              {filled.map((column) => (
                <td key={column} className={roleOf(column) && 'chosen'}>
                  <Visible text={cells[column] ?? ''} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Shows the top of a table, and lets the person correct the guess at its sheet, its columns and its header. */
export function TableChooser({ title, request, layout: guessed, onTake, onClose, otherButton }: Props): ReactNode {
  const [layout, setLayout] = useState(guessed);
  const [header, setHeader] = useState<boolean>();
  const [reading, setReading] = useState<{ of: TableLayout; header?: boolean; table?: GuessedTable; fault?: string }>();
  const { sheets, sheet, rows, filled, columns, headingRow } = layout;
  useEffect(() => {
    let isNewest = true;
    const show = (result: { table: GuessedTable } | { fault: string }): void =>
      void (isNewest && setReading({ of: layout, header, ...result }));
    engine.readTable({ ...request, sheet: layout.sheet, columns: layout.columns, header }).then(
      (table) => show({ table }),
      (error: unknown) => show({ fault: messageOf(error) }),
    );
    return () => void (isNewest = false);
  }, [request, layout, header]);

  const chooseSheet = (name: string): void =>
    void engine.tableLayout({ ...request, sheet: name }).then(
      (other) => {
        setLayout(other);
        setHeader(undefined);
      },
      // Reading the sheet then fails too, and says why.
      () => setLayout({ ...layout, sheet: name, rows: [], filled: [] }),
    );
  /** Choosing the other role's column swaps the two. */
  const chooseColumn = (role: number, chosen: number): void =>
    setLayout({
      ...layout,
      columns: columns.map((column, at) => (at === role ? chosen : column === chosen ? (columns[role] ?? 0) : column)),
    });

  const table = reading?.of === layout && reading.header === header ? reading.table : undefined;
  const hasHeader = header ?? reading?.table?.firstRow?.isHeader ?? false;
  const labelOf = (column: number): string => [columnLetters(column), rows[headingRow]?.cells[column]?.trim()].filter(Boolean).join(': ');
  const choices = Object.fromEntries([...filled, ...columns].map((column) => [column, labelOf(column)]));
  const noun = { map: 'name', names: 'name', pairs: 'pair', list: 'text' }[request.kind];
  return (
    <Dialog
      title={title}
      className="table-chooser"
      onClose={onClose}
      onSubmit={() => table && onTake(table)}
      buttons={
        <>
          {otherButton}
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" look="primary" disabled={!table}>
            Use {reading?.table ? counted(linesOf(reading.table).length, noun) : `the ${noun}s`}
          </Button>
        </>
      }
    >
      <div className="choices">
        {sheets.length > 1 && (
          <SelectField<string>
            label="Sheet"
            value={String(sheets.indexOf(sheet ?? ''))}
            choices={Object.fromEntries(sheets.entries())}
            onChange={(index) => chooseSheet(sheets[Number(index)] ?? '')}
          />
        )}
        {ROLES[request.kind].map((role, at) => (
          <SelectField<string>
            key={role}
            label={role}
            value={String(columns[at])}
            choices={choices}
            onChange={(key) => chooseColumn(at, Number(key))}
          />
        ))}
      </div>
      <FirstRows layout={layout} roles={ROLES[request.kind]} headingsUpTo={hasHeader ? headingRow : -1} />
      <Check label="It begins with a header" value={hasHeader} onChange={setHeader} />
      {reading?.fault && <Banner tone="error" text={reading.fault} />}
      {reading?.table?.remarks?.map((remark) => (
        <Banner key={remark} tone="warning" text={remark} />
      ))}
    </Dialog>
  );
}
