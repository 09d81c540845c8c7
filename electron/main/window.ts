import { join } from 'node:path';
import { BrowserWindow, nativeTheme } from 'electron';
import { showEditMenu } from './menu';
import { PAGE_URL } from './page-server';
import { rememberPlace, savedPlace } from './window-place';

/** The page's own background, so that nothing flashes before it is drawn. */
export const background = (): string => (nativeTheme.shouldUseDarkColors ? '#1b1d22' : '#ffffff');

export function createWindow(): BrowserWindow {
  const { bounds, maximized } = savedPlace();
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 820,
    minHeight: 540,
    title: 'Rebatch',
    icon: join(__dirname, 'icon.png'),
    backgroundColor: background(),
    webPreferences: {
      preload: join(__dirname, 'preload.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  rememberPlace(window);
  nativeTheme.on('updated', () => window.setBackgroundColor(background()));
  window.webContents.on('context-menu', (_, details) => showEditMenu(window, details));
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom' || reason === 'killed') loadPage(window);
  });
  return window;
}

export function loadPage(window: BrowserWindow): void {
  void window.loadURL(PAGE_URL);
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}
