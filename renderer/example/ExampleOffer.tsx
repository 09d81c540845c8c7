import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import { forgetExamples, useByHand } from '../job/by-hand';
import { Offer } from '../job/Offer';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { doTheSame } from './do-the-same';

export function ExampleOffer(): ReactNode {
  const { offered, failure, examples } = useByHand();
  if (!offered) return null;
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
