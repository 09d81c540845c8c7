import { desktopMethods, type Bridge, type DesktopApi } from '#shared/protocol/desktop';

declare global {
  interface Window {
    rebatch: Bridge<File>;
  }
}

export const bridge = window.rebatch;
export const isMac = bridge.platform === 'darwin';

export const desktop = Object.fromEntries(
  Object.keys(desktopMethods).map((method) => [method, (params: unknown) => bridge.call(method as keyof DesktopApi, params)]),
) as DesktopApi;

export const droppedPaths = (data: DataTransfer | null): string[] =>
  [...(data?.files ?? [])].map((file) => bridge.pathOf(file)).filter(Boolean);
