import { isAbsolute } from 'node:path';
import { joinPath, parentOf } from '#shared/plan/names';
import { fs } from '../../system/fs';
import { fullPath, native } from '../../system/paths/paths';
import { decodeUtf8 } from '../../system/utf8';

/** What a repository's own data says about ignoring. */
export interface Repository {
  excludes: string;
  ignoresCase: boolean;
}

/** '' for what is no plain file or cannot be read: git goes on without it too. */
export function textIfThere(path: string): string {
  try {
    return fs.statSync(native(path)).isFile() ? decodeUtf8(fs.readFileSync(native(path))).replace(/^\ufeff/, '') : '';
  } catch {
    return '';
  }
}

const follow = (folder: string, path: string): string => fullPath(isAbsolute(path) ? path : joinPath(folder, path));

/** In a submodule or a second worktree, `.git` is a file that leads to the data. */
function dataFolderOf(top: string): string {
  const dotGit = joinPath(top, '.git');
  const linked = /^gitdir: (.+)/.exec(textIfThere(dotGit))?.[1];
  const own = linked === undefined ? dotGit : follow(top, linked);
  return follow(own, textIfThere(joinPath(own, 'commondir')).trim() || '.');
}

/** The last `ignorecase` of a `[core]` section. A key without a value is true. */
function ignoresCase(config: string): boolean {
  let [section, value] = ['', 'false'];
  for (const line of config.split('\n')) {
    const [, heading, setting = ''] = /^\s*(?:\[([^\]]*)\])?\s*([^#;]*)/.exec(line.toLowerCase()) ?? [];
    section = heading ?? section;
    const found = section === 'core' ? /^ignorecase\s*(?:=\s*"?(\w*)"?\s*)?$/.exec(setting) : null;
    if (found) value = found[1] ?? 'true';
  }
  return /^(?:true|yes|on|[1-9]\d*)$/.test(value);
}

export function readRepository(top: string): Repository {
  const data = dataFolderOf(top);
  return { excludes: textIfThere(joinPath(data, 'info/exclude')), ignoresCase: ignoresCase(textIfThere(joinPath(data, 'config'))) };
}

/** The folders from the top of the repository down to the parent of `folder`. None if it lies in no repository, or is the top of one. */
export function foldersFromTop(folder: string): string[] {
  const above: string[] = [];
  for (let path = folder; !fs.existsSync(native(joinPath(path, '.git'))); above.unshift((path = parentOf(path)))) {
    if (parentOf(path) === path) return [];
  }
  return above;
}
