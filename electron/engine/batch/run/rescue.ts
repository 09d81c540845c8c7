import { baseName } from '#shared/plan/names';
import type { Edit } from '#shared/plan/plan';
import { Versions } from '../history/versions';
import { blocksOf } from '../../system/io/bytes';
import { makePrivateFolder, PrivateFile } from '../../system/io/files';
import { flushAll } from '../../system/io/flushes';
import type { Work } from '../steps/work';

/** Leaves room in a name of 255 bytes for a number in front. */
const NAME_CHARS = 60;

/** Saves what a file held before an edit as a plain file, and gives its path. Null if there was no file. */
export async function rescue(work: Work, folder: string, edit: Edit, number: number): Promise<string | null> {
  const { disk } = work;
  const source = new Versions(edit, work.stored).before();
  if (!source) return null;
  const path = `${folder}/${number + 1}-${[...baseName(edit.path)].slice(-NAME_CHARS).join('')}`;
  await makePrivateFolder(disk, folder);
  if (disk.look(path)) disk.remove(path);
  await new PrivateFile(disk, path).write((file) => {
    for (const block of blocksOf(source)) file.append(block);
  });
  await flushAll(disk, [path], 'file');
  await flushAll(disk, [folder], 'folder');
  return path;
}
