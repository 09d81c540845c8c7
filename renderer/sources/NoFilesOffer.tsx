import type { ReactNode } from 'react';
import { sameJson } from '#shared/same-json';
import { freshRecipe } from '../job/defaults';
import { Offer } from '../job/Offer';
import { usePreview } from '../job/preview';
import { setFilters, useRecipe } from '../job/recipe';
import { Button } from '../ui/Button';

const FRESH = freshRecipe().filters;

export function NoFilesOffer(): ReactNode {
  const isEmpty = usePreview(({ settled, counts }) => settled === counts && settled?.files === 0 && settled.phase !== 'stopped');
  const isFiltered = useRecipe(({ filters }) => !sameJson(filters, FRESH));
  if (!isEmpty || !isFiltered) return null;
  return (
    <Offer tone="warning" text="No files pass the filters.">
      <Button onClick={() => setFilters(FRESH)}>Clear filters</Button>
    </Offer>
  );
}
