import type { ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { COMMANDS } from '#shared/protocol/commands';
import { askToApply } from '../job/apply';
import { currentStatus, isBusy, isWorking, usePreview } from '../job/preview';
import { whyNotApply } from '../job/readiness';
import { describeSkipped, describeUnticked } from '../text/left-out';
import { phrasesWithMoves } from '../text/totals';
import { Button } from '../ui/Button';
import { keyLabel } from '../ui/keys';
import { attempt } from '../ui/notices';
import { Working } from '../ui/Working';

/** Each preview begins without it, so typing does not make it flicker. */
function Progress(): ReactNode {
  const status = usePreview((state) => state.status);
  return status && isBusy(status) && <Working key={status.previewId} {...status} />;
}

export function ApplyBar(): ReactNode {
  const counts = usePreview((state) => state.counts);
  const obstacle = usePreview((state) => whyNotApply(currentStatus(state)));
  const isWaiting = usePreview(isWorking);
  const changed = counts?.totals.changed ?? 0;
  const phrases = counts && [
    counted(counts.files, 'item'),
    ...phrasesWithMoves(counts.totals, counts.moves),
    ...(counts.problems > 0 ? [counted(counts.problems, 'problem')] : []),
    ...describeUnticked(counts),
    ...describeSkipped(counts),
  ];
  return (
    <footer className="bottom-bar">
      <p className="clip apart" role="status" aria-busy={isWaiting}>
        {phrases?.join(' · ')}
      </p>
      <Progress />
      <span id="apply-obstacle" className={isWaiting ? 'unseen' : 'muted clip'}>
        {obstacle}
      </span>
      {/* Not `disabled`, which would drop the keyboard's focus at each new preview. */}
      <Button
        look="primary"
        className={`large ${isWaiting && !whyNotApply(counts) ? 'soon' : ''}`}
        aria-disabled={obstacle !== null}
        aria-describedby="apply-obstacle"
        title={obstacle ?? keyLabel(COMMANDS.apply.keys)}
        onClick={() => (isWaiting || !obstacle) && attempt(askToApply())}
      >
        Apply{changed > 0 && ` ${formatCount(changed)}`}…
      </Button>
    </footer>
  );
}
