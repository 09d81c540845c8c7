import { FolderInput } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { droppedPaths } from '../bridge/desktop';
import { dropStartsAnew } from '../job/change-sources';
import { attempt, notify } from '../ui/notices';
import { receiveDrop } from './dropped-table';

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** Makes the whole window take folders and files, but for parts marked `data-takes-files`, which take them themselves. */
export function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const isOurs = ({ target }: DragEvent): boolean => !(target instanceof Element && target.closest('[data-takes-files]'));
    const over = (event: DragEvent): void => {
      if (!carriesFiles(event)) return;
      event.preventDefault();
      setOver(isOurs(event));
    };
    const leave = (event: DragEvent): void => {
      if (event.relatedTarget === null) setOver(false);
    };
    const drop = (event: DragEvent): void => {
      setOver(false);
      if (!carriesFiles(event)) return;
      event.preventDefault();
      if (!isOurs(event)) return;
      const paths = droppedPaths(event.dataTransfer);
      if (paths.length > 0) attempt(receiveDrop(paths));
      else notify({ topic: 'error', tone: 'error', text: 'Only files and folders that are on a disk can be dropped here.' });
    };
    const listening = new AbortController();
    addEventListener('dragover', over, { signal: listening.signal });
    addEventListener('dragleave', leave, { signal: listening.signal });
    addEventListener('drop', drop, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    isOver && (
      <div className="drop-veil">
        <p>
          <FolderInput /> {dropStartsAnew() ? 'Drop to start a new batch' : 'Drop to add'}
        </p>
      </div>
    )
  );
}
