import { useMemo, type ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { pathUnder } from '#shared/plan/names';
import type { FolderSigns } from '#shared/protocol/advice';
import type { PreviewStatus } from '#shared/protocol/preview';
import { newRule } from '#shared/rules/kinds/index';
import { sortDownloads } from '#shared/starters';
import { engine } from '../bridge/engine';
import { FLATTEN, ONLY_REPAIR, recipeOfStarter } from '../job/defaults';
import { loadRecipe } from '../job/load-recipe';
import { Offer } from '../job/Offer';
import { usePreview } from '../job/preview';
import { hasRules, setOptions, setRules, useRecipe } from '../job/recipe';
import { sourcePaths } from '../job/sources';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { useAnswer } from '../ui/use-answer';

const MAX_NAMED_FOLDERS = 5;

/** What the files call for, for as long as there are no rules. */
function useFolderSigns(): FolderSigns | undefined {
  const settled = usePreview((state) => state.settled);
  const isBlank = useRecipe((recipe) => !hasRules(recipe));
  const signs = useAnswer(useMemo(() => (settled && isBlank ? () => engine.folderSigns({}) : null), [settled, isBlank]));
  return settled && isBlank ? signs : undefined;
}

export function DownloadsOffer(): ReactNode {
  const downloads = useFolderSigns()?.downloads;
  if (!downloads) return null;
  return (
    <Offer id="downloads" text={`These look like ${counted(downloads, 'download')}.`}>
      <Button onClick={() => loadRecipe(recipeOfStarter(sortDownloads))}>Sort them by kind</Button>
    </Offer>
  );
}

export function GarbledOffer(): ReactNode {
  const garbled = useFolderSigns()?.garbled;
  if (!garbled) return null;
  return (
    <Offer id="garbled" text={`${counted(garbled, 'name looks', 'names look')} garbled.`}>
      <Button onClick={() => setRules(() => [newRule('cleanUp', ONLY_REPAIR)])}>{garbled === 1 ? 'Repair it' : 'Repair them'}</Button>
    </Offer>
  );
}

function flatten(): void {
  setRules(() => [newRule('moveInto', FLATTEN.fields)]);
  setOptions(FLATTEN.options);
}

export function NestedOffer(): ReactNode {
  const nested = useFolderSigns()?.nested;
  if (!nested) return null;
  return (
    <Offer id="nested" text={`${counted(nested.files, 'file')} lie in ${counted(nested.folders, 'subfolder')}.`}>
      <Button onClick={flatten}>Flatten the folders</Button>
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
