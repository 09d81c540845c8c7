/** What kind of volume a folder lies on. */
import { execFileSync } from 'node:child_process';
import type { NameRules } from '#shared/plan/folder-view';
import { pathUnder } from '#shared/plan/names';
import { realDisk, type Disk } from '../io/disk';
import { deepestAbove, mountTable } from '../native/mounts';
import { isMac, isWindows } from '../platform';
import { resolvedPath } from './real-paths';

/** Linux's numbers for kinds of file system. */
const FUSE = 0x65735546;
const SMB = [0x517b, 0xff534d42, 0xfe534d42];
/** FAT and exFAT. */
const FAT = [0x4d44, 0x2011bab0];
/** With NTFS. FUSE often stands for one of them. */
const WINDOWS_VOLUMES = [...FAT, 0x7366746e, ...SMB, FUSE];
/** NFS, 9P (WSL's drives), Ceph, two kinds of AFS, Lustre and VirtualBox. FUSE stands for sshfs, rclone and their kin. */
const REMOTE_VOLUMES = [0x6969, 0x01021997, 0x00c36400, 0x5346414f, 0x6b414653, 0x0bd00bd0, 0x786f4256, ...SMB, FUSE];
/** ext4, XFS, Btrfs, F2FS and tmpfs. */
const TIMED_VOLUMES = [0xef53, 0x58465342, 0x9123683e, 0xf2f52010, 0x01021994];
const MOUNT_TIMEOUT_MS = 5000;

const isWindowsVolume = (disk: Disk, folder: string): boolean =>
  isWindows || (!isMac && WINDOWS_VOLUMES.includes(disk.volume(folder).type));

/** Whether each entry that comes or goes moves the folder's change time, by this computer's own clock. */
export const keepsFolderTimes = (disk: Disk, folder: string): boolean =>
  !isWindows && !isMac && TIMED_VOLUMES.includes(disk.volume(folder).type);

/** A guess, for a folder that has no name to try it with. */
export const usuallyIgnoresCase = (disk: Disk, folder: string): boolean => isMac || isWindowsVolume(disk, folder);

/** For a folder that ignores case. Of the disks that Linux mounts through FUSE, exFAT does, and NTFS, which has links, does not. */
function refusesLinks(disk: Disk, folder: string): boolean {
  const { type } = disk.volume(folder);
  if (type !== FUSE) return FAT.includes(type);
  const types = new Map(mountTable().map((mount) => [mount.point, mount.type]));
  return types.get(deepestAbove(types, folder)) === 'fuseblk';
}

export function nameRulesOf(disk: Disk, folder: string, ignoresCase: boolean, answersToOtherAccents: () => boolean): NameRules {
  const likeWindows = isWindows || (ignoresCase && isWindowsVolume(disk, folder));
  const ignoresComposition = isMac || (ignoresCase && !likeWindows && answersToOtherAccents());
  const rules: NameRules = { ignoresCase, ignoresComposition, likeWindows, lengthIn: likeWindows || isMac ? 'units' : 'bytes' };
  return likeWindows && !isWindows && refusesLinks(disk, folder) ? { ...rules, refusesLinks: true } : rules;
}

/** `table` is what `mount` prints on macOS, where the kinds of file system have no fixed numbers. */
export function isRemoteInMountTable(table: string, folder: string): boolean {
  const [deepest] = [...table.matchAll(/^.*? on (\/.*) \(([^()]*)\)$/gm)]
    .map(([, point = '', flags = '']) => ({ point, isLocal: flags.split(', ').includes('local') }))
    .filter(({ point }) => point === folder || pathUnder(point, folder) !== null)
    .sort((a, b) => b.point.length - a.point.length);
  return deepest?.isLocal === false;
}

/** Whether files may change there without this system hearing of it. So it is, where that cannot be told. */
export function isRemote(folder: string): boolean {
  // A mapped drive resolves to its share, and a virtual one to nothing.
  if (isWindows) return resolvedPath(folder)?.startsWith('//') ?? true;
  try {
    if (isMac) return isRemoteInMountTable(execFileSync('/sbin/mount', { encoding: 'utf8', timeout: MOUNT_TIMEOUT_MS }), folder);
    return REMOTE_VOLUMES.includes(realDisk.volume(folder).type);
  } catch {
    return true;
  }
}
