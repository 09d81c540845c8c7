import { namesOnlyMedia } from '#shared/file-kinds/media';
import type { Move } from '#shared/plan/move';
import { baseName, parentOf, pathFrom, pathUnder } from '#shared/plan/names';
import { inSteps } from '#shared/plan/steps';
import type { Link } from '../../formats/links/route';
import { MovedTree, type Tree } from '../../formats/links/tree';
import { languageOf } from '../../formats/mentions/languages';
import { mentionsAmong, type Mention } from '../../formats/mentions/mentions';
import { MovedProject, Project } from '../../formats/mentions/project';
import type { Spot } from '../../formats/mentions/spots';
import { Pace } from '../../system/pace';
import { pathOf, type Entry } from '../scan/entry';
import type { Scan } from '../scan/scan';
import { surroundingsOf } from '../scan/surroundings';
import type { FileSpots, SpotsRequest } from '../workers/mentions-task';
import type { FileLinks } from './link-index';
import { searchFiles, TOO_SLOW, type Search } from './search-files';

const FILES_PER_TASK = 256;

/** Why a file's mentions are only told. */
export type Barrier = 'hidden' | 'outside' | 'unparsed';

/** Its entry has the id -1 where the scan lacks the file. */
export type Mentioning = { entry: Entry } & ({ mentions: Mention[]; hash: string; barrier: Barrier | null } | { failure: string });

/** What the search for links has found. */
interface Links {
  tree: Tree;
  files: [Entry, FileLinks][];
  changed: Set<string>;
}

interface Listed {
  tree: Tree;
  looksAround: boolean;
  failure: string | undefined;
  project: Project;
  texts: Map<string, Entry>;
  mendable: Set<string>;
}

/** Both lists are in order. */
function unclaimed(spots: readonly Spot[], links: readonly Link[]): Spot[] {
  let next = 0;
  return spots.filter(({ start, written }) => {
    while ((links[next]?.reference.end ?? Infinity) <= start) next++;
    return (links[next]?.reference.start ?? Infinity) >= start + written.length;
  });
}

const indexCache = (): { index?: MentionIndex } => ({});

/** Where the names of moved files stand. What is read holds for as long as no further file moves, so typing a new name reads nothing. */
export class MentionIndex {
  private listed: Listed | undefined;
  private names = new Set<string>();
  private known = new Map<string, FileSpots>();
  private readForEveryWord = new Set<string>();

  private constructor(
    private readonly scan: Scan,
    private readonly encoding: string | null,
  ) {}

  static of(scan: Scan, encoding: string | null): MentionIndex {
    const cached = scan.cache.get(indexCache);
    if (cached.index?.encoding !== encoding) cached.index = new MentionIndex(scan, encoding);
    return cached.index;
  }

  /** The files with mentions that are not links as well. Without `looksAround`, only the files that may be mended are read. */
  async brokenBy(moves: readonly Move[], links: Links, search: Search, looksAround: boolean): Promise<Mentioning[]> {
    const pace = new Pace(search.signal);
    if (this.listed?.tree !== links.tree) this.names = new Set();
    for (const path of links.changed) this.known.delete(path);
    links.changed.clear();
    const listed = await this.list(links.tree, pace, looksAround);
    const moved = new MovedProject(listed.project, moves, new MovedTree(links.tree, moves).after);
    const exact = new Map(links.files.map(([entry, file]) => [pathOf(entry), file]));
    const linksIn = (path: string): readonly Link[] => {
      const file = exact.get(path);
      return file && 'links' in file ? file.links : [];
    };
    const known = await this.read(listed, moved, linksIn, search, pace);
    const pictureFolders = new Set<string>();
    for (const [path, file] of known) {
      if (file && 'spots' in file) for (const way of file.pictureFolders) pictureFolders.add(pathFrom(parentOf(path), way.split('/')));
    }

    const found: Mentioning[] = [];
    const [top = ''] = listed.project.tops;
    if (listed.failure !== undefined) {
      const folder = { path: parentOf(top), prefix: '', entries: [] };
      found.push({ entry: { id: -1, folder, name: baseName(top), kind: 'folder' }, failure: listed.failure });
    }
    await pace.run(
      inSteps([...listed.texts], ([path, entry]) => {
        const file = known.get(path);
        if (!file) return;
        const read = exact.get(path);
        const isUnparsed = read !== undefined && 'failure' in read;
        if ('failure' in file) return void (listed.mendable.has(path) && !isUnparsed && found.push({ entry, ...file }));
        const language = languageOf(file.name);
        const spots = unclaimed(file.spots, linksIn(path));
        const mentions = language ? mentionsAmong(spots, { path, language, pictureFolders }, moved) : [];
        if (mentions.length === 0) return;
        const isInside = [...this.scan.roots].some((root) => pathUnder(root, path) !== null);
        const barrier = isUnparsed ? 'unparsed' : listed.mendable.has(path) ? null : isInside ? 'hidden' : 'outside';
        found.push({ entry, mentions, hash: file.hash, barrier });
      }),
    );
    return found;
  }

  private async read(
    { texts }: Listed,
    moved: MovedProject,
    linksIn: (path: string) => readonly Link[],
    search: Search,
    pace: Pace,
  ): Promise<Map<string, FileSpots>> {
    if ([...moved.oldNames].some((name) => !this.names.has(name)))
      [this.names, this.known, this.readForEveryWord] = [moved.oldNames, new Map<string, FileSpots>(), new Set<string>()];
    // A later preview may put others in their place while this one is still reading.
    const { names, known, readForEveryWord, encoding } = this;
    const unread: SpotsRequest['files'] = [];
    await pace.run(
      inSteps([...texts], ([path, entry]) => {
        const everyWord = moved.leavesItsFolder(path);
        if (known.has(path) && (!everyWord || readForEveryWord.has(path))) return;
        const refusal = this.scan.door.refusalOf(entry);
        if (!refusal) unread.push({ path, everyWord, claimed: linksIn(path).flatMap(({ reference }) => [reference.start, reference.end]) });
        else known.set(path, languageOf(entry.name)?.lexer ? { failure: refusal.message } : null);
      }),
    );
    await searchFiles(unread, search, {
      filesPerTask: FILES_PER_TASK,
      prepare: (worker) => worker.prepare('findSpots', { names: [...names], files: [], encoding }),
      async read(files, worker) {
        const results = await worker.run('findSpots', { names: null, files, encoding });
        for (const [index, { path, everyWord }] of files.entries()) {
          known.set(path, results[index] ?? null);
          if (everyWord) readForEveryWord.add(path);
          else readForEveryWord.delete(path);
        }
      },
      onTooSlow: ({ path }) => known.set(path, { failure: TOO_SLOW }),
    });
    pace.throwIfCancelled();
    return known;
  }

  private async list(tree: Tree, pace: Pace, looksAround: boolean): Promise<Listed> {
    if (this.listed?.tree === tree && (this.listed.looksAround || !looksAround)) return this.listed;
    const { scan } = this;
    const { tops, entries, failure } = await surroundingsOf(scan, pace, looksAround);
    const roots = [...scan.roots].sort((a, b) => a.length - b.length);
    const all = new Map<string, Entry>();
    const take = (path: string, kind: Entry['kind']): void => {
      const [name, way = ''] = [
        baseName(path),
        [...roots, ...tops].map((root) => pathUnder(root, path)).find((under) => under !== null) ?? undefined,
      ];
      all.set(path, { id: -1, folder: { path: parentOf(path), prefix: way.slice(0, -name.length), entries: [] }, name, kind });
    };
    const mendable = new Set(tree.files());
    await pace.run(inSteps(entries, (entry) => take(pathOf(entry), entry.kind)));
    await pace.run(
      inSteps([...mendable], (path) => all.has(path) || take(path, tree.find(parentOf(path), baseName(path))?.kind ?? 'missing')),
    );
    await pace.run(
      inSteps(scan.entries, (entry) => {
        if (entry.kind === 'folder' || entry.kind === 'missing') return;
        all.set(pathOf(entry), entry);
        mendable.add(pathOf(entry));
      }),
    );
    const texts = new Map<string, Entry>();
    await pace.run(inSteps([...all], ([path, entry]) => entry.kind === 'file' && !namesOnlyMedia(entry.name) && texts.set(path, entry)));
    return (this.listed = { tree, looksAround, failure, project: new Project(tops, [...all.keys()]), texts, mendable });
  }
}
