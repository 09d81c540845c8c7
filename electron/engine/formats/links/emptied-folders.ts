import { parentOf, pathUnder } from '#shared/plan/names';

/** The folders whose files all go to one other folder, each as deep in it as before, and that folder. A given folder is never one. */
export function emptiedFolders(
  files: readonly string[],
  after: (path: string) => string,
  isGiven: (folder: string) => boolean,
): Map<string, string> {
  /** Null where its files go different ways. */
  const goals = new Map<string, string | null>();
  const seen = new Set<string>();
  for (const file of files) {
    let [from, to] = [parentOf(file), parentOf(after(file))];
    for (; !seen.has(`${from}\0${to}`) && parentOf(from) !== from; [from, to] = [parentOf(from), parentOf(to)]) {
      seen.add(`${from}\0${to}`);
      if (isGiven(from)) break;
      goals.set(from, goals.has(from) ? null : to);
    }
  }
  const emptied = new Map<string, string>();
  for (const [from, to] of goals) if (to !== null && to !== after(from) && pathUnder(after(from), to) === null) emptied.set(from, to);
  return emptied;
}
