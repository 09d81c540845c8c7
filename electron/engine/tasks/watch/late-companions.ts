import { companionPaths, tagsOf } from '#shared/file-kinds/companions';
import { describesAnother, isPhotoOrVideo } from '#shared/file-kinds/media';
import { splitByTime } from '#shared/media/same-shot';
import { takenOf, type Taken } from '#shared/media/taken';
import { keepsCompanions, type Options } from '#shared/options';
import { baseName, joinName, joinPath, parentOf, splitName } from '#shared/plan/names';
import { newSharedStem } from '#shared/plan/sidecars';
import { readFacts } from '../../formats/metadata/facts';
import { Door } from '../../system/contents/door';
import { lookQuietly } from '../../system/io/disk';

/** Cameras use their names again, so a file is waited for only this long. */
const REMEMBERED_MS = 10 * 60_000;

/** Where a run has put a file: its full path, and the way there from the watched folder or the destination. */
export interface Placing {
  path: string;
  newPath: string;
  newRelativePath: string;
}

async function dateOf(path: string): Promise<Taken | undefined> {
  return new Door().refusalAt(path) ? undefined : takenOf(await readFacts(path, ['taken']));
}

/** Remembers a watch's last runs, so that companions which arrive apart still end up together. */
export class LateCompanions {
  /** By the path that each had on arrival. A sidecar that no run has changed has no placing. */
  private readonly recent = new Map<string, { atMs: number; placing: Placing | null }>();

  constructor(private readonly options: Pick<Options, 'companions' | 'sidecars'>) {}

  remember(placings: readonly Placing[], unchanged: readonly string[]): void {
    if (!keepsCompanions(this.options)) return;
    const atMs = performance.now();
    for (const path of unchanged) if (describesAnother(path)) this.recent.set(path, { atMs, placing: null });
    for (const placing of placings) this.recent.set(placing.path, { atMs, placing });
  }

  /** `late` has the new relative path of each arrival whose companion has gone ahead. `early` are sidecars that came before theirs. */
  async match(arrivals: readonly string[]): Promise<{ late: Map<string, string>; early: string[] }> {
    const found = { late: new Map<string, string>(), early: [] as string[] };
    for (const [path, { atMs }] of this.recent) if (performance.now() - atMs > REMEMBERED_MS) this.recent.delete(path);
    if (this.recent.size === 0) return found;
    const arrived = new Set(arrivals);
    for (const { stem, paths } of companionPaths(new Set([...this.recent.keys(), ...arrivals]), this.options.sidecars)) {
      const fresh = paths.filter((path) => arrived.has(path));
      if (fresh.length === 0) continue;
      // A name that comes a second time begins another family.
      if (fresh.some((path) => this.recent.has(path)))
        for (const path of paths) if (this.recent.get(path)?.placing) this.recent.delete(path);
      const head = paths.map((path) => this.recent.get(path)?.placing).find(Boolean);
      if (!head) found.early.push(...paths.filter((path) => !arrived.has(path) && this.recent.has(path) && lookQuietly(path)));
      else if (await isSameShot(head, fresh, stem)) for (const path of fresh) found.late.set(path, besideHead(head, path, stem));
    }
    return found;
  }
}

async function isSameShot(head: Placing, paths: readonly string[], stem: string): Promise<boolean> {
  if (!lookQuietly(head.newPath)) return false;
  const dates = new Map<string, Taken | undefined>();
  for (const path of paths.filter(isPhotoOrVideo)) dates.set(baseName(path), await dateOf(path));
  if (dates.size === 0) return true;
  dates.set(baseName(head.path), await dateOf(head.newPath));
  return splitByTime({ stem, names: [...dates.keys()] }, (name) => dates.get(name)).length === 1;
}

function besideHead(head: Placing, path: string, stem: string): string {
  const name = baseName(path);
  const newStem = newSharedStem(tagsOf(baseName(head.path), stem), baseName(head.newPath));
  const newName = newStem === stem ? name : joinName(newStem + tagsOf(name, stem), splitName(name, false).ext);
  return joinPath(parentOf(head.newRelativePath), newName);
}
