import type { Ignore } from 'ignore';
import { joinPath } from '#shared/plan/names';
import { readWhole } from '../system/bytes';
import { realDisk, type Listing } from '../system/disk';
import { decodeUtf8 } from '../system/utf8';

/** The `.gitignore` files in force in a folder, the innermost first. */
export interface Ignores {
  patterns: Ignore;
  /** The length of the way from the given folder to this file's. */
  prefixLength: number;
  outer: Ignores | null;
}

export const hasGitignore = ({ names, kinds }: Listing): boolean => kinds[names.indexOf('.gitignore')] === 'file';

export async function readIgnores(folder: string, prefix: string, outer: Ignores | null): Promise<Ignores> {
  const { default: ignore } = await import('ignore');
  const text = decodeUtf8(readWhole(realDisk, joinPath(folder, '.gitignore'))).replace(/^\ufeff/, '');
  return { patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text), prefixLength: prefix.length, outer };
}

export function isIgnored(ignores: Ignores | null, relativePath: string, isFolder: boolean): boolean {
  for (let level = ignores; level; level = level.outer) {
    const { ignored, unignored } = level.patterns.test(relativePath.slice(level.prefixLength) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}
