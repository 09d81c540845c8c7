/** Where volumes are mounted, and what each calls itself. Device numbers and drive letters change between plug-ins, and these ids do not. */
import { execFileSync } from 'node:child_process';
import { parentOf } from '#shared/plan/names';
import { fs } from '../fs';
import { isMac, isWindows } from '../platform';

interface VolumeIdentity {
  /** A file system's UUID or serial number, or a share's address. Null where the system gives none. */
  id: string | null;
  label: string;
  /** It keeps no modes and may round times. Its id is short, and some cameras give the same one to every card. */
  likeFat: boolean;
}

/** The mounts of one moment. */
export interface Mounts {
  /** The top folder of the volume that a path is on, or would be on if it existed. */
  pointOf(path: string): string;
  identify(point: string): VolumeIdentity;
  /** Where a disk can have been plugged in. */
  diskPoints(): string[];
  /** Whether a folder's modified time moves when a file comes or goes. Windows leaves it alone on FAT. */
  timesFolders: boolean;
}

export interface Mount {
  point: string;
  source: string;
  type: string;
  /** The folder of the file system that is seen there. It is not `/` for a bind mount or a subvolume. */
  root: string;
}

type Names = Pick<VolumeIdentity, 'id' | 'label'>;

const TOOL_TIMEOUT_MS = 5000;
const LIKE_FAT = /^(?:vfat|msdos|exfat|fuseblk|ntfs3?|cifs|smb3|smbfs|vboxsf)$/;
const SHARE = /^\/\/|:/;
const NAMELESS: Names = { id: null, label: '' };

function orElse<Value>(ask: () => Value, otherwise: Value): Value {
  try {
    return ask();
  } catch {
    return otherwise;
  }
}

const outputOf = (program: string, ...args: string[]): string =>
  orElse(() => execFileSync(program, args, { encoding: 'utf8', timeout: TOOL_TIMEOUT_MS, stdio: ['ignore', 'pipe', 'ignore'] }), '');

/** Reads /proc/self/mountinfo, which spells a space as `\040`. */
export function parseLinuxMounts(table: string): Mount[] {
  const plain = (field = ''): string => field.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));
  return table.split('\n').flatMap((line) => {
    const fields = line.split(' ');
    const [type, source] = fields.slice(fields.indexOf('-') + 1);
    return fields.includes('-') ? [{ point: plain(fields[4]), source: plain(source), type: plain(type), root: plain(fields[3]) }] : [];
  });
}

/** How macOS 13 names a FAT, exFAT or NTFS disk, whose type it gives as `lifs`: `exfat://disk4s1/CARD`. */
const DISK_AS_ADDRESS = /^(msdos|exfat|ntfs):\/\/(disk\d\w*)/;

/** Reads what `mount` prints on macOS. */
export const parseMacMounts = (table: string): Mount[] =>
  [...table.matchAll(/^(.*?) on (\/.*) \(([^(),]*)[^()]*\)$/gm)].map(([, source = '', point = '', type = '']) => {
    const [, trueType = type, device] = DISK_AS_ADDRESS.exec(source) ?? [];
    return { point, source: device ? `/dev/${device}` : source, type: trueType, root: '/' };
  });

/** Both blkid and udev spell a byte that a name cannot hold as `\x20`. */
const unescaped = (name: string): string => name.replace(/\\x([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** The device itself is asked if this user may read it. Otherwise udev's links tell. */
function namesOnLinux(source: string): Names {
  const isReadable = orElse(() => (fs.accessSync(source, fs.constants.R_OK), true), false);
  const probed = isReadable ? outputOf('/sbin/blkid', '--probe', '--output', 'udev', source) : '';
  const linkTo = (folder: string): string | undefined =>
    fs.readdirSync(folder).find((name) => orElse(() => fs.realpathSync(`${folder}/${name}`) === fs.realpathSync(source), false));
  const ask = (field: string, folder: string): string =>
    unescaped(new RegExp(`^ID_FS_${field}_ENC=(.*)$`, 'm').exec(probed)?.[1] ?? orElse(() => linkTo(folder), undefined) ?? '');
  return { id: ask('UUID', '/dev/disk/by-uuid') || null, label: ask('LABEL', '/dev/disk/by-label') };
}

/** Reads what `diskutil info -plist` prints. */
export function namesInPlist(plist: string): Names {
  const valueOf = (key: string): string => new RegExp(`<key>${key}</key>\\s*<string>([^<]*)`).exec(plist)?.[1] ?? '';
  const label = valueOf('VolumeName').replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
  return { id: valueOf('VolumeUUID') || null, label };
}

const isDevice = ({ source }: Mount): boolean => source.startsWith('/dev/') && source !== '/dev/fuse';
/** Some cameras leave the serial number at zero. */
const unlessBlank = (id: string | null): string | null => (id === null || /^[0-]*$/.test(id) ? null : id);

function identityOf(mount: Mount): VolumeIdentity {
  const { source, type, root } = mount;
  const ofDevice = (): Names => (isMac ? namesInPlist(outputOf('/usr/sbin/diskutil', 'info', '-plist', source)) : namesOnLinux(source));
  const names = isDevice(mount) ? ofDevice() : SHARE.test(source) ? { id: source, label: '' } : NAMELESS;
  const id = unlessBlank(names.id);
  return { id: id === null || root === '/' ? id : id + root, label: names.label, likeFat: LIKE_FAT.test(type) };
}

/** The system's mounts, of which a later one hides an earlier one at the same place. */
export function mountTable(): Mount[] {
  if (isWindows) return [];
  return isMac
    ? parseMacMounts(outputOf('/sbin/mount'))
    : orElse(() => parseLinuxMounts(fs.readFileSync('/proc/self/mountinfo', 'utf8')), []);
}

/** The deepest of these folders that is the path or holds it. Failing that, the path's root. */
export function deepestAbove(folders: { has(folder: string): boolean }, path: string): string {
  let folder = path;
  while (!folders.has(folder) && parentOf(folder) !== folder) folder = parentOf(folder);
  return folder;
}

/** On Windows, what Node gives as the device is the volume's serial number. */
const windowsMounts: Mounts = {
  pointOf: (path) => deepestAbove(new Set(), path),
  identify(point) {
    if (point.startsWith('//')) return { id: point.toLowerCase(), label: '', likeFat: true };
    const serial = BigInt.asUintN(
      32,
      orElse(() => fs.statSync(point, { bigint: true }).dev, 0n),
    );
    const digits = serial.toString(16).toUpperCase().padStart(8, '0');
    return { id: unlessBlank(`${digits.slice(0, 4)}-${digits.slice(4)}`), label: '', likeFat: true };
  },
  timesFolders: false,
  diskPoints: () => [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:/`).filter((root) => fs.existsSync(root)),
};

export function readMounts(): Mounts {
  if (isWindows) return windowsMounts;
  const table = new Map(mountTable().map((mount) => [mount.point, mount]));
  return {
    pointOf: (path) => deepestAbove(table, path),
    identify: (point) => identityOf(table.get(point) ?? { point, source: '', type: '', root: '/' }),
    timesFolders: true,
    diskPoints: () => [...table.values()].filter((mount) => isDevice(mount) && mount.type !== 'squashfs').map(({ point }) => point),
  };
}
