import { looksLikeDownloads } from '#shared/file-kinds/everyday-kinds';
import { baseName } from '#shared/plan/names';
import type { Scan } from './scan/scan';

/** So many names say enough of a folder. */
const SAMPLE = 2000;

const downloadsCache = (): { count?: number } => ({});

/** How many files lie loose in the one given folder, if they look like downloads. Else 0. */
export function countDownloads(scan: Scan): number {
  if (!scan.done || scan.roots.size !== 1) return 0;
  const count = (): number => {
    const [root = ''] = scan.roots;
    const loose = scan.folders.get(root)?.entries.filter(({ kind }) => kind === 'file') ?? [];
    return looksLikeDownloads(
      baseName(root),
      loose.slice(0, SAMPLE).map(({ name }) => name),
    )
      ? loose.length
      : 0;
  };
  return (scan.cache.get(downloadsCache).count ??= count());
}
