import { join } from 'node:path';
import { app, Menu, type BrowserWindow, type ContextMenuParams, type MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, type Command } from '#shared/protocol/commands';
import { isMac } from '../engine/system/platform';
import { installCommand } from './install-command';

const SEPARATOR: Item = { type: 'separator' };
const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

export function installMenu(run: (command: Command) => void, showGuide: () => void): void {
  const commands = (...ids: Command[]): Item[] =>
    ids.map((id) => ({
      id,
      label: COMMANDS[id].label,
      accelerator: COMMANDS[id].keys ?? undefined,
      registerAccelerator: false,
      click: () => run(id),
    }));
  const menu = (label: string, ...groups: Item[][]): Item => ({
    label,
    submenu: groups.flatMap((group, index) => (index > 0 ? [SEPARATOR, ...group] : group)),
  });

  app.setAboutPanelOptions({ applicationName: 'Rebatch', applicationVersion: app.getVersion(), iconPath: join(__dirname, 'icon.png') });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? roles('appMenu') : []),
      menu(
        '&File',
        commands('addFolders', 'addFiles', 'addList', 'clearSources'),
        commands('saveRecipe', 'importRecipe', 'exportRecipe'),
        commands('exportRows'),
        roles(isMac ? 'close' : 'quit'),
      ),
      menu(
        '&Edit',
        roles('undo', 'redo'),
        roles('cut', 'copy', 'paste', 'selectAll'),
        commands('search', 'nextMatch', 'previousMatch', 'copyCommand'),
      ),
      menu('&Batch', commands('addRule', 'resetRules', 'refresh'), commands('takeOffer', 'apply', 'undoBatch')),
      menu(
        '&View',
        commands('showChange', 'showExtract', 'showHistory', 'showWatches'),
        commands('toggleDetails'),
        roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'),
      ),
      ...(isMac ? roles('windowMenu') : []),
      {
        ...menu('&Help', [
          { id: 'showGuide', label: 'Guide', click: showGuide },
          ...commands('showShortcuts'),
          ...(isMac
            ? [{ label: 'Install the rebatch Command…', enabled: app.isPackaged, click: () => void installCommand() }]
            : roles('about')),
        ]),
        role: 'help',
      },
    ]),
  );
}

/** Electron gives text no context menu of its own. */
export function showEditMenu(window: BrowserWindow, { isEditable, selectionText }: ContextMenuParams): void {
  if (isEditable)
    Menu.buildFromTemplate([...roles('undo', 'redo'), SEPARATOR, ...roles('cut', 'copy', 'paste', 'selectAll')]).popup({ window });
  else if (selectionText !== '') Menu.buildFromTemplate(roles('copy')).popup({ window });
}
