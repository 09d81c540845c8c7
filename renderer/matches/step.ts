import { showMainView } from '../job/main-view';
import { usePreview } from '../job/preview';
import { fetchRows, MATCHES, matchRows, selectMatches, setLength, toggleFold, useMatches } from './store';

async function stepNow(by: 1 | -1): Promise<void> {
  const from = useMatches.getState().selection?.active ?? (by > 0 ? -1 : 0);
  // The rows in hand are old ones if the list was not on screen.
  let { total } = await fetchRows(0, 1);
  if (total !== matchRows.usePage.getState().total) setLength(total);
  // At most: the row of the file that is left, and then a row of the next.
  for (let index = from, tries = 0; total > 0 && tries < 3; tries++) {
    index = (index + by + total) % total;
    const row = (await fetchRows(index, 1)).rows[0];
    if (row?.kind === 'file' && row.rows > 0 && !row.isFolded) continue;
    if (row?.kind === 'file' && row.isFolded) {
      toggleFold(row.file.path);
      total += row.rows;
      setLength(total);
      index += by > 0 ? 1 : row.rows;
    }
    return selectMatches({ anchor: index, active: index });
  }
}

let stepping = Promise.resolve();

/** Goes to the next or the previous line with a match, into other files, folded ones too, and round the ends. Quick presses each count. */
export function goToMatch(by: 1 | -1): Promise<void> {
  if (!usePreview.getState().counts?.matches) return stepping;
  showMainView(MATCHES);
  const step = stepping.then(() => stepNow(by));
  stepping = step.catch(() => undefined);
  return step;
}
