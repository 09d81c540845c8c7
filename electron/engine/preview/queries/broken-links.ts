import { breaks } from '../../formats/links/follow';
import { MovedTree } from '../../formats/links/tree';
import { Cancelled } from '../../system/errors';
import { Pace } from '../../system/pace';
import { WorkerPool } from '../workers/pool';
import { LinkIndex } from '../passes/link-index';
import type { Preview } from '../preview';

/**
 * How many links a finished preview would break. Null if a newer one overtakes it, or with more than `maxFiles` under the given folders.
 * It has a thread of its own, so that the next keystroke never waits for it, and what it has read is kept for the next call.
 */
export async function countBrokenLinks(preview: Preview, maxFiles: number): Promise<number | null> {
  const { input, signal, findings } = preview;
  const moves = preview.planned?.plan.moves ?? [];
  if (findings.unmendedLinks !== null) return findings.unmendedLinks;
  if (moves.length === 0) return 0;
  const pool = new WorkerPool(input.pool.workerFile);
  try {
    const index = await LinkIndex.of(input.scan, input.recipe.options).read({ pool, lanes: 1, signal, maxFiles });
    if (!index) return null;
    const pace = new Pace(signal);
    let moved: MovedTree | undefined;
    let count = 0;
    for (const [, file] of index.files) {
      for (const link of 'links' in file ? file.links : []) count += Number(breaks(link, (moved ??= new MovedTree(index.tree, moves))));
      if (pace.due) await pace.rest();
    }
    return count;
  } catch (error) {
    if (error instanceof Cancelled) return null;
    throw error;
  } finally {
    await pool.close();
  }
}
