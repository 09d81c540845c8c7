import { parentOf } from './names';
import type { Problem } from './notes';
import type { MoveRequest } from './plan';

export interface Place {
  /** The full path of the entry's folder, and the way to it from the given folder: '' or ending with `/`. */
  folder: string;
  prefix: string;
  name: string;
  isFolder: boolean;
}

const OUTSIDE: Problem = { code: 'outside-folder', message: 'The new path leaves the given folder.' };

/** Reads a rule's result, a path from the given folder. As far as it repeats the old path, it follows those folders' own renames. */
export function moveRequestFor({ folder, prefix, name, isFolder }: Place, newPath: string): MoveRequest | Problem {
  if (newPath.startsWith(prefix) && !newPath.includes('/', prefix.length)) {
    return { folder, name, isFolder, base: folder, to: newPath.slice(prefix.length) };
  }
  if (newPath.startsWith('/')) return OUTSIDE;
  const folders = newPath.split('/');
  const newName = folders.pop() ?? '';
  const way: string[] = [];
  for (const part of folders) {
    if (part === '..' && way.pop() === undefined) return OUTSIDE;
    if (part !== '..' && part !== '.') way.push(part);
  }
  const oldWay = prefix.split('/').slice(0, -1);
  let shared = 0;
  while (shared < oldWay.length && oldWay[shared] === way[shared]) shared++;
  const base = oldWay.slice(shared).reduce(parentOf, folder);
  return { folder, name, isFolder, base, to: [...way.slice(shared), newName].join('/') };
}
