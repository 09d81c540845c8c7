/**
 * Whether a file may be read. OneDrive, iCloud and Dropbox list files whose bytes are only in the cloud, and the first read of
 * one downloads all of it. So whoever is about to read a file that the person did not single out asks here first.
 */
import type { EntryKind } from '#shared/plan/folder-view';
import { baseName, parentOf, joinPath } from '#shared/plan/names';
import type { Note } from '#shared/plan/notes';
import { systemCall } from '../native/calls';
import { resolvedPath } from '../volumes/real-paths';

/** A file as a listing gives it. */
export interface ListedFile {
  folder: { path: string };
  name: string;
  kind: EntryKind | 'missing';
}

export interface Refusal extends Note<'in-cloud'> {
  /** How much a read would download. */
  bytes: number;
}

export const isRefusal = (note: Note | undefined): note is Refusal => note?.code === 'in-cloud' && 'bytes' in note;

const IN_CLOUD = { code: 'in-cloud', message: 'It is only in the cloud, and would have to be downloaded.' } as const;
const ICLOUD_STUB: Note<'cloud-stub'> = {
  code: 'cloud-stub',
  message: 'It stands for a file that is only in iCloud. Download that file in the Finder to include it.',
};
const NONE: ReadonlyMap<string, number> = new Map();

/** Before macOS 14, iCloud puts `.NAME.icloud` in such a file's place. It holds none of the file, and no read brings the file back. */
export const stubNoteOf = (name: string): Note | null => (name.endsWith('.icloud') && /^\..+\.icloud$/s.test(name) ? ICLOUD_STUB : null);

/** It asks the system once for each folder, and only when one of its files is to be read. So keep it no longer than a listing. */
export class Door {
  private readonly sizesByFolder = new Map<string, ReadonlyMap<string, number>>();

  constructor(private readonly mayDownload = false) {}

  /** False where `refusalOf` is null for every file, so that a long list need not be gone through. */
  get mayRefuse(): boolean {
    return !this.mayDownload && systemCall('cloudFiles') !== null;
  }

  /** Why the file must not be read, or null. */
  refusalOf(file: ListedFile): Refusal | null {
    const bytes = this.mayDownload ? undefined : this.bytesInCloud(file);
    return bytes === undefined ? null : { ...IN_CLOUD, bytes };
  }

  refusalAt(path: string, kind: EntryKind = 'file'): Refusal | null {
    return this.refusalOf({ folder: { path: parentOf(path) }, name: baseName(path), kind });
  }

  /** For a program that reads whole folders. */
  refusesAnyIn(folder: string): boolean {
    return !this.mayDownload && this.cloudFilesIn(folder).size > 0;
  }

  /** Undefined for a file that is on this computer. A link stands for what it leads to. */
  private bytesInCloud({ folder, name, kind }: ListedFile): number | undefined {
    if (kind === 'file') return this.cloudFilesIn(folder.path).get(name);
    const target = kind === 'link' && systemCall('cloudFiles') ? resolvedPath(joinPath(folder.path, name)) : null;
    return target === null ? undefined : this.cloudFilesIn(parentOf(target)).get(baseName(target));
  }

  private cloudFilesIn(folder: string): ReadonlyMap<string, number> {
    let sizes = this.sizesByFolder.get(folder);
    if (!sizes) {
      try {
        sizes = systemCall('cloudFiles')?.(folder) ?? NONE;
      } catch {
        // A folder may let its files be read and not let itself be listed.
        sizes = NONE;
      }
      this.sizesByFolder.set(folder, sizes);
    }
    return sizes;
  }
}
