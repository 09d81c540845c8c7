import { useMemo, type ReactNode } from 'react';
import { counted } from '#shared/format';
import { makeRecipe } from '#shared/recipe';
import { engine } from '../bridge/engine';
import { Offer } from '../job/Offer';
import { FIRST_VIEW, isBusy, usePreview } from '../job/preview';
import { hasRules, setOptions, setRules, useRecipe } from '../job/recipe';
import { useSelection } from '../job/selection';
import type { JobOption } from '../job/slots';
import { Button } from '../ui/Button';
import { Check } from '../ui/fields';
import { useAnswer } from '../ui/use-answer';

const FEWEST_PAPERS = 3;
const PAPERS = '*.pdf, *.docx, *.odt, *.xlsx, *.ods, *.pptx, *.odp, *.eml';

export function PapersOffer(): ReactNode {
  const settled = usePreview((state) => state.settled);
  const isBlank = useRecipe((recipe) => !hasRules(recipe));
  const counts = useAnswer(useMemo(() => (settled && isBlank ? () => engine.countPapers({}) : null), [settled, isBlank]));
  if (!settled || !isBlank || !counts || counts.papers < FEWEST_PAPERS || counts.papers <= settled.files * 0.6) return null;
  const areMails = counts.mails === counts.papers;
  const accept = (): void => {
    const template = areMails ? '${doc.date} ${mail.from} - ${mail.subject}' : '${doc.date} ${doc.heading}';
    const only = counts.papers < settled.files ? PAPERS : '';
    setRules(() => makeRecipe({ rules: [{ kind: 'newName', template, only }] }).rules);
    useSelection.setState({ showsDetails: true });
  };
  return (
    <Offer id="papers" text={`These are ${counted(counts.papers, areMails ? 'mail' : 'paper')}.`}>
      <Button onClick={accept}>Name them by what they say</Button>
    </Offer>
  );
}

async function countScans(): Promise<number> {
  const { total } = await engine.rows({ view: { ...FIRST_VIEW, show: 'problems', code: 'no-text' }, start: 0, count: 1 });
  return total;
}

export function ScansOffer(): ReactNode {
  const settled = usePreview((state) => state.settled);
  const ocr = useRecipe(({ options }) => options.ocr);
  const stopped = useAnswer(useMemo(() => (settled?.problems ? countScans : null), [settled]));
  const warned = settled?.warnings.find(({ code }) => code === 'no-text')?.count ?? 0;
  const scans = (settled?.problems ? (stopped ?? 0) : 0) + warned + (settled?.skippedFor['no-text'] ?? 0);
  const isWorking = usePreview(({ status }) => isBusy(status));
  // Otherwise the next keystroke would start the long work again.
  if (ocr && settled?.phase === 'stopped')
    return (
      <Offer text="Reading scans takes a few seconds a page.">
        <Button onClick={() => setOptions({ ocr: false })}>Leave the scans unread</Button>
      </Offer>
    );
  if (ocr && scans > 0 && isWorking) return <Offer text={`Reading ${counted(scans, 'scan')}. It takes a few seconds a page.`} />;
  return (
    scans > 0 &&
    !ocr && (
      <Offer id="scans" text={`${counted(scans, 'PDF has no text, and may be a scan', 'PDFs have no text, and may be scans')}.`}>
        <Button onClick={() => setOptions({ ocr: true })}>Read the scans</Button>
      </Offer>
    )
  );
}

export const ocrOption: JobOption = {
  group: 'contents',
  keys: ['ocr'],
  describe: ({ ocr }) => (ocr ? 'Scans are read' : 'Scans are not read'),
  Field: function Ocr(): ReactNode {
    const ocr = useRecipe(({ options }) => options.ocr);
    const hint = 'On this computer, and a few seconds a page';
    return <Check label="Read scanned PDFs (OCR)" hint={hint} value={ocr} onChange={(chosen) => setOptions({ ocr: chosen })} />;
  },
};
