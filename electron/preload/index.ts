import { contextBridge, ipcRenderer, webUtils, type WebUtils } from 'electron';
import type { Bridge, DesktopEvent } from '#shared/protocol/desktop';
import { CHANNELS } from '#shared/protocol/wire';

const bridge: Bridge<File & { path?: string }> = {
  platform: process.platform,
  call: (method, params) => ipcRenderer.invoke(CHANNELS.call, method, params),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event: DesktopEvent) => listener(event)),
  // Electron before 29 has no webUtils; from 32 on it has no File.path.
  pathOf: (file) => (webUtils as WebUtils | undefined)?.getPathForFile(file) ?? file.path ?? '',
};
contextBridge.exposeInMainWorld('rebatch', bridge);

// A port cannot cross the context bridge, so the page posts it to its own window.
window.addEventListener('message', (event) => {
  if (event.source === window && event.data === CHANNELS.port) ipcRenderer.postMessage(CHANNELS.port, null, [...event.ports]);
});
