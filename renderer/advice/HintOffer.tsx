import { useCallback, type ReactNode } from 'react';
import { hasUnsearchedDocuments } from '#shared/file-kinds/documents';
import type { Hint } from '#shared/warnings/hints';
import { engine } from '../bridge/engine';
import { Offer } from '../job/Offer';
import { currentStatus, usePreview } from '../job/preview';
import { changeRule } from '../job/recipe';
import { Button } from '../ui/Button';
import { useAnswer } from '../ui/use-answer';

/** Half a word often matches nothing, so the search for a cause waits for a pause in the typing. */
const PAUSE_MS = 350;

const WAYS_OUT: Record<Hint['code'], string> = {
  'try-wildcard': 'Use wildcards',
  'try-regex': 'Use regex',
  'try-plain': 'Use plain text',
  'try-whole-file': 'Match across lines',
  'try-extension': 'Include the extension',
  'try-loose': 'Match loosely',
  'try-any-case': 'Ignore case',
};

export function HintOffer(): ReactNode {
  const previewId = usePreview((state) => {
    const status = currentStatus(state);
    return status?.phase === 'ready' ? status.previewId : null;
  });
  const ask = useCallback(async () => ({ previewId, hint: await engine.hint({ partial: true }) }), [previewId]);
  const answer = useAnswer(previewId === null ? null : ask, PAUSE_MS);

  const isWhole = usePreview(({ settled }) => !hasUnsearchedDocuments(settled));
  const hint = answer?.previewId === previewId ? answer.hint : null;
  return (
    hint && (
      <Offer id={hint.code} text={hint.isPartial || !isWhole ? hint.message : `Nothing matches. ${hint.message}`}>
        <Button onClick={() => changeRule(hint.mended, hint.mended)}>{WAYS_OUT[hint.code]}</Button>
      </Offer>
    )
  );
}
