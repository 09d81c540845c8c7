import type { ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { forgetExamples, useByHand } from '../job/by-hand';
import { Offer } from '../job/Offer';
import { usePreview } from '../job/preview';
import { useRecipe } from '../job/recipe';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { openDialog } from '../ui/open-dialog';
import { DoubtsDialog } from './DoubtsDialog';
import { doTheSame, useExample } from './store';

/** How well the rules made from the examples fit, for as long as they stand. */
function Fit(): ReactNode {
  const { fit, ruleIds } = useExample();
  const stand = useRecipe(({ rules }) => ruleIds.every((id) => rules.some((rule) => rule.id === id && rule.enabled)));
  const doubts = usePreview(({ settled }) => settled?.warnings.find(({ code }) => code === 'doubt')?.count ?? 0);
  if (!fit || !stand) return null;
  const fits = `The rule fits ${formatCount(fit.changed)} of ${counted(fit.changed + fit.unfit, 'name')}${fit.companions > 0 ? ', and companions follow' : ''}.`;
  const advice =
    doubts > 0 ? `${counted(doubts, 'name')} could be meant otherwise.` : fit.unfit > 0 ? 'To take in another, name it by hand too.' : '';
  return (
    <Offer
      tone={doubts > 0 ? 'warning' : 'info'}
      text={`${fits} ${advice}`}
      dismiss={{ label: 'Hide this', run: () => useExample.setState({ fit: null }) }}
    >
      {doubts > 0 && <Button onClick={() => openDialog(DoubtsDialog)}>Choose…</Button>}
    </Offer>
  );
}

export function ExampleOffer(): ReactNode {
  const { offered, failure, examples } = useByHand();
  if (!offered) return <Fit />;
  return (
    <Offer
      tone={failure ? 'warning' : 'info'}
      text={failure ? <Visible text={failure} /> : `You gave ${counted(examples.length, 'name')} by hand.`}
      dismiss={{ label: 'Forget the examples', run: forgetExamples }}
    >
      {!failure && <Button onClick={() => attempt(doTheSame())}>Do the same to the others</Button>}
    </Offer>
  );
}
