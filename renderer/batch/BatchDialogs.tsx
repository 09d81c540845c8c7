import type { ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import type { Progress } from '#shared/protocol/history';
import { describeRule } from '#shared/rules/kinds/index';
import { useApp } from '../app/store';
import { engine } from '../bridge/engine';
import { attempt } from '../notices/store';
import { usePreview } from '../preview/store';
import { useRecipe } from '../rules/store';
import { sourcePaths } from '../sources/store';
import { formatTime } from '../text/format';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';
import { ConfirmDialog, Dialog } from '../ui/Dialog';
import { apply, cancelApply, closeStage, replay, useBatch, type Report, type Stage } from './store';
import { NoteList, Summary } from './Summary';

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
  flushing: 'Making sure that it is on the disk',
  'rolling-back': 'Putting the files back',
};

function Confirm({ status, warnings, hasRoom }: Extract<Stage, { kind: 'confirm' }>): ReactNode {
  const isStale = usePreview((state) => (state.status?.previewId ?? 0) > status.previewId);
  const rules = useRecipe.getState().rules.filter(({ id }) => status.filesByRule[id]);
  return (
    <ConfirmDialog
      title={`Change ${counted(status.totals.changed, 'item')}?`}
      disabled={isStale || !hasRoom}
      onClose={cancelApply}
      onConfirm={() => attempt(apply(status.previewId))}
    >
      <Summary totals={status.totals} folders={sourcePaths()} rules={rules.map(describeRule)} />
      {isStale && <Banner tone="warning" text="Files have changed on the disk. Cancel, and look at the new preview." />}
      {warnings.map((warning) => (
        <Banner key={warning} tone={hasRoom ? 'warning' : 'error'} text={<Visible text={warning} />} />
      ))}
      <p className="muted">
        {status.skipped > 0 && `${counted(status.skipped, 'item is', 'items are')} skipped. `}
        You can take this back later, from the history.
      </p>
    </ConfirmDialog>
  );
}

function Running({ action }: { action: Progress['action'] }): ReactNode {
  const progress = useBatch((state) => state.progress);
  const closing = useApp((state) => state.closing);
  const { step = 'checking', done = 0, total = 0 } = progress ?? {};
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
      <progress aria-label="Progress" max={total || 1} value={total > 0 ? done : undefined} />
      <p>
        {STEPS[step]}
        {total > 0 && `: ${formatCount(done)} of ${formatCount(total)}`}
      </p>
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
          {actions.map(({ label, run }) => (
            <Button key={label} onClick={() => attempt(run())}>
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
  switch (stage?.kind) {
    case undefined:
      return null;
    case 'confirm':
      return <Confirm {...stage} />;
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
    case 'running':
      return <Running action={stage.action} />;
    case 'report':
      return <Outcome {...stage.report} />;
  }
}
