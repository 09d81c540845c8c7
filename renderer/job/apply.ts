import { describeDestination } from '#shared/options';
import type { PreviewStatus } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { attempt, notifyBriefly } from '../ui/notices';
import { isRunning, running, showOutcome, useBatch } from './batches';
import { showDone } from './done';
import { readLeftOut } from './left-out';
import { enter, phaseNow } from './life';
import { currentStatus, requestPreview, whenSettled } from './preview';
import { whyNotApply } from './readiness';
import { useRecipe } from './recipe';
import { describeRulesAtWork } from './rules-at-work';
import { useScreen } from './screen';

const letGo = (): void => attempt(engine.hold({ held: false }));

/**
 * It waits for the preview, so that the shortcut works straight after typing.
 * More typing calls it off: the dialog would take the keyboard, and the next space would confirm.
 */
export async function askToApply(): Promise<void> {
  const status = phaseNow().kind === 'preview' && (await whenSettled());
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

export async function apply(status: PreviewStatus): Promise<void> {
  if (isRunning()) return;
  enter({ kind: 'running' });
  try {
    const [leftOut, outcome] = await running(
      'apply',
      async () => [await readLeftOut(status), await engine.apply({ previewId: status.previewId })] as const,
    );
    if (outcome.kind === 'done')
      showDone({
        kind: 'done',
        batch: outcome.batch,
        rules: [...describeRulesAtWork(status), ...describeDestination(useRecipe.getState().options)],
        leftOut,
      });
    else showOutcome('apply', outcome);
  } finally {
    letGo();
    if (phaseNow().kind === 'running') {
      enter({ kind: 'preview' });
      requestPreview();
    }
  }
}
