import { useEffect, useState, type ReactNode } from 'react';
import { viewSchema, type Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { usePreview } from '../job/preview';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { attempt } from '../ui/notices';
import { closeDialog } from '../ui/open-dialog';
import { Answers, isDoubtful } from './Answers';

const WARNED = viewSchema.parse({ show: 'warnings' });
const ROWS_SEARCHED = 2000;

/** Asks about one name at a time, since each answer mostly settles the others too. */
export function DoubtsDialog(): ReactNode {
  const previewId = usePreview(({ settled }) => settled?.previewId);
  const [row, setRow] = useState<Row | null>(null);
  useEffect(() => {
    let isCurrent = true;
    const showNext = async (): Promise<void> => {
      await engine.settled({});
      const next = (await engine.rows({ view: WARNED, start: 0, count: ROWS_SEARCHED })).rows.find(isDoubtful);
      if (isCurrent && next) setRow(next);
      else if (isCurrent) closeDialog();
    };
    attempt(showNext());
    return () => void (isCurrent = false);
  }, [previewId]);
  return (
    <Dialog title="Which name did you mean?" onClose={closeDialog} buttons={<Button onClick={closeDialog}>Close</Button>}>
      {row && (
        <>
          <p className="answer">
            For{' '}
            <strong>
              <Visible text={row.relativePath} />
            </strong>
          </p>
          <div className="answers">
            <Answers row={row} />
          </div>
          <p className="muted">Your answer becomes another example, and the other names follow it.</p>
        </>
      )}
    </Dialog>
  );
}
