import { MousePointerClick } from 'lucide-react';
import { useCallback, useState, type ComponentProps, type ReactNode } from 'react';
import { baseName } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { editName } from '../preview/by-hand';
import { isWarning } from '../preview/note-labels';
import { useSelection } from '../preview/selection';
import { adjust, usePreview } from '../preview/store';
import { encodingChoices } from '../text/encodings';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Blank } from '../ui/Blank';
import { Button } from '../ui/Button';
import { Select } from '../ui/fields';
import { DiffView } from './DiffView';
import { FileFacts } from './FileFacts';

function EncodingSelect({ path, encoding }: { path: string; encoding: string | null }): ReactNode {
  return (
    <Select<string>
      label="Encoding"
      value={encoding ?? ''}
      choices={{ '': 'Detect the encoding', ...encodingChoices(encoding) }}
      onChange={(chosen) => adjust({ kind: 'encoding', path, encoding: chosen || null })}
    />
  );
}

function NoteBanner({ row }: { row: Row }): ReactNode {
  const { note, path, status, encoding } = row;
  if (!note) return null;
  const isProblem = status === 'problem';
  return (
    <Banner tone={isProblem ? 'error' : isWarning(note) ? 'warning' : 'info'} text={<Visible text={note.message} />}>
      {note.code.startsWith('encoding') && !row.hasDiff && <EncodingSelect path={path} encoding={encoding} />}
      {note.code === 'encoding-guess' && encoding && (
        <Button onClick={() => adjust({ kind: 'encoding', path, encoding })}>That is right</Button>
      )}
      {isProblem && (row.newPath !== null || note.code === 'missing-metadata') && (
        <Button onClick={() => editName(path)}>Name it by hand</Button>
      )}
      {isProblem && <Button onClick={() => adjust({ kind: 'tick', paths: [path], ticked: false })}>Skip it</Button>}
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
