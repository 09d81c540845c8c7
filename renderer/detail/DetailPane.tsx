import { MousePointerClick } from 'lucide-react';
import { useCallback, useState, type ComponentProps, type ReactNode } from 'react';
import { baseName } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { DiffView } from '../changes/DiffView';
import { FileFacts } from '../changes/FileFacts';
import { isWarning } from '../changes/note-labels';
import { adjust, usePreview } from '../job/preview';
import { useSelection } from '../job/selection';
import { WaysOut } from '../job/WaysOut';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Blank } from '../ui/Blank';
import { EncodingSelect } from './ways-out';

function NoteBanner({ row }: { row: Row }): ReactNode {
  const { note, status } = row;
  if (!note) return null;
  const isProblem = status === 'problem';
  return (
    <Banner tone={isProblem ? 'error' : isWarning(note) ? 'warning' : 'info'} text={<Visible text={note.message} />}>
      <WaysOut row={row} />
    </Banner>
  );
}

function FileDetail({ row }: { row: Row }): ReactNode {
  const { path, status, edits, pieces } = row;
  // While the rules have yet to reach the file, its last diff stays.
  const previewId = usePreview((state) => state.status?.previewId ?? 0);
  const settledId = usePreview((state) => state.settled?.previewId ?? 0);
  const [known, setKnown] = useState('');
  const version = `${previewId} ${settledId} ${edits} ${pieces}`;
  if (status !== 'pending' && known !== version) setKnown(version);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a new version is a new answer to the same call
  const load = useCallback<ComponentProps<typeof DiffView>['load']>((paging) => engine.diff({ path, ...paging }), [path, known]);
  return (
    <>
      <NoteBanner row={row} />
      {row.hasDiff ? (
        <DiffView
          name={baseName(path)}
          load={load}
          onTick={(ids, ticked) => adjust({ kind: 'tickChanges', path, ids, ticked })}
          encoding={({ encoding }) => <EncodingSelect path={path} encoding={encoding} />}
        />
      ) : (
        <FileFacts row={row} onDisk />
      )}
    </>
  );
}

export function DetailPane(): ReactNode {
  const chosen = useSelection((state) => state.chosen);
  return (
    <section className="column" aria-label="Chosen file">
      {chosen ? <FileDetail key={chosen.path} row={chosen} /> : <Blank icon={MousePointerClick} text="The chosen file is shown here." />}
    </section>
  );
}
