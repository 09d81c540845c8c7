import { app, screen, type BrowserWindow, type Rectangle } from 'electron';
import * as z from 'zod';
import { readStored, versionedJson, writeJson } from '../engine/tasks/library/json-file';
import { fullPath } from '../engine/system/paths/paths';

const FIRST_SIZE = { width: 1200, height: 780 };

const parsePlace = versionedJson(
  z.object({
    version: z.literal(1),
    bounds: z.object({ x: z.int(), y: z.int(), width: z.int().min(1), height: z.int().min(1) }),
    maximized: z.boolean(),
  }),
);

const placeFile = (): string => `${fullPath(app.getPath('userData'))}/place.json`;

const overlap = (a: Rectangle, b: Rectangle): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** The last size, within the screen; and the last position, unless that screen has gone. */
export function savedPlace(): { bounds: Partial<Rectangle>; maximized: boolean } {
  const stored = readStored(placeFile(), parsePlace);
  const place = stored.kind === 'read' ? stored.value : null;
  const { workArea } = place ? screen.getDisplayMatching(place.bounds) : screen.getPrimaryDisplay();
  const { width, height } = place?.bounds ?? FIRST_SIZE;
  const position = place && overlap(place.bounds, workArea) ? place.bounds : {};
  return {
    bounds: { ...position, width: Math.min(width, workArea.width), height: Math.min(height, workArea.height) },
    maximized: place?.maximized ?? false,
  };
}

export function rememberPlace(window: BrowserWindow): void {
  window.on('close', () => {
    if (readStored(placeFile(), parsePlace).kind === 'unreadable') return;
    try {
      writeJson(placeFile(), { version: 1, bounds: window.getNormalBounds(), maximized: window.isMaximized() });
    } catch (error) {
      // A full disk must not keep the window from closing.
      console.error(error);
    }
  });
}
