export type EntryKind = 'file' | 'folder' | 'link' | 'special';

/** How the volume under a folder treats names. */
export interface NameRules {
  ignoresCase: boolean;
  /** Composed and decomposed accents are the same name. */
  ignoresComposition: boolean;
  /** Windows' reserved names and characters are refused. */
  likeWindows: boolean;
  /** It cannot hold a symbolic link. */
  refusesLinks?: true;
  /** What the limit of 255 counts. */
  lengthIn: 'bytes' | 'units';
}

/** One folder as it stands on the disk. */
export interface FolderView {
  names: readonly string[];
  kinds: readonly EntryKind[];
  rules: NameRules;
  writable: boolean;
  /** The entries that are locked in the Finder. */
  locked?: ReadonlySet<string>;
  /** Tells volumes apart. It takes a call, which few plans need. */
  device?: () => number | undefined;
}

/** Null for a folder that is not there or cannot be read. */
export type ViewFolder = (path: string) => FolderView | null;

/** Names with one key are one name to the volume. */
export function nameKey(name: string, rules: NameRules): string {
  const composed = rules.ignoresComposition ? name.normalize('NFC') : name;
  if (!rules.ignoresCase) return composed;
  // Letter by letter, as volumes do it: ß stays apart from ss.
  return composed.replace(/[a-z]+|[^\0-\x7f]/gu, (letters) => {
    const upper = letters.toUpperCase();
    return upper.length === letters.length ? upper : letters;
  });
}
