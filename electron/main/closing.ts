import type { BrowserWindow } from 'electron';
import type { EngineHost } from './engine-host';

/** A page that hangs must not keep the window open. */
const PAGE_WAIT_MS = 3000;

/**
 * Closing waits for the page to save its settings and for a running batch to end; the window shows the batch until then.
 * Returns the function by which the page says that it is ready.
 */
export function closeInOrder(window: BrowserWindow, engine: EngineHost, warnPage: () => void): () => void {
  let pageIsReady: (() => void) | null = null;
  window.on('close', (event) => {
    event.preventDefault();
    if (pageIsReady) return;
    void new Promise<void>((resolve) => {
      pageIsReady = resolve;
      setTimeout(resolve, PAGE_WAIT_MS);
      warnPage();
    })
      .then(() => engine.close())
      .then(() => window.destroy());
  });
  return () => pageIsReady?.();
}
