import { counted } from '#shared/format';
import { desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import { useJob } from '../job/life';
import { adjust, foldedView, usePreview } from '../job/preview';
import { useSelection } from '../job/selection';
import { spellOut } from '../text/hidden-characters';
import { rangeOf } from '../ui/Grid';
import { dismiss, notify, notifyBriefly } from '../ui/notices';

const NAMED_IN_NOTICE = 3;
const PASTE_TOPIC = 'pasted-names';

/** Without a selection, the whole list. */
function selectedRange(): { first: number; last: number } {
  const { selection } = useSelection.getState();
  return selection ? rangeOf(selection) : { first: 0, last: Number.MAX_SAFE_INTEGER };
}

export async function copyRows(cells: 'names' | 'paths', range = selectedRange()): Promise<void> {
  const { text, count } = await engine.rowsAsText({ view: foldedView(), ...range, cells });
  await desktop.copyText({ text });
  notifyBriefly(cells === 'names' ? `Copied the old and new names of ${counted(count, 'row')}.` : `Copied ${counted(count, 'path')}.`);
}

export async function exportRows(): Promise<void> {
  const file = await desktop.chooseSaveFile({ type: 'csv', name: 'names' });
  if (file === null) return;
  const { count } = await engine.saveRows({ view: usePreview.getState().view, file });
  notifyBriefly(`${counted(count, 'row')} saved as ${file}.`);
}

function sayUnmatched(oldPaths: string[]): string {
  if (oldPaths.length === 0) return '';
  const named = oldPaths.slice(0, NAMED_IN_NOTICE).map((path) => `“${spellOut(path)}”`);
  return ` ${counted(oldPaths.length, 'row matches', 'rows match')} no file: ${named.join(', ')}${oldPaths.length > named.length ? ', …' : '.'}`;
}

/** The pasted names count as given by hand. */
export async function pasteNames(first = selectedRange().first): Promise<void> {
  const { names, unmatched } = await engine.readPastedNames({
    view: foldedView(),
    first,
    text: await desktop.pastedText({}),
  });
  adjust({ kind: 'names', names: names.map(({ path, name }) => ({ path, name })) });
  const takeBack = (): void => adjust({ kind: 'names', names: names.map(({ path, was }) => ({ path, name: was })) });
  notify({
    topic: PASTE_TOPIC,
    tone: unmatched.length > 0 ? 'warning' : 'done',
    text: `Pasted ${counted(names.length, 'name')}.${sayUnmatched(unmatched)}`,
    action: names.length > 0 ? { label: 'Take back', run: takeBack } : undefined,
  });
}

useJob.subscribe(() => dismiss(PASTE_TOPIC));
