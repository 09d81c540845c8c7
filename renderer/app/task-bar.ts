import { desktop } from '../bridge/desktop';
import { useExtract } from '../extract/store';
import { useBatch } from '../job/batches';
import { isBusy, usePreview } from '../job/preview';
import { attempt } from '../ui/notices';

/** Work that ends sooner never shows. */
const UPDATE_MS = 250;

type Fraction = number | 'unknown' | null;

function fractionNow(): Fraction {
  const share = (done: number, total: number): Fraction => (total > 0 ? Math.min(1, done / total) : 'unknown');
  const { stage, progress } = useBatch.getState();
  if (stage?.kind === 'running') return share(progress?.done ?? 0, progress?.total ?? 0);
  const status = [usePreview.getState().status, useExtract.getState().status].find(isBusy);
  return status ? share(status.done, status.phase === 'scanning' ? 0 : status.files) : null;
}

export function mirrorInTaskBar(): void {
  let shown: Fraction = null;
  let timer: number | undefined;
  const update = (): void => {
    timer = undefined;
    const fraction = fractionNow();
    if (fraction !== shown) attempt(desktop.showProgress({ fraction: (shown = fraction) }));
  };
  for (const store of [useBatch, usePreview, useExtract]) store.subscribe(() => (timer ??= window.setTimeout(update, UPDATE_MS)));
}
