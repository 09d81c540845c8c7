import { engine } from '../bridge/engine';
import { attempt, notifyBriefly } from '../ui/notices';
import { isRunning, running, showOutcome, useBatch } from './batches';
import { forgetExamples } from './by-hand';
import { enter, phaseNow } from './life';
import { currentStatus, whenSettled } from './preview';
import { whyNotApply } from './readiness';
import { useScreen } from './screen';

const letGo = (): void => attempt(engine.hold({ held: false }));

/**
 * It waits for the preview, so that the shortcut works straight after typing.
 * More typing calls it off: the dialog would take the keyboard, and the next space would confirm.
 */
export async function askToApply(): Promise<void> {
  const status = await whenSettled();
  if (!status) return;
  const obstacle = whyNotApply(status);
  if (obstacle) return notifyBriefly(obstacle);
  const [forecast] = await Promise.all([engine.forecast({ previewId: status.previewId }), engine.hold({ held: true })]);
  if (phaseNow().kind === 'confirm' || useBatch.getState().stage) return;
  if (phaseNow().kind === 'preview' && currentStatus() && useScreen.getState().screen === 'change')
    enter({ kind: 'confirm', status, forecast });
  else letGo();
}

export function cancelApply(): void {
  if (phaseNow().kind === 'confirm') enter({ kind: 'preview' });
  letGo();
}

export async function apply(previewId: number): Promise<void> {
  if (isRunning()) return;
  enter({ kind: 'running' });
  const outcome = await running('apply', () => engine.apply({ previewId })).finally(() => enter({ kind: 'preview' }));
  letGo();
  if (outcome.kind === 'done') forgetExamples();
  showOutcome('apply', outcome);
}
