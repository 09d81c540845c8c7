import { COMMANDS, type Command } from '#shared/protocol/commands';
import { requestExtract } from '../extract/store';
import { askToApply } from '../job/apply';
import { askToUndo } from '../job/batches';
import { chooseSources, removeSources } from '../job/change-sources';
import { copyAsCommand } from '../job/copy-command';
import { startNewBatch } from '../job/done';
import { phaseNow, wantsPreview } from '../job/life';
import { readFoldersAgain } from '../job/preview';
import { resetRules, useRecipe } from '../job/recipe';
import { showScreen, useScreen } from '../job/screen';
import { toggleDetails } from '../job/selection';
import { sourcePaths } from '../job/sources';
import { goToMatch } from '../matches/step';
import { SEARCH_BOX_ID } from '../preview/RowToolbar';
import { exportRows } from '../preview/spreadsheet';
import { SaveRecipeDialog } from '../recipes/SaveRecipeDialog';
import { exportRecipe, importRecipe } from '../recipes/store';
import { useRulesPane } from '../rules/store';
import { PathListDialog } from '../sources/PathListDialog';
import { isPressed, isTextBox } from '../ui/keys';
import { attempt } from '../ui/notices';
import { openDialog } from '../ui/open-dialog';
import { ShortcutsDialog } from './ShortcutsDialog';

/** As in app.css, which shows the key on it. */
const FIRST_OFFER = '.offers > :nth-child(-n + 2) .button:first-child:not(.icon-only)';

const hasSources = (): boolean => sourcePaths().length > 0;

/** For what acts on the preview, and so needs it on screen. */
const onPreview = (run: () => unknown) => (): unknown => phaseNow().kind === 'preview' && useScreen.getState().screen === 'change' && run();

const RUN: Record<Command, () => unknown> = {
  addFolders: () => chooseSources('folders'),
  addFiles: () => chooseSources('files'),
  addList: () => openDialog(PathListDialog),
  clearSources: () => removeSources(() => true),
  saveRecipe: () => openDialog(SaveRecipeDialog),
  importRecipe,
  exportRecipe: () => exportRecipe(),
  copyCommand: onPreview(() => copyAsCommand(sourcePaths(), useRecipe.getState())),
  search: onPreview(() => document.getElementById(SEARCH_BOX_ID)?.focus()),
  nextMatch: onPreview(() => goToMatch(1)),
  previousMatch: onPreview(() => goToMatch(-1)),
  exportRows: onPreview(exportRows),
  addRule: onPreview(() => useRulesPane.setState({ isMenuOpen: true })),
  resetRules: () => (phaseNow().kind === 'done' ? startNewBatch() : resetRules()),
  refresh: () => hasSources() && (useScreen.getState().screen === 'extract' ? requestExtract() : wantsPreview() && readFoldersAgain()),
  apply: onPreview(askToApply),
  takeOffer: onPreview(() => document.querySelector<HTMLElement>(FIRST_OFFER)?.click()),
  toggleDetails: onPreview(toggleDetails),
  undoBatch: askToUndo,
  showChange: () => showScreen('change'),
  showExtract: () => showScreen('extract'),
  showHistory: () => showScreen('history'),
  showWatches: () => showScreen('watches'),
  showShortcuts: () => openDialog(ShortcutsDialog),
};

export function runCommand(command: Command): void {
  if (!document.querySelector('.dialog')) attempt(Promise.resolve(RUN[command]()));
}

export function onShortcut(event: KeyboardEvent): void {
  // In a text box the key undoes typing, and never a batch.
  const isUndo = isPressed(event, 'CmdOrCtrl+Z') && !isTextBox(event.target);
  const command = isUndo ? 'undoBatch' : (Object.keys(COMMANDS) as Command[]).find((id) => isPressed(event, COMMANDS[id].keys ?? ''));
  if (!command || event.defaultPrevented) return;
  event.preventDefault();
  if (!event.repeat) runCommand(command);
}
