import { counted } from '#shared/format';
import { UserError } from '#shared/user-error';
import type { History } from '#shared/protocol/history';
import type { Disk } from '../../system/io/disk';
import { faultAt, problemOf } from '../../system/errors';
import { makePrivateFolder, writePrivate } from '../../system/io/files';
import { flushAll } from '../../system/io/flushes';
import { readVersioned, settingsSchema, Unreadable, versioned, type HistorySettings } from './formats';
import { isUnfinished, Journal, removeUnfinished } from './journal';

const DEFAULT_LIMIT_BYTES = 2 * 1024 ** 3;
/** However small they are: every start looks at each. */
const MAX_BATCHES = 5000;
const SETTINGS = 'settings.json';

/** The history as it stood when it was read. Whoever changes it holds the lock. */
export class HistoryStore {
  readonly folder: string;
  /** Newest first. */
  readonly journals: Journal[] = [];
  readonly unreadable: History['unreadable'] = [];
  private readonly leftovers: string[];
  /** Null where the file cannot be read: then the limit is unknown, and nothing is dropped. */
  private settings: HistorySettings | null = { limitBytes: DEFAULT_LIMIT_BYTES, lastId: 0 };

  constructor(
    private readonly disk: Disk,
    home: string,
  ) {
    this.folder = `${home}/history`;
    try {
      const names = disk.look(this.folder) ? disk.list(this.folder).names : [];
      this.leftovers = names.filter(isUnfinished).map((name) => `${this.folder}/${name}`);
      for (const id of names.filter((name) => /^\d+$/.test(name)).sort((a, b) => Number(b) - Number(a))) this.load(id);
      if (names.includes(SETTINGS))
        this.settings = this.attempt('settings', this.folder, () => readVersioned(disk, this.folder, SETTINGS, settingsSchema));
    } catch (error) {
      throw faultAt(this.folder, error);
    }
  }

  get history(): History {
    const batches = this.journals.map((journal) => journal.batch);
    const bytes = batches.reduce((sum, batch) => sum + batch.bytes, 0);
    return { batches, unreadable: this.unreadable, bytes, limitBytes: this.settings?.limitBytes ?? DEFAULT_LIMIT_BYTES };
  }

  get interrupted(): Journal[] {
    return this.journals.filter((journal) => journal.state.open);
  }

  /** An id is never used twice, even after the history is cleared. */
  get lastId(): number {
    const ids = [...this.journals, ...this.unreadable].map(({ id }) => Number(id) || 0);
    return Math.max(this.settings?.lastId ?? 0, ...ids);
  }

  get nextOrder(): number {
    return Math.max(0, ...this.journals.map((journal) => journal.state.committed?.order ?? 0)) + 1;
  }

  find(id: string): Journal {
    const journal = this.journals.find((candidate) => candidate.id === id);
    if (journal) return journal;
    const unreadable = this.unreadable.find((candidate) => candidate.id === id);
    throw new UserError(unreadable ? `Batch ${id} cannot be read. ${unreadable.reason}` : `There is no batch ${id} in the history.`);
  }

  /** The oldest batches that must go to make room. Without `incomingBytes` the newest here always stays. */
  surplus(incomingBytes?: number): Journal[] {
    const limit = this.settings?.limitBytes ?? Infinity;
    const incoming = incomingBytes === undefined ? 0 : 1;
    let bytes = incomingBytes ?? 0;
    return this.journals.filter((journal, index) => {
      bytes += journal.state.bytes;
      return index + incoming > 0 && (bytes > limit || index + incoming >= MAX_BATCHES) && !journal.state.open;
    });
  }

  async prune(): Promise<void> {
    for (const journal of this.surplus()) await this.drop(journal);
  }

  clear(): Promise<void> {
    return this.saveAndDrop({ lastId: this.lastId }, () => this.journals.filter(({ state }) => !state.open));
  }

  setLimit(limitBytes: number): Promise<void> {
    return this.saveAndDrop({ limitBytes }, () => this.surplus());
  }

  /** The settings come first, so that a crash cannot free an id. On a full disk they have to wait for the room that the batches leave. */
  private async saveAndDrop(change: Partial<HistorySettings>, unwanted: () => Journal[]): Promise<void> {
    const path = `${this.folder}/${SETTINGS}`;
    if (!this.settings) throw new UserError(`${path} cannot be read, and is kept as it is. Move it away to start afresh.`);
    const settings = (this.settings = { ...this.settings, ...change });
    const trySaving = (): Promise<boolean> =>
      this.save(path, settings).then(
        () => true,
        (error: unknown) => (problemOf(error).code === 'no-room' ? false : Promise.reject(faultAt(path, error))),
      );
    this.removeLeftovers();
    const isSaved = await trySaving();
    const journals = unwanted();
    for (const journal of journals) await this.drop(journal);
    if (isSaved || (await trySaving())) return;
    const removed = counted(journals.length, 'batch', 'batches');
    throw new UserError(`Removed ${removed} from the history, but its disk is still too full to save ${path}.`);
  }

  private async save(path: string, settings: HistorySettings): Promise<void> {
    await makePrivateFolder(this.disk, this.folder);
    if (this.disk.look(`${path}.new`)) this.disk.remove(`${path}.new`);
    await writePrivate(this.disk, `${path}.new`, versioned(settings));
    await flushAll(this.disk, [`${path}.new`], 'file');
    this.disk.replace(`${path}.new`, path);
    await flushAll(this.disk, [this.folder], 'folder');
  }

  get hasLeftovers(): boolean {
    return this.leftovers.length > 0;
  }

  removeLeftovers(): void {
    for (const folder of this.leftovers.splice(0)) removeUnfinished(this.disk, folder);
  }

  private async drop(journal: Journal): Promise<void> {
    await journal.remove();
    this.journals.splice(this.journals.indexOf(journal), 1);
  }

  private load(id: string): void {
    const folder = `${this.folder}/${id}`;
    const journal = this.attempt(id, folder, () => Journal.open(this.disk, this.folder, id));
    if (journal) this.journals.push(journal);
  }

  private attempt<Value>(id: string, folder: string, read: () => Value): Value | null {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      // Another process may have dropped the batch just now.
      if (this.disk.look(folder)) this.unreadable.push({ id, folder, reason: error.message });
      return null;
    }
  }
}
