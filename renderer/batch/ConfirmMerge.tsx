import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import { commonFolder, pathUnder } from '#shared/plan/names';
import { DiffBlocks, type DiffLook } from '../changes/DiffBlocks';
import { NoteList } from '../changes/Summary';
import { closeStage, replay, type MergePreview } from '../job/batches';
import { Visible } from '../text/Visible';
import { ConfirmDialog } from '../ui/Dialog';
import { attempt } from '../ui/notices';
import './merge.css';

const LOOK: DiffLook = { sideBySide: false, showWhitespace: false, current: null, onUnfold: () => undefined };

/** What an undo or a redo would do to the files that were edited since. */
export function ConfirmMerge({ action, batch, totals, left, merged: { id, files } }: MergePreview): ReactNode {
  const root = commonFolder(batch.folders);
  const others = totals.changed - files.length;
  const shown = files.flatMap(({ path, diff }) => (diff?.kind === 'text' ? { path, diff } : []));
  return (
    <ConfirmDialog
      title={`${action === 'undo' ? 'Undo' : 'Redo'}, and keep your later edits?`}
      onClose={closeStage}
      onConfirm={() => attempt(replay(action, batch.id, { skip: left.length > 0, merge: true, mergeId: id }))}
    >
      <p>
        In {counted(files.length, 'file')} that you edited since, only the marked lines change.
        {others > 0 && ` The other ${counted(others, 'item is', 'items are')} ${action}ne as usual.`}
      </p>
      <div className="merged-files" role="region" aria-label="Changes in the edited files" tabIndex={0}>
        {shown.map(({ path, diff }) => (
          <div key={path} className="diff">
            <h3 className="clip">
              <Visible text={pathUnder(root, path) ?? path} />
            </h3>
            <DiffBlocks blocks={diff.blocks.filter(({ kind }) => kind !== 'fold')} look={LOOK} />
            {diff.changeCount === 0 && <p className="muted">It is as it should be already.</p>}
            {diff.next !== null && <p className="muted">More changes follow.</p>}
          </div>
        ))}
        {files.length > shown.length && <p className="muted">and {counted(files.length - shown.length, 'more file')}</p>}
      </div>
      {left.length > 0 && <p>{counted(left.length, 'file is', 'files are')} left alone:</p>}
      <NoteList notes={left} />
    </ConfirmDialog>
  );
}
