import { addTo } from '#shared/lists';
import { breaks, mendedText } from '../../formats/links/follow';
import type { Link } from '../../formats/links/route';
import type { MovedTree } from '../../formats/links/tree';
import { lookAt } from '../../system/contents/file-to-read';
import { pathOf, type Entry } from '../scan/entry';
import { sharedInode } from './late-edits';
import type { FileLinks } from './link-index';

function inodeAt(path: string): string {
  const stats = lookAt(path);
  return (stats && sharedInode(stats)) ?? '';
}

/** A file with names in two folders has one text, but its relative links start from either folder. */
export class HardLinks {
  private byInode: Map<string, [Entry, Link[]][]> | undefined;

  constructor(
    private readonly files: readonly [Entry, FileLinks][],
    private readonly moved: MovedTree,
  ) {}

  /** Another name of the file, for which its links would have to be mended in another way. Throws an `Unsayable`. */
  needingOtherText(path: string, links: readonly Link[]): Entry | undefined {
    const textOf = (link: Link): string => mendedText(link, this.moved, false);
    const own = new Map(links.map((link) => [link.reference.start, textOf(link)]));
    const mendsAny = links.some((link) => breaks(link, this.moved));
    const differs = (link: Link): boolean =>
      (own.get(link.reference.start) ?? (mendsAny ? link.reference.written : textOf(link))) !== textOf(link);
    return this.namesOf(path).find(([entry, theirs]) => pathOf(entry) !== path && theirs.some(differs))?.[0];
  }

  private namesOf(path: string): [Entry, Link[]][] {
    if (!this.byInode) {
      this.byInode = new Map();
      for (const [entry, file] of this.files) {
        const inode = 'links' in file && file.links.length > 0 && inodeAt(pathOf(entry));
        if (inode) addTo(this.byInode, inode, [entry, file.links]);
      }
    }
    return this.byInode.get(inodeAt(path)) ?? [];
  }
}
