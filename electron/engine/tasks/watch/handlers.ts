import { randomUUID } from 'node:crypto';
import { isAtOrUnder } from '#shared/plan/names';
import type { Api } from '#shared/protocol/method';
import type { Watch, watchMethods } from '#shared/protocol/watch';
import { sameJson } from '#shared/same-json';
import { UserError } from '#shared/user-error';
import type { Recipe } from '#shared/recipe';
import { findRuleFaults } from '#shared/rules/run/stack';
import { identifySources } from '../../preview/scan/sources';
import type { Services } from '../services';
import { codecFor } from '../../formats/text/codec';
import { WorkerPool } from '../../preview/workers/pool';
import { FolderWatch } from './folder-watch';
import { WatchMemory, type WatchRecord } from './memory';
import type { WatchSetup } from './run-recipe';

async function checkRecipe({ rules, filters, options }: Recipe): Promise<void> {
  if (!rules.some((rule) => rule.enabled)) throw new UserError('The recipe has no rule that is switched on.');
  if (filters.kinds === 'folders') throw new UserError('A watch acts on files, but this recipe takes only folders.');
  if (options.encoding) await codecFor(options.encoding);
  const [fault] = await findRuleFaults(rules);
  if (fault) throw new UserError(`Rule ${rules.findIndex(({ id }) => id === fault.ruleId) + 1} has a mistake: ${fault.message}`);
}

/** The watches of one engine. They end with it, but those that are remembered can be taken up by the next. */
export class WatchService {
  private readonly running = new Map<number, FolderWatch>();
  private readonly services: Services;
  private readonly memory: WatchMemory;
  /** By id, for those that are remembered. */
  private readonly keys = new Map<number, string>();
  private lastId = 0;

  constructor(services: Services) {
    // Workers of their own, so that a run never makes the person's typing wait.
    this.services = { ...services, pool: new WorkerPool(services.pool.workerFile) };
    this.memory = new WatchMemory(services.home);
  }

  readonly api: Api<typeof watchMethods> = {
    startWatch: ({ remember, ...setup }) => this.start(setup, remember && !setup.dryRun ? randomUUID() : null, null),
    watches: async () => this.states,
    pauseWatch: async ({ id }) => this.setPaused(id, true),
    resumeWatch: async ({ id }) => this.setPaused(id, false),
    stopWatch: async ({ id }) => {
      await this.find(id).stop();
      const key = this.keys.get(id);
      this.running.delete(id);
      this.keys.delete(id);
      this.announce();
      if (key !== undefined) this.memory.forget(key);
      return null;
    },
    rememberedWatches: async () => this.memory.list(this.restingKeys),
    restartWatch: async ({ key }) => {
      const earlier = this.memory.read(key);
      return this.start({ folder: earlier.folder, recipe: earlier.recipe, dryRun: false }, key, earlier);
    },
    forgetWatch: async ({ key }) => {
      if (this.restingKeys.includes(key)) this.memory.forget(key);
      return null;
    },
  };

  async close(): Promise<void> {
    await Promise.all([...this.running.values()].map((watch) => watch.stop()));
    this.running.clear();
    await this.services.pool.close();
  }

  private async start({ folder, recipe, dryRun }: WatchSetup, key: string | null, earlier: WatchRecord | null): Promise<Watch> {
    await checkRecipe(recipe);
    const [source] = identifySources([folder]);
    if (source?.kind !== 'folder')
      throw new UserError(earlier ? `${folder} is not there. Is its disk connected?` : `${folder} is not a folder.`);
    const covers = ({ setup }: FolderWatch): boolean => isAtOrUnder(setup.folder, source.path);
    const twin = [...this.running.values()].find((other) => covers(other) && sameJson(other.setup.recipe, recipe));
    if (twin) throw new UserError(`This recipe is already watching ${twin.setup.folder}.`);
    const keeping = key === null ? null : { earlier, save: (record: WatchRecord) => this.memory.save(key, record) };
    const watch = new FolderWatch(++this.lastId, { folder: source.path, recipe, dryRun }, this.services, () => this.announce(), keeping);
    this.running.set(watch.id, watch);
    if (key !== null) this.keys.set(watch.id, key);
    await watch.start();
    // Starting afresh takes the place of resuming.
    for (const old of key === null ? [] : this.memory.list(this.restingKeys).watches)
      if (old.folder === source.path && sameJson(old.recipe, recipe)) this.memory.forget(old.key);
    this.announce();
    return watch.state;
  }

  /** Of the watches that are remembered and not running. */
  private get restingKeys(): string[] {
    const running = [...this.keys.values()];
    return this.memory.keys.filter((key) => !running.includes(key));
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
    this.find(id).setPaused(paused);
    this.announce();
    return null;
  }

  private announce(): void {
    this.services.emit({ kind: 'watches', watches: this.states });
  }
}
