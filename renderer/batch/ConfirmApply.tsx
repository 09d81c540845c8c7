import { useCallback, type ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { engine } from '../bridge/engine';
import { NOTE_LABELS } from '../changes/note-labels';
import { Summary } from '../changes/Summary';
import { apply, cancelApply } from '../job/apply';
import type { Phase } from '../job/life';
import { useOptionsInEffect } from '../job/options';
import { usePreview } from '../job/preview';
import { describeRulesAtWork } from '../job/rules-at-work';
import { useSlots } from '../job/slots';
import { sourcePaths } from '../job/sources';
import { describeUnticked } from '../text/left-out';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { ConfirmDialog } from '../ui/Dialog';
import { attempt } from '../ui/notices';
import { useAnswer } from '../ui/use-answer';

const NAMED_OF_EACH_CAUSE = 2;

/** Such as “Passed over: scan.jpg (No date); .a, .b and 3 more (Hidden).” */
function PassedOver({ count }: { count: number }): ReactNode {
  const causes = useAnswer(useCallback(() => engine.causes({ search: '', count: NAMED_OF_EACH_CAUSE, counts: {} }), []));
  const phrases = causes
    ?.filter(({ kind }) => kind === 'skipped')
    .map(({ code, files, items }) => {
      const more = files > items.length ? ` and ${formatCount(files - items.length)} more` : '';
      return `${items.map(({ row }) => row.relativePath).join(', ')}${more} (${NOTE_LABELS[code]})`;
    });
  return (
    <p>
      Passed over: <Visible text={phrases?.join('; ') ?? counted(count, 'item')} />.
    </p>
  );
}

export function ConfirmApply({ status, forecast: { warnings, hasRoom, title } }: Extract<Phase, { kind: 'confirm' }>): ReactNode {
  const { confirmLines } = useSlots();
  const options = useOptionsInEffect().map(({ text }) => text);
  const isStale = usePreview((state) => (state.status?.previewId ?? 0) > status.previewId);
  return (
    <ConfirmDialog
      title={`${status.totals.copies ? 'Copy' : 'Change'} ${counted(status.totals.changed, 'item')}?`}
      disabled={isStale || !hasRoom}
      onClose={cancelApply}
      onConfirm={() => attempt(apply(status))}
    >
      <Summary
        title={title}
        totals={status.totals}
        moves={status.moves}
        folders={sourcePaths()}
        rules={describeRulesAtWork(status)}
        options={options}
      />
      {confirmLines.map((Line, index) => (
        <Line key={index} status={status} />
      ))}
      {status.skipped > 0 && <PassedOver count={status.skipped} />}
      {isStale && <Banner tone="warning" text="Files have changed on the disk. Cancel, and look at the new preview." />}
      {warnings.map((warning) => (
        <Banner key={warning} tone={hasRoom ? 'warning' : 'error'} text={<Visible text={warning} />} />
      ))}
      <p className="muted">
        {describeUnticked(status).map((phrase) => `${phrase}. `)}
        You can take this back later, from the history.
      </p>
    </ConfirmDialog>
  );
}
