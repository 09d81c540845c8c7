import type { Edit } from '#shared/plan/plan';
import { breaks } from '../../formats/links/follow';
import { countUnmended } from '../../formats/links/mend';
import { readReferrer } from '../../formats/links/read';
import type { Link } from '../../formats/links/route';
import { readChanges } from '../../formats/patch/text-changes';
import { pathOf } from '../scan/entry';
import { MovedTree } from '../../formats/links/tree';
import { Cancelled } from '../../system/errors';
import { Pace } from '../../system/pace';
import { WorkerPool } from '../workers/pool';
import { LinkIndex } from '../passes/link-index';
import type { Preview } from '../preview';

/** A rule for names and contents often mends the links by itself. Where that cannot be told, they count as broken. */
async function countLeftByRules(
  broken: Link[],
  { path, encoding, originalHash, patch, convertedTo }: Edit,
  moved: MovedTree,
): Promise<number> {
  try {
    const file = await readReferrer(path, { fallback: null, forced: encoding });
    if (file?.hash !== originalHash || convertedTo) return broken.length;
    return await countUnmended(broken, readChanges(file.bytes, patch, file), { path, text: file.text, moved, asciiOnly: false });
  } catch {
    return broken.length;
  }
}

/**
 * How many links a finished preview would break. Null if a newer one overtakes it, or with more than `maxFiles` under the given folders.
 * What it has read is kept for the next call. Where a keystroke may follow, it has a thread of its own, so that none waits for it.
 */
export async function countBrokenLinks(preview: Preview, maxFiles: number, keysMayFollow: boolean): Promise<number | null> {
  const { input, signal, findings } = preview;
  const moves = preview.planned?.plan.moves ?? [];
  if (findings.unmendedLinks !== null) return findings.unmendedLinks;
  if (moves.length === 0) return 0;
  const pool = keysMayFollow ? new WorkerPool(input.pool.workerFile) : input.pool;
  try {
    const search = { pool, lanes: 1, signal, maxFiles };
    const index = await LinkIndex.of(input.scan, input.recipe.options).read(search);
    if (!index) return null;
    const pace = new Pace(signal);
    let moved: MovedTree | undefined;
    let count = 0;
    const edits = new Map(preview.planned?.plan.edits.map((edit) => [edit.path, edit]));
    for (const [entry, file] of index.files) {
      if (!('links' in file) || file.links.length === 0) continue;
      const tree = (moved ??= new MovedTree(index.tree, moves));
      const broken = file.links.filter((link) => breaks(link, tree));
      const edit = broken.length > 0 ? edits.get(pathOf(entry)) : undefined;
      count += edit ? await countLeftByRules(broken, edit, tree) : broken.length;
      if (pace.due) await pace.rest();
    }
    const { MentionIndex } = await import('../passes/mention-index');
    for (const file of await MentionIndex.of(input.scan, input.recipe.options.encoding).brokenBy(moves, index, search, false)) {
      // The rules have most likely seen to a file that they edit.
      if ('mentions' in file && !edits.has(pathOf(file.entry))) count += file.mentions.filter(({ isSure }) => isSure).length;
    }
    return count;
  } catch (error) {
    if (error instanceof Cancelled) return null;
    throw error;
  } finally {
    if (pool !== input.pool) await pool.close();
  }
}
