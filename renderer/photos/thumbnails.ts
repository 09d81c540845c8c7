import { desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';

const WIDTH_PX = 240;
/** About 70 MB. */
const MAX_KEPT = 400;
const MAX_READING = 3;

/** The newest last. Null for a file without a picture. */
const kept = new Map<string, ImageBitmap | null>();
const waiting = new Set<{ path: string; show: (picture: ImageBitmap | null) => void }>();
let reading = 0;

async function askSystem(path: string): Promise<{ bytes: Uint8Array; mimeType: string } | null> {
  const bytes = (await engine.mayRead({ path })) && (await desktop.systemThumbnail({ path, width: WIDTH_PX }));
  return bytes ? { bytes, mimeType: 'image/png' } : null;
}

/** A photo without a small copy comes whole, and is scaled down off the window's thread. */
async function read(path: string): Promise<ImageBitmap | null> {
  const thumbnail = (await engine.thumbnail({ path })) ?? (await askSystem(path));
  if (!thumbnail) return null;
  const blob = new Blob([new Uint8Array(thumbnail.bytes)], { type: thumbnail.mimeType });
  return createImageBitmap(blob, { resizeWidth: WIDTH_PX, resizeQuality: 'medium' });
}

function keep(path: string, picture: ImageBitmap | null): void {
  kept.delete(path);
  kept.set(path, picture);
  for (const [oldest, unused] of kept) {
    if (kept.size <= MAX_KEPT) break;
    kept.delete(oldest);
    unused?.close();
  }
}

async function readWaiting(): Promise<void> {
  reading++;
  for (const request of waiting) {
    waiting.delete(request);
    const picture = await read(request.path).catch(() => null);
    keep(request.path, picture);
    request.show(picture);
  }
  reading--;
}

/** Gives a way to call it off, so that tiles which only flew past in a scroll cost nothing. */
export function requestThumbnail(path: string, show: (picture: ImageBitmap | null) => void): () => void {
  const request = { path, show };
  const known = kept.get(path);
  if (known === undefined) {
    waiting.add(request);
    if (reading < MAX_READING) void readWaiting();
  } else {
    keep(path, known);
    show(known);
  }
  return () => waiting.delete(request);
}

/** After a batch, a path may be another file's. */
export function forgetThumbnails(): void {
  for (const picture of kept.values()) picture?.close();
  kept.clear();
}
