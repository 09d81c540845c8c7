import type { ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { pathUnder } from '#shared/plan/names';
import type { PreviewStatus } from '#shared/protocol/preview';
import { sortDownloads } from '#shared/starters';
import { recipeOfStarter } from '../job/defaults';
import { loadRecipe } from '../job/load-recipe';
import { Offer } from '../job/Offer';
import { usePreview } from '../job/preview';
import { hasRules, useRecipe } from '../job/recipe';
import { sourcePaths } from '../job/sources';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';

const MAX_NAMED_FOLDERS = 5;

export function DownloadsOffer(): ReactNode {
  const downloads = usePreview(({ settled }) => settled?.downloads);
  const isBlank = useRecipe((recipe) => !hasRules(recipe));
  if (!downloads || !isBlank) return null;
  return (
    <Offer id="downloads" text={`These look like ${counted(downloads, 'download')}.`}>
      <Button onClick={() => loadRecipe(recipeOfStarter(sortDownloads))}>Sort them by kind</Button>
    </Offer>
  );
}

/** Emptied folders have no rows, so Confirm names them. */
export function EmptiedLine({ status: { emptied, totals } }: { status: PreviewStatus }): ReactNode {
  if (!emptied) return null;
  const shortened = (path: string): string => sourcePaths().flatMap((source) => pathUnder(source, path) ?? [])[0] ?? path;
  const named = emptied.slice(0, MAX_NAMED_FOLDERS).map(shortened);
  const more = (totals.emptiedFolders ?? 0) - named.length;
  return (
    <p>
      Emptied and removed: <Visible text={named.join(', ')} />
      {more > 0 && `, and ${formatCount(more)} more`}. Their .DS_Store, Thumbs.db and the like go too, and come back with Undo.
    </p>
  );
}
