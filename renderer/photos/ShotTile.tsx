import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { TAKEN_SOURCES } from '#shared/media/taken';
import { baseName, parentOf, splitName } from '#shared/plan/names';
import type { Shot } from '#shared/protocol/media';
import { NOTE_LABELS } from '../changes/note-labels';
import { spellOut } from '../text/hidden-characters';
import { Visible } from '../text/Visible';
import { exactClock } from './clock-text';
import { Thumbnail } from './Thumbnail';

export function ShotTile({ shot: { row, companions, taken }, onTick }: { shot: Shot; onTick: () => void }): ReactNode {
  const newPath = row.ticked ? row.newRelativePath : null;
  const newFolder = newPath !== null && parentOf(newPath) !== parentOf(row.relativePath) ? `${parentOf(newPath)}/` : null;
  const trouble = row.status === 'problem' || row.status === 'skipped' ? row.note : null;
  return (
    <>
      <div className="tile-picture">
        <Thumbnail path={row.path} />
        <span className="tile-tick" aria-hidden onClick={onTick}>
          {row.ticked && <Check />}
        </span>
        {companions.length > 0 && (
          <span className="tile-companions clip" title={spellOut(companions.join(', '))}>
            + {spellOut(companions.map((name) => splitName(name, false).ext.toUpperCase()).join(' '))}
          </span>
        )}
      </div>
      <bdi className="clip muted" title={spellOut(row.relativePath)}>
        <Visible text={baseName(row.path)} />
      </bdi>
      {trouble ? (
        <span className="clip error-text" title={spellOut(trouble.message)}>
          {NOTE_LABELS[trouble.code]}
        </span>
      ) : (
        <bdi className="clip tile-new" title={spellOut(newPath ?? '')}>
          {newPath !== null && <Visible text={baseName(newPath)} />}
        </bdi>
      )}
      <small className="clip muted" title={taken ? exactClock(taken.clockMs) : undefined}>
        {[
          newFolder && spellOut(newFolder),
          (taken?.source === 'name' || taken?.source === 'mtime') && `Date: ${TAKEN_SOURCES[taken.source]}`,
        ]
          .filter(Boolean)
          .join(' · ')}
      </small>
    </>
  );
}
