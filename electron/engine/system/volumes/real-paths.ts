import { nameKey, type NameRules } from '#shared/plan/folder-view';
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import { realDisk } from '../io/disk';
import { fs } from '../fs';
import { fullPath, native } from '../paths/paths';
import { isLinux, isMac, isWindows } from '../platform';
import { decodeUtf8 } from '../utf8';

const ANY_CASE: NameRules = { ignoresCase: true, ignoresComposition: false, likeWindows: false, lengthIn: 'bytes' };
const ANY_FORM: NameRules = { ...ANY_CASE, ignoresComposition: true };

/** The system's answer. Null where it has none, or one that leads nowhere, as on RAM disks and some mounts. */
export function resolvedPath(path: string): string | null {
  try {
    const real = fullPath(decodeUtf8(fs.realpathSync.native(native(path), 'buffer')));
    return real === path || realDisk.look(real) ? real : null;
  } catch {
    return null;
  }
}

const inOtherCase = (name: string): string => (nameKey(name, ANY_CASE) === name ? name.toLowerCase() : nameKey(name, ANY_CASE));

/** Gives the listed name for one that the folder answers to. */
function spellerOf(folder: string): (name: string) => string | undefined {
  const { names } = realDisk.list(folder);
  const listed = new Set(names);
  let byKey: Map<string, string> | undefined;
  return (name) => {
    if (listed.has(name)) return name;
    byKey ??= new Map([ANY_FORM, ANY_CASE].flatMap((rules) => names.map((entry) => [nameKey(entry, rules), entry] as const)));
    return byKey.get(nameKey(name, ANY_CASE)) ?? byKey.get(nameKey(name, ANY_FORM));
  };
}

/** Paths as the disk spells them. Each folder is looked at once, so an instance is good for one moment only. */
export class RealPaths {
  private readonly followed = new Map<string, string>();
  private readonly spelt = new Map<string, string>();
  /** Null for a folder that knows each entry by one name only. */
  private readonly spellers = new Map<string, ReturnType<typeof spellerOf> | null>();

  /** With every link followed, where the system can. Throws if nothing is there. */
  follow(path: string): string {
    let real = this.followed.get(path);
    if (real === undefined) {
      const resolved = resolvedPath(path);
      if (resolved === null) fs.statSync(native(path));
      // Linux answers in the spelling that it was asked in.
      real = resolved !== null && !isLinux ? resolved : this.respell(resolved ?? path);
      this.followed.set(path, real);
    }
    return real;
  }

  /** The path of an entry that exists. If it is a link, it stays one. */
  entry(path: string): string {
    const folder = this.follow(parentOf(path));
    return joinPath(folder, this.nameIn(folder, baseName(path)));
  }

  private respell(path: string): string {
    if (parentOf(path) === path) return path;
    let spelt = this.spelt.get(path);
    if (spelt === undefined) {
      const folder = this.respell(parentOf(path));
      this.spelt.set(path, (spelt = joinPath(folder, this.nameIn(folder, baseName(path)))));
    }
    return spelt;
  }

  private nameIn(folder: string, name: string): string {
    try {
      if (!this.spellers.has(folder)) {
        const other = inOtherCase(name);
        if (other === name && !isMac && !isWindows) return name;
        this.spellers.set(folder, isMac || isWindows || realDisk.look(joinPath(folder, other)) ? spellerOf(folder) : null);
      }
      const speller = this.spellers.get(folder);
      return speller ? (speller(name) ?? longNameOf(joinPath(folder, name))) : name;
    } catch {
      // A folder may let people through that it does not let list it.
      this.spellers.set(folder, null);
      return name;
    }
  }
}

/** For a short name such as `HOLIDA~1.JPG`, which no listing has. */
const longNameOf = (path: string): string => baseName(realDisk.look(path)?.isSymbolicLink() ? path : (resolvedPath(path) ?? path));

export const realPath = (path: string): string => new RealPaths().follow(path);
