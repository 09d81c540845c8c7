import type { ReactNode } from 'react';
import { formatCount } from '#shared/format';
import { describeBytes } from '#shared/progress';
import type { Progress } from '#shared/protocol/history';
import { engine } from '../bridge/engine';
import { NoteList, Summary } from '../changes/Summary';
import { closeStage, replay, useBatch, type Report } from '../job/batches';
import { useJob } from '../job/life';
import { useScreen } from '../job/screen';
import { formatTime } from '../text/format';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { ConfirmDialog, Dialog } from '../ui/Dialog';
import { attempt } from '../ui/notices';
import { ConfirmApply } from './ConfirmApply';
import { ConfirmMerge } from './ConfirmMerge';

const TITLES: Record<Progress['action'], string> = {
  apply: 'Applying',
  undo: 'Undoing',
  redo: 'Redoing',
  recover: 'Restoring an interrupted batch',
};
const STEPS: Record<Progress['step'], string> = {
  waiting: 'Waiting for another Rebatch to finish',
  checking: 'Checking the files and keeping the originals',
  editing: 'Editing',
  moving: 'Renaming',
  copying: 'Copying',
  flushing: 'Making sure that it is on the disk',
  'rolling-back': 'Putting the files back',
};

function Running({ action }: { action: Progress['action'] }): ReactNode {
  const progress = useBatch((state) => state.progress);
  const closing = useScreen((state) => state.closing);
  const { step = 'checking', done = 0, total = 0, bytes } = progress ?? {};
  return (
    <Dialog
      title={TITLES[action]}
      className="late"
      buttons={
        <Button disabled={step === 'rolling-back' || action === 'recover'} onClick={() => attempt(engine.cancel({}))}>
          Cancel
        </Button>
      }
    >
      <progress aria-label="Progress" max={bytes?.total ?? (total || 1)} value={bytes?.done ?? (total > 0 ? done : undefined)} />
      <p>
        {STEPS[step]}
        {total > 0 && `: ${formatCount(done)} of ${formatCount(total)}`}
      </p>
      {bytes && <p>{describeBytes(bytes)}</p>}
      <p className="muted">{closing ? 'The window closes when this has ended.' : 'Cancel puts every file back.'}</p>
    </Dialog>
  );
}

function Outcome({ title, messages, notes, actions }: Report): ReactNode {
  return (
    <Dialog
      title={title}
      onClose={closeStage}
      buttons={
        <>
          <Button autoFocus onClick={closeStage}>
            Close
          </Button>
          {actions.map(({ label, run, isBest }) => (
            <Button key={label} look={isBest ? 'primary' : undefined} onClick={() => attempt(run())}>
              {label}
            </Button>
          ))}
        </>
      }
    >
      {messages.map((message) => (
        <p key={message}>
          <Visible text={message} />
        </p>
      ))}
      <NoteList notes={notes} />
    </Dialog>
  );
}

export function BatchDialogs(): ReactNode {
  const stage = useBatch((state) => state.stage);
  const phase = useJob((job) => job.phase);
  switch (stage?.kind) {
    case undefined:
      return phase.kind === 'confirm' && <ConfirmApply {...phase} />;
    case 'confirm-undo':
      return (
        <ConfirmDialog
          title={`Undo the batch of ${formatTime(stage.batch.time)}?`}
          onClose={closeStage}
          onConfirm={() => attempt(replay('undo', stage.batch.id))}
        >
          <Summary {...stage.batch} />
        </ConfirmDialog>
      );
    case 'confirm-merge':
      return <ConfirmMerge {...stage.preview} />;
    case 'running':
      return <Running action={stage.action} />;
    case 'report':
      return <Outcome {...stage.report} />;
  }
}
