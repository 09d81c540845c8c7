import { useEffect, useId, useState, type ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { baseName } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { newNameOf } from '../changes/row-words';
import { adjust, usePreview } from '../job/preview';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { Field } from '../ui/fields';
import { attempt } from '../ui/notices';
import { closeDialog } from '../ui/open-dialog';

/** A text box is slow beyond this. */
const MAX_LINES = 10_000;

const lineOf = (row: Row): string => newNameOf(row) ?? baseName(row.path);

/** The ticked rows of the table, one name a line. The lines that change count as names given by hand. */
export function NamesAsTextDialog(): ReactNode {
  const id = useId();
  const [listed, setListed] = useState<{ rows: Row[]; isCut: boolean } | null>(null);
  const [text, setText] = useState('');
  useEffect(() => {
    const load = async (): Promise<void> => {
      await engine.settled({});
      const page = await engine.rows({ view: usePreview.getState().view, start: 0, count: MAX_LINES });
      const rows = page.rows.filter((row) => row.ticked && !/[\r\n]/.test(lineOf(row)));
      setListed({ rows, isCut: page.total > MAX_LINES });
      setText(rows.map(lineOf).join('\n'));
    };
    attempt(load());
  }, []);

  const rows = listed?.rows ?? [];
  const lines = text.split('\n').filter((line) => line !== '');
  const fault =
    lines.length === rows.length
      ? undefined
      : `${counted(lines.length, 'name')} for ${counted(rows.length, 'file')}. Keep one line for each, in their order.`;
  const use = (): void => {
    const names = rows.flatMap((row, index) => (lines[index] === lineOf(row) ? [] : [{ path: row.path, name: lines[index] ?? null }]));
    adjust({ kind: 'names', names });
    closeDialog();
  };
  const buttons = (
    <>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button type="submit" look="primary" disabled={rows.length === 0 || fault !== undefined}>
        Use these names
      </Button>
    </>
  );
  return (
    <Dialog title="Edit names as text" className="names-as-text" onClose={closeDialog} onSubmit={use} buttons={buttons}>
      <Field id={id} label="New names, one a line" fault={fault} aside={listed?.isCut && <span>The first {formatCount(MAX_LINES)}</span>}>
        <textarea
          id={id}
          wrap="off"
          spellCheck={false}
          value={text}
          aria-invalid={fault !== undefined}
          aria-describedby={fault && `${id}-fault`}
          onChange={(event) => setText(event.target.value)}
        />
      </Field>
    </Dialog>
  );
}
