import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import { showMainView, TO_CHECK, useMainViews } from '../job/main-view';
import { Offer } from '../job/Offer';
import { adjust, readFoldersAgain, usePreview } from '../job/preview';
import { setOptions, useRecipe } from '../job/recipe';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';

export function ProblemsOffer(): ReactNode {
  const settled = usePreview((state) => state.settled);
  const view = usePreview((state) => state.view);
  const policy = useRecipe((recipe) => recipe.options.onConflict);
  const stopsForDates = useRecipe(({ options }) => options.undated === 'stop');
  const isListed = useMainViews().shown?.id === TO_CHECK;
  // OCR takes long, and the last preview's problems are just what it is solving.
  const ocr = useRecipe(({ options }) => options.ocr);
  const isOutdated = usePreview(({ counts }) => ocr && counts !== settled);
  // Files without a date have a line of their own.
  if (isListed || isOutdated || !settled || settled.problems <= (stopsForDates ? settled.media.undated : 0) || settled.phase !== 'ready')
    return null;
  const skip = (): void => adjust({ kind: 'tickRange', view: { ...view, show: 'problems', search: '' }, ticked: false });
  return (
    <Offer tone="error" text={`${counted(settled.problems, 'file has a problem', 'files have problems')}.`}>
      <Button onClick={() => showMainView(TO_CHECK)}>Show</Button>
      {settled.clashes > 0 && policy !== 'number' && (
        <Button onClick={() => setOptions({ onConflict: 'number' })}>Number the duplicates</Button>
      )}
      <Button onClick={skip}>Skip these</Button>
    </Offer>
  );
}

export function StoppedOffer(): ReactNode {
  const message = usePreview(({ status }) => (status?.phase === 'stopped' ? (status.message ?? 'The preview was stopped.') : null));
  return (
    message && (
      <Offer tone="warning" text={<Visible text={message} />}>
        <Button onClick={readFoldersAgain}>Try again</Button>
      </Offer>
    )
  );
}

export function UnwatchedOffer(): ReactNode {
  const notice = usePreview(({ settled }) => settled?.watchNotice);
  return (
    notice && (
      <Offer id="unwatched" text={notice}>
        <Button onClick={readFoldersAgain}>Read again</Button>
      </Offer>
    )
  );
}
