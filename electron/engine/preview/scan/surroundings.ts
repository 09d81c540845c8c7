/** The files that could name a moved one: those under the given folders, hidden ones too, and the rest of their repository or vault. */
import { homedir } from 'node:os';
import { filtersSchema } from '#shared/options';
import { joinPath, parentOf, pathUnder } from '#shared/plan/names';
import { UserError } from '#shared/user-error';
import { lookQuietly } from '../../system/io/disk';
import type { Pace } from '../../system/pace';
import { fullPath } from '../../system/paths/paths';
import type { Entry } from './entry';
import { Scan } from './scan';

const MARKS = ['.git', '.hg', '.obsidian'];
/** Hidden folders that programs fill and refill by themselves. */
const KEPT_BY_PROGRAMS =
  '.{hg,svn,obsidian,trash,Trash,Trashes,venv,tox,nox,cache,next,nuxt,svelte-kit,astro,docusaurus,turbo,yarn,pnpm-store,gradle,idea,vs,deps,libs,pc,terraform,*_cache,ipynb_checkpoints}';

/** A home folder that is a repository is one of settings, and no project. */
function topOf(root: string): string {
  const home = fullPath(homedir());
  for (let folder = root; folder !== home && parentOf(folder) !== folder; folder = parentOf(folder)) {
    if (MARKS.some((mark) => lookQuietly(joinPath(folder, mark)))) return folder;
  }
  return root;
}

interface Surroundings {
  tops: string[];
  entries: readonly Entry[];
  /** Why they are not listed. */
  failure?: string;
}

/** Without `looksAround` it gives nothing beyond what the scan has. */
export async function surroundingsOf(scan: Scan, pace: Pace, looksAround: boolean): Promise<Surroundings> {
  const { filters: given, home } = scan.request;
  const all = [...new Set([...scan.roots].map((root) => (looksAround ? topOf(root) : root)))];
  const tops = all.filter((top) => !all.some((other) => pathUnder(other, top) !== null));
  if (!looksAround) return { tops, entries: [] };
  const filters = filtersSchema.parse({ hidden: true, exclude: [KEPT_BY_PROGRAMS, 'node_modules'], download: given.download });
  const around = new Scan({ paths: tops, filters, home });
  try {
    while (!around.done) {
      await around.grown();
      pace.throwIfCancelled();
    }
    await around.finished;
    return { tops, entries: around.entries };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { tops, entries: [], failure: 'It holds too many files, so only the visible ones in the given folders are read.' };
  } finally {
    if (!around.done) around.cancel();
  }
}
