import { join } from 'node:path';
import { BrowserWindow, Menu } from 'electron';
import { showEditMenu } from './menu';
import { GUIDE_URL } from './page-server';
import { background, bringForward } from './window';

let guide: BrowserWindow | null = null;

/** The guide has no preload, so its page can ask for nothing. It closes with the app's window. */
export function showGuide(appWindow: BrowserWindow): void {
  if (guide) return bringForward(guide);
  const window = new BrowserWindow({
    width: 1040,
    height: 760,
    icon: join(__dirname, 'icon.png'),
    backgroundColor: background(),
    autoHideMenuBar: true,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  guide = window;
  // The app's menu would act on the other window.
  const roles = ['copy', 'selectAll', 'resetZoom', 'zoomIn', 'zoomOut', 'close'] as const;
  window.setMenu(Menu.buildFromTemplate([{ label: '&Guide', submenu: roles.map((role) => ({ role })) }]));
  window.webContents.on('context-menu', (_, details) => showEditMenu(window, details));
  const close = (): void => window.destroy();
  appWindow.once('closed', close);
  window.once('closed', () => {
    appWindow.off('closed', close);
    guide = null;
  });
  void window.loadURL(GUIDE_URL);
}
