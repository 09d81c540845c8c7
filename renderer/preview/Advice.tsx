import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import { useBatch } from '../batch/store';
import { attempt } from '../notices/store';
import { resetRules, setOptions, useRecipe } from '../rules/store';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Button, IconButton } from '../ui/Button';
import { doTheSame, forgetExamples, useByHand } from './by-hand';
import { adjust, readFoldersAgain, setView, usePreview } from './store';

function Problems(): ReactNode {
  const settled = usePreview((state) => state.settled);
  const view = usePreview((state) => state.view);
  const policy = useRecipe((recipe) => recipe.options.onConflict);
  if (!settled || settled.problems === 0 || settled.phase !== 'ready') return null;
  const skip = (): void => adjust({ kind: 'tickRange', view: { ...view, show: 'problems', search: '' }, ticked: false });
  return (
    <Banner tone="error" text={`${counted(settled.problems, 'file has a problem', 'files have problems')}.`}>
      {view.show !== 'problems' && <Button onClick={() => setView({ show: 'problems', search: '' })}>Show</Button>}
      {settled.clashes > 0 && policy !== 'number' && (
        <Button onClick={() => setOptions({ onConflict: 'number' })}>Number the duplicates</Button>
      )}
      <Button onClick={skip}>Skip these</Button>
    </Banner>
  );
}

function ByExample(): ReactNode {
  const { offered, failure, examples } = useByHand();
  if (!offered) return null;
  return (
    <Banner
      tone={failure ? 'warning' : 'info'}
      text={failure ? <Visible text={failure} /> : `You gave ${counted(examples.length, 'name')} by hand.`}
    >
      {!failure && <Button onClick={() => attempt(doTheSame())}>Do the same to the others</Button>}
      <IconButton icon={X} label="Forget the examples" onClick={forgetExamples} />
    </Banner>
  );
}

/** Rules such as Insert would change the same files again, which reads as if nothing had been done. */
function JustApplied(): ReactNode {
  const recipe = useRecipe();
  const wasApplied = useBatch(({ appliedRecipe }) => appliedRecipe === recipe);
  const changesMore = usePreview(({ settled }) => (settled?.totals.changed ?? 0) > 0);
  if (!wasApplied || !changesMore) return null;
  return (
    <Banner tone="info" text="These rules have been run. The rows show what a second run would change.">
      <Button onClick={resetRules}>Clear the rules</Button>
    </Banner>
  );
}

/** What stands in the way or could help, each with its way out. */
export function Advice(): ReactNode {
  const stopped = usePreview(({ status }) => (status?.phase === 'stopped' ? (status.message ?? 'The preview was stopped.') : null));
  const watchNotice = usePreview(({ settled }) => settled?.watchNotice);
  return (
    <div className="advice">
      {stopped && (
        <Banner tone="warning" text={<Visible text={stopped} />}>
          <Button onClick={readFoldersAgain}>Try again</Button>
        </Banner>
      )}
      <JustApplied />
      <Problems />
      <ByExample />
      {watchNotice && (
        <Banner tone="info" text={watchNotice}>
          <Button onClick={readFoldersAgain}>Read again</Button>
        </Banner>
      )}
    </div>
  );
}
