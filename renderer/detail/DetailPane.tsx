import { MousePointerClick } from 'lucide-react';
import { useCallback, useState, type ComponentProps, type ReactNode } from 'react';
import { baseName } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import { inPlainWords } from '#shared/rules/template/missing';
import { engine } from '../bridge/engine';
import { DiffView } from '../changes/DiffView';
import { FileFacts } from '../changes/FileFacts';
import { Readings } from '../fields/Readings';
import { adjust, usePreview } from '../job/preview';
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
    <Banner tone={isProblem ? 'error' : row.warnings.length > 0 ? 'warning' : 'info'} text={<Visible text={inPlainWords(note)} />}>
      <WaysOut row={row} />
    </Banner>
  );
}

interface Props {
  /** The index of the match to show. */
  match?: number | null;
  /** Stands above the changes to a file's contents. */
  aside?: ReactNode;
  /** Stands in place of the facts of a file whose contents stay. */
  about?: ReactNode;
}

function FileDetail({ row, match, aside, about }: Props & { row: Row }): ReactNode {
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
      {row.warnings.slice(1).map(({ code, message }) => (
        <Banner key={code} tone="warning" text={<Visible text={message} />} />
      ))}
      {row.note?.code.startsWith('encoding') && !row.hasDiff && (
        <Readings path={path} onChoose={(encoding) => adjust({ kind: 'encoding', path, encoding })} />
      )}
      {row.hasDiff ? (
        <DiffView
          name={baseName(path)}
          load={load}
          current={match}
          onTick={({ id, ticked }) => adjust({ kind: 'tickChanges', path, ids: [id], ticked: !(ticked && row.ticked) })}
          aside={aside}
          encoding={({ encoding }) => <EncodingSelect path={path} encoding={encoding} />}
        />
      ) : (
        about || <FileFacts row={row} onDisk />
      )}
    </>
  );
}

export function DetailPane({ row, ...props }: Props & { row: Row | null }): ReactNode {
  return (
    <section className="column" aria-label="Chosen file">
      {row ? <FileDetail key={row.path} row={row} {...props} /> : <Blank icon={MousePointerClick} text="The chosen file is shown here." />}
    </section>
  );
}
