import type { Facts, RuleFile, Stack } from '#shared/rules/core/types';
import type { Entry } from '../scan/entry';

/** Files on their way to a worker. Names travel as one string, which is copied far faster than many. */
export interface FileBatch {
  folders: { path: string; prefix: string; count: number }[];
  names: string;
  folderIndexes: number[];
  facts: Facts[] | null;
}

export interface BatchFile extends RuleFile {
  name: string;
}

const NO_FACTS: Facts = {};

export function packFiles(entries: readonly Entry[], facts: Facts[] | null): FileBatch {
  const batch: FileBatch = { folders: [], names: entries.map((entry) => entry.name).join('\0'), folderIndexes: [], facts };
  let run: FileBatch['folders'][number] | undefined;
  entries.forEach(({ folder, kind }, index) => {
    if (run?.path !== folder.path || run.prefix !== folder.prefix)
      batch.folders.push((run = { path: folder.path, prefix: folder.prefix, count: 0 }));
    run.count++;
    if (kind === 'folder') batch.folderIndexes.push(index);
  });
  return batch;
}

export function unpackFiles(batch: FileBatch): BatchFile[] {
  const names = batch.names.split('\0');
  const files: BatchFile[] = [];
  for (const { path, prefix, count } of batch.folders) {
    for (let left = count; left > 0; left--) {
      const name = names[files.length] ?? '';
      files.push({ name, path: prefix + name, folder: path, isFolder: false, facts: batch.facts?.[files.length] ?? NO_FACTS });
    }
  }
  for (const index of batch.folderIndexes) (files[index] as BatchFile).isFolder = true;
  return files;
}

/** For each rule's id, the indexes in the batch of the files that it changed, and the rows of its table that matched. */
export type FilesByRule = Map<string, { files: number[]; rows: Set<number> }>;

export function creditRules(stack: Stack, byRule: FilesByRule, index: number): void {
  const creditOf = (id: string): { files: number[]; rows: Set<number> } => {
    const credit = byRule.get(id) ?? { files: [], rows: new Set() };
    byRule.set(id, credit);
    return credit;
  };
  for (const id of stack.takeActiveRules()) creditOf(id).files.push(index);
  stack.takeMatchedRows((id, row) => creditOf(id).rows.add(row));
}
