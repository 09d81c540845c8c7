import { useMemo, type ReactNode } from 'react';
import { describeLinksLeft, describeUnsearched } from '#shared/file-kinds/documents';
import { counted } from '#shared/format';
import type { Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { phaseNow, useJob } from '../job/life';
import { Offer } from '../job/Offer';
import { adjust, readFoldersAgain, usePreview, whenSettled } from '../job/preview';
import { changeRule, setOptions, useRecipe } from '../job/recipe';
import { Button } from '../ui/Button';
import { attempt, notifyBriefly } from '../ui/notices';
import { useAnswer } from '../ui/use-answer';

/** The search for links waits for a pause in the typing. */
const PAUSE_MS = 250;
/** More files than this take long enough to search that nobody would wait for the offer. */
const MAX_SEARCHED_FILES = 200_000;

/** The last count stays until the next is known, so that the line does not blink with each keystroke. */
function useBrokenLinks(isWanted: boolean, mends: boolean): number {
  const previewId = usePreview(({ status }) => (status?.phase === 'ready' ? status.previewId : null));
  const renames = usePreview(({ settled }) => (settled?.totals.renames ?? 0) > 0);
  const job = `${useJob(({ serial }) => serial)} ${mends}`;
  const ask = useMemo(() => {
    if (!isWanted || !renames || previewId === null) return null;
    return async () => ({ job, ...(await engine.brokenLinks({ previewId, maxFiles: MAX_SEARCHED_FILES })) });
  }, [isWanted, renames, previewId, job]);
  const known = useAnswer(ask, PAUSE_MS);
  return renames && known?.job === job ? (known.count ?? 0) : 0;
}

export function LinksOffer(): ReactNode {
  const mends = useRecipe(({ options }) => options.updateLinks);
  const isDismissed = useJob(({ dismissed }) => dismissed.includes('links'));
  const count = useBrokenLinks(mends || !isDismissed, mends);
  if (count === 0) return null;
  if (mends)
    return <Offer id="unmended-links" tone="warning" text={`${counted(count, 'link')} in unticked or skipped files will break.`} />;
  return (
    <Offer id="links" text={`${counted(count, 'link leads', 'links lead')} to these files.`}>
      <Button onClick={() => setOptions({ updateLinks: true })}>{count === 1 ? 'Update it' : 'Update them'}</Button>
    </Offer>
  );
}

/** For a document that was open in an office program. */
export function TryDocumentAgain({ row: { note, status } }: { row: Row }): ReactNode {
  return status === 'problem' && note?.code === 'document' && <Button onClick={readFoldersAgain}>Try again</Button>;
}

export function MendMention({ row: { note, path } }: { row: Row }): ReactNode {
  const id = note?.changeId;
  return id !== undefined && <Button onClick={() => adjust({ kind: 'tickChanges', path, ids: [id], ticked: true })}>Mend</Button>;
}

export function LinkTargetsOffer(): ReactNode {
  const documents = usePreview(({ settled }) => settled?.withLinksLeft);
  return (
    documents && (
      <Offer id="link-targets" text={describeLinksLeft(documents)}>
        <Button onClick={() => setOptions({ linkTargets: true })}>Include them</Button>
      </Offer>
    )
  );
}

/** Word processors curl the quotes that a person types. Where that is seen to keep a rule from matching, one click settles both. */
async function searchDocuments(): Promise<void> {
  setOptions({ documents: true });
  const recipe = useRecipe.getState();
  const hint = (await whenSettled()) && (await engine.hint({}));
  if (hint?.code !== 'try-loose' || useRecipe.getState() !== recipe || phaseNow().kind !== 'preview') return;
  changeRule(hint.mended, hint.mended);
  notifyBriefly('The files have typographic quotes, dashes or spaces, so “Loose quotes” is now ticked.');
}

export function DocumentsOffer(): ReactNode {
  const text = usePreview(({ settled }) => settled && describeUnsearched(settled.unsearched));
  return (
    text && (
      <Offer id="documents" text={text}>
        <Button onClick={() => attempt(searchDocuments())}>{text.startsWith('1 ') ? 'Search it' : 'Search them'}</Button>
      </Offer>
    )
  );
}
