import type { ReactNode } from 'react';
import { isInCameraFolder } from '#shared/file-kinds/camera-cards';
import { Offer } from '../job/Offer';
import { rows } from '../job/preview';
import { useRecipe } from '../job/recipe';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { chooseDestination } from './choose';

export function CardOffer(): ReactNode {
  const isInPlace = useRecipe(({ options }) => options.out === null);
  const isCard = rows.usePage(({ items }) => items.some(({ path }) => isInCameraFolder(path)));
  return (
    isInPlace &&
    isCard && (
      <Offer id="card" text="These seem to be on a camera’s card.">
        <Button onClick={() => attempt(chooseDestination('copy'))}>Copy to a folder…</Button>
      </Offer>
    )
  );
}
