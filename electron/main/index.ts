import { join } from 'node:path';
import { app, dialog } from 'electron';
import { fullPath } from '../engine/system/paths/paths';
import { pathsFromArguments } from './arguments';
import { closeInOrder } from './closing';
import { EngineHost } from './engine-host';
import { showGuide } from './guide-window';
import { connectPage } from './ipc';
import { installMenu } from './menu';
import { declareScheme, servePage } from './page-server';
import { PathInbox } from './path-inbox';
import { lockDownContents, lockDownSession } from './security';
import { createServices } from './services';
import { bringForward, createWindow, loadPage } from './window';

const inbox = new PathInbox();

function openWindow(): void {
  lockDownSession();
  servePage();
  const engine = new EngineHost({
    onRestart: () => tell({ kind: 'engine-restarted' }),
    onGiveUp() {
      dialog.showErrorBox('Rebatch has to close', 'Its engine keeps stopping. An interrupted batch is restored at the next start.');
      app.exit(1);
    },
  });
  const window = createWindow();
  const pageIsReady = closeInOrder(window, engine, () => tell({ kind: 'closing' }));
  const takePaths = (): string[] => inbox.take((paths) => tell({ kind: 'paths', paths }));
  const tell = connectPage(window, createServices(window, { takePaths, pageIsReady }), (port) => engine.connect(port));
  installMenu(
    (command) => tell({ kind: 'command', command }),
    () => showGuide(window),
  );
  app.on('second-instance', () => bringForward(window));
  loadPage(window);
}

// The single-instance lock lives in userData, so each data folder has a window of its own.
const home = process.env['REBATCH_HOME'];
if (home) app.setPath('userData', join(fullPath(home), 'window'));

const paths = pathsFromArguments(process.argv, Boolean(process.defaultApp));
// Chromium reorders the arguments that it hands over, so the paths travel as data.
if (app.requestSingleInstanceLock({ paths })) {
  declareScheme();
  inbox.add({ paths });
  app.on('second-instance', (_event, _arguments, _folder, data) => inbox.add(data));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    inbox.add({ paths: [path] });
  });
  app.on('web-contents-created', (_, contents) => lockDownContents(contents));
  app.on('window-all-closed', () => app.quit());
  void app.whenReady().then(openWindow);
} else {
  app.quit();
}
