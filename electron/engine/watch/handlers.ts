import { pathUnder } from '#shared/plan/names';
import type { EngineApi } from '#shared/protocol/index';
import type { Watch } from '#shared/protocol/watch';
import { UserError } from '#shared/user-error';
import type { Recipe } from '#shared/recipe';
import { findRuleFaults } from '#shared/rules/stack';
import { identifySources } from '../scan/sources';
import type { Services } from '../services';
import { codecFor } from '../text/codec';
import { WorkerPool } from '../workers/pool';
import { FolderWatch } from './folder-watch';

type WatchApi = Pick<EngineApi, 'startWatch' | 'watches' | 'pauseWatch' | 'resumeWatch' | 'stopWatch'>;

async function checkRecipe({ rules, filters, options }: Recipe): Promise<void> {
  if (!rules.some((rule) => rule.enabled)) throw new UserError('The recipe has no rule that is switched on.');
  if (filters.kinds === 'folders') throw new UserError('A watch acts on files, but this recipe takes only folders.');
  if (options.encoding) await codecFor(options.encoding);
  const [fault] = await findRuleFaults(rules);
  if (fault) throw new UserError(`Rule ${rules.findIndex(({ id }) => id === fault.ruleId) + 1} has a mistake: ${fault.message}`);
}

/** The watches of one engine. They end with it. */
export class WatchService {
  private readonly running = new Map<number, FolderWatch>();
  private readonly services: Services;
  private lastId = 0;

  constructor(services: Services) {
    // Workers of their own, so that a run never makes the person's typing wait.
    this.services = { ...services, pool: new WorkerPool(services.pool.workerFile) };
  }

  readonly api: WatchApi = {
    startWatch: async ({ folder, recipe, dryRun }) => {
      await checkRecipe(recipe);
      const [source] = identifySources([folder]);
      if (source?.kind !== 'folder') throw new UserError(`${folder} is not a folder.`);
      const isRunning = ({ setup }: FolderWatch): boolean => setup.folder === source.path || pathUnder(setup.folder, source.path) !== null;
      const twin = [...this.running.values()].find(
        (other) => isRunning(other) && JSON.stringify(other.setup.recipe) === JSON.stringify(recipe),
      );
      if (twin) throw new UserError(`This recipe is already watching ${twin.setup.folder}.`);
      const watch = new FolderWatch(++this.lastId, { folder: source.path, recipe, dryRun }, this.services, () => this.announce());
      this.running.set(watch.id, watch);
      await watch.start();
      this.announce();
      return watch.state;
    },
    watches: async () => this.states,
    pauseWatch: async ({ id }) => this.setPaused(id, true),
    resumeWatch: async ({ id }) => this.setPaused(id, false),
    stopWatch: async ({ id }) => {
      await this.find(id).stop();
      this.running.delete(id);
      this.announce();
      return null;
    },
  };

  async close(): Promise<void> {
    await Promise.all([...this.running.values()].map((watch) => watch.stop()));
    this.running.clear();
    await this.services.pool.close();
  }

  private get states(): Watch[] {
    return [...this.running.values()].map((watch) => watch.state);
  }

  private find(id: number): FolderWatch {
    const watch = this.running.get(id);
    if (!watch) throw new UserError('That watch has ended.');
    return watch;
  }

  private setPaused(id: number, paused: boolean): null {
    this.find(id).paused = paused;
    this.announce();
    return null;
  }

  private announce(): void {
    this.services.emit({ kind: 'watches', watches: this.states });
  }
}
