import { COMMANDS, type Command } from '#shared/protocol/commands';
import { askToApply, askToUndo } from '../batch/store';
import { requestExtract } from '../extract/store';
import { attempt } from '../notices/store';
import { SEARCH_BOX_ID } from '../preview/RowToolbar';
import { readFoldersAgain } from '../preview/store';
import { copyAsCommand, exportRecipe, importRecipe } from '../recipes/store';
import { resetRules, useRecipe, useRulesPane } from '../rules/store';
import { chooseSources, removeSources, sourcePaths } from '../sources/store';
import { isPressed, isTextBox } from '../ui/keys';
import { openDialog, showScreen, useApp } from './store';

const hasSources = (): boolean => sourcePaths().length > 0;

/** For what acts on the preview, and so needs it on screen. */
const onPreview = (run: () => unknown) => (): unknown => hasSources() && useApp.getState().screen === 'change' && run();

const RUN: Record<Command, () => unknown> = {
  addFolders: () => chooseSources('folders'),
  addFiles: () => chooseSources('files'),
  addList: () => openDialog('path-list'),
  clearSources: () => removeSources(() => true),
  saveRecipe: () => openDialog('save-recipe'),
  importRecipe,
  exportRecipe: () => exportRecipe(),
  copyCommand: onPreview(() => copyAsCommand(sourcePaths(), useRecipe.getState())),
  search: onPreview(() => document.getElementById(SEARCH_BOX_ID)?.focus()),
  addRule: onPreview(() => useRulesPane.setState({ isMenuOpen: true })),
  resetRules,
  refresh: () => hasSources() && (useApp.getState().screen === 'extract' ? requestExtract() : readFoldersAgain()),
  apply: onPreview(askToApply),
  undoBatch: askToUndo,
  showChange: () => showScreen('change'),
  showExtract: () => showScreen('extract'),
  showHistory: () => showScreen('history'),
  showWatches: () => openDialog('watches'),
  showShortcuts: () => openDialog('shortcuts'),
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
