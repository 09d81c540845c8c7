/**
 * What undo and redo should do, worked out on files that have an identity. It shares nothing with the engine, which knows only paths.
 * A file is `{ path, content }`, and a step is one file before and after a batch, with null for no file.
 */
import { isDeepStrictEqual as same } from 'node:util';

const under = (path, folder) => path.startsWith(`${folder}/`);

/** `folders` holds `[from, to]`, both as they were before the batch and outermost first, with only the last name differing. */
function throughFolders(path, folders) {
  const parts = path.split('/');
  const renamed = parts.map((part, index) => {
    const move = folders.find(([from]) => from === parts.slice(0, index + 1).join('/'));
    return move ? move[1].split('/').at(-1) : part;
  });
  return renamed.join('/');
}

export class HistoryModel {
  files = new Map();
  batches = new Map();
  lastId = 0;

  constructor(tree) {
    for (const [path, content] of Object.entries(tree)) this.files.set(++this.lastId, { path, content });
  }

  get tree() {
    return Object.fromEntries([...this.files.values()].map(({ path, content }) => [path, content]));
  }

  /** Notes a batch from the rows of its preview. Only a file that they say is edited or made takes its bytes from `tree`. */
  apply(id, rows, tree, { copies }) {
    const folders = rows.filter(({ isFolder }) => isFolder).map(({ path, newPath }) => [path, newPath]);
    const steps = [];
    for (const [key, before] of this.files) {
      const row = rows.find(({ path }) => path === before.path);
      if (!row || row.pieces > 0) continue;
      const path = row.newPath ?? row.path;
      const after = { path, content: row.edits > 0 ? tree[path] : before.content };
      steps.push(copies ? { key: ++this.lastId, before: null, after, original: { key, ...before } } : { key, before, after });
    }
    if (rows.some(({ pieces }) => pieces > 0)) {
      const known = this.tree;
      for (const path of Object.keys(tree).filter((path) => !(path in known)))
        steps.push({ key: ++this.lastId, before: null, after: { path, content: tree[path] } });
    }
    const folderOf = ([from]) => [...this.files].filter(([, { path }]) => under(path, from)).map(([key]) => key);
    this.batches.set(id, { id, steps, folders, inFolders: folders.flatMap(folderOf), isApplied: false });
    this.replay('redo', id);
  }

  /** Throws where that would take a file that is not as the batch left it, or overwrite one. */
  replay(action, id, isTaken = () => true) {
    const batch = this.batches.get(id);
    const folders = action === 'redo' ? batch.folders : batch.folders.map(([from]) => [throughFolders(from, batch.folders), from]);
    for (const step of batch.steps.filter(isTaken)) {
      const [from, to] = action === 'redo' ? [step.before, step.after] : [step.after, step.before];
      const now = this.files.get(step.key) ?? null;
      const isEdited = !from || !to || !same(from.content, to.content);
      if (now?.path !== from?.path || (isEdited && !same(now, from)))
        throw new Error(`${action} ${id} found ${now?.path} for ${from?.path}`);
      if (step.original && !same({ key: step.original.key, ...this.files.get(step.original.key) }, step.original))
        throw new Error(`${action} ${id} lacks the original ${step.original.path}`);
      if (to) this.files.set(step.key, { path: to.path, content: isEdited ? to.content : now.content });
      else this.files.delete(step.key);
    }
    for (const [key, file] of this.files) this.files.set(key, { ...file, path: throughFolders(file.path, folders) });
    if (Object.keys(this.tree).length < this.files.size) throw new Error(`${action} ${id} overwrote a file`);
    batch.isApplied = action === 'redo';
  }

  /** Whether two batches have anything in common: a file, a path, or a folder that one of them renames. */
  areRelated(firstId, secondId) {
    const [first, second] = [firstId, secondId].map((id) => {
      const { steps, folders, inFolders } = this.batches.get(id);
      const paths = steps.flatMap(({ before, after, original }) => [before, after, original].flatMap((file) => file?.path ?? []));
      return {
        keys: [...inFolders, ...steps.flatMap(({ key, original }) => [key, original?.key ?? key])],
        paths: [...paths, ...folders.flat()],
      };
    });
    const meet = (a, b) => a === b || under(a, b) || under(b, a);
    return first.keys.some((key) => second.keys.includes(key)) || first.paths.some((a) => second.paths.some((b) => meet(a, b)));
  }
}
