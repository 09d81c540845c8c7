import { useEffect, type ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { baseName } from '#shared/plan/names';
import { useByHand } from '../job/by-hand';
import { Offer } from '../job/Offer';
import { usePreview } from '../job/preview';
import { useRecipe } from '../job/recipe';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { openDialog } from '../ui/open-dialog';
import { DoubtsDialog } from './DoubtsDialog';
import { doTheSame, suggestNames, useExample } from './store';

/** How well the rules made from the examples fit, for as long as they stand. */
function Fit(): ReactNode {
  const { fit } = useExample();
  const made = useByHand((state) => state.made.rules);
  const stand = useRecipe(({ rules }) => made.every(({ id }) => rules.some((rule) => rule.id === id && rule.enabled)));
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

/** The names that were typed stay, and teach nothing further. */
const refuse = (): void => useByHand.setState(({ made }) => ({ examples: made.examples, offered: false, failure: null, suggestion: null }));

export function ExampleOffer(): ReactNode {
  const { offered, failure, examples, suggestion } = useByHand();
  // A row that has a new name already shows that one, so the line gives a sample.
  const hasOtherNames = usePreview(({ settled }) => Object.values(settled?.filesByRule ?? {}).some((files) => files > 0));
  useEffect(() => {
    if (offered) attempt(suggestNames());
  }, [offered, examples]);
  if (!offered) return <Fit />;
  if (failure) return <Offer text={<Visible text={failure} />} dismiss={{ label: 'Forget the examples', run: refuse }} />;
  const [first] = suggestion?.paths ?? [];
  if (suggestion && !first) return null;
  const sample = first && hasOtherNames ? `, such as “${baseName(first[0])}” → “${baseName(first[1])}”` : '';
  return (
    <Offer
      text={
        <Visible
          text={suggestion ? `${counted(suggestion.count, 'other name')} could follow yours${sample}.` : 'Working out the other names…'}
        />
      }
      dismiss={{ label: 'No, only mine', run: refuse }}
    >
      <Button look="primary" onClick={() => attempt(doTheSame())}>
        Do the same to the others
      </Button>
    </Offer>
  );
}
