import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent, type MessagePortMain } from 'electron';
import { desktopMethods, type DesktopApi, type DesktopEvent } from '#shared/protocol/desktop';
import { CHANNELS } from '#shared/protocol/wire';
import { dispatch } from './dispatch';

/** Serves the window's own page and no other sender. Returns the function that sends it an event. */
export function connectPage(
  window: BrowserWindow,
  services: DesktopApi,
  onPort: (port: MessagePortMain) => void,
): (event: DesktopEvent) => void {
  const { webContents } = window;
  const isOurs = (event: IpcMainEvent | IpcMainInvokeEvent): boolean => event.senderFrame === webContents.mainFrame;
  ipcMain.handle(CHANNELS.call, (event, method: unknown, params: unknown) => {
    if (!isOurs(event)) throw new Error('The sender is unknown.');
    return dispatch(desktopMethods, services, method, params);
  });
  ipcMain.on(CHANNELS.port, (event) => {
    const [port] = event.ports;
    if (port && isOurs(event)) onPort(port);
  });
  return (event) => {
    if (!webContents.isDestroyed()) webContents.send(CHANNELS.event, event);
  };
}
