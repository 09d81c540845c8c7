import { File, Files, Folder, FolderPlus, ListPlus, Plus, X, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import { parentOf } from '#shared/plan/names';
import { COMMANDS } from '#shared/protocol/commands';
import { addPaths, chooseSources, removeSources } from '../job/change-sources';
import { useSources, type Source } from '../job/sources';
import { folderLabel } from '../text/format';
import { spellOut } from '../text/hidden-characters';
import { Button, IconButton } from '../ui/Button';
import { keyLabel } from '../ui/keys';
import { Menu, MenuGroup, MenuItem } from '../ui/Menu';
import { attempt } from '../ui/notices';
import { openDialog } from '../ui/open-dialog';
import { useSettings } from '../ui/settings';
import { PathListDialog } from './PathListDialog';
import './sources.css';

/** More sources of one kind than this share a chip. */
const MAX_CHIPS = { folders: 6, files: 2 };
const MAX_PATHS_IN_TOOLTIP = 12;

function Chip({ icon: Icon, label, members }: { icon: LucideIcon; label: string; members: Source[] }): ReactNode {
  const paths = members.slice(0, MAX_PATHS_IN_TOOLTIP).map(({ path }) => spellOut(path));
  const remove = (): void => {
    const gone = new Set(members);
    removeSources((source) => gone.has(source));
  };
  return (
    <li className="chip" title={paths.join('\n') + (members.length > paths.length ? '\n…' : '')}>
      <Icon />
      <bdi className="clip">{label}</bdi>
      <IconButton icon={X} label={`Remove ${label}`} onClick={remove} />
    </li>
  );
}

export function SourceChips(): ReactNode {
  const sources = useSources((state) => state.sources);
  const folders = sources.filter(({ isFolder }) => isFolder);
  const files = sources.filter(({ isFolder }) => !isFolder);
  const each = (icon: LucideIcon, members: Source[]): ReactNode =>
    members.map((source) => <Chip key={source.path} icon={icon} label={folderLabel(source.path)} members={[source]} />);
  return (
    <ul className="chips" aria-label="Sources">
      {folders.length > MAX_CHIPS.folders ? (
        <Chip icon={Folder} label={counted(folders.length, 'folder')} members={folders} />
      ) : (
        each(Folder, folders)
      )}
      {files.length > MAX_CHIPS.files ? <Chip icon={Files} label={counted(files.length, 'file')} members={files} /> : each(File, files)}
    </ul>
  );
}

export function AddSourceMenu(): ReactNode {
  const recentFolders = useSettings((settings) => settings.recentFolders);
  return (
    <Menu
      trigger={
        <Button look="quiet" icon={Plus}>
          Add
        </Button>
      }
    >
      <MenuGroup>
        <MenuItem
          icon={FolderPlus}
          label="Folder…"
          aside={keyLabel(COMMANDS.addFolders.keys)}
          onSelect={() => attempt(chooseSources('folders'))}
        />
        <MenuItem icon={Files} label="Files…" aside={keyLabel(COMMANDS.addFiles.keys)} onSelect={() => attempt(chooseSources('files'))} />
        <MenuItem icon={ListPlus} label="Files from a list…" onSelect={() => openDialog(PathListDialog)} />
      </MenuGroup>
      {recentFolders.length > 0 && (
        <MenuGroup label="Recent folders">
          {recentFolders.map((path) => (
            <MenuItem
              key={path}
              icon={Folder}
              label={folderLabel(path)}
              aside={spellOut(parentOf(path))}
              onSelect={() => attempt(addPaths([path]))}
            />
          ))}
        </MenuGroup>
      )}
    </Menu>
  );
}
