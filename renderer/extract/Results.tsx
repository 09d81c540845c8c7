import { TextSearch } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type CSSProperties, type ReactNode } from 'react';
import { formatCount } from '#shared/format';
import type { ExtractFile, ExtractRow } from '#shared/protocol/extract';
import { engine } from '../bridge/engine';
import { isBusy } from '../job/preview';
import { spellOut } from '../text/hidden-characters';
import { MatchLine } from '../text/MatchLine';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Blank } from '../ui/Blank';
import { Segmented } from '../ui/fields';
import { Grid, type Selection } from '../ui/Grid';
import { attempt } from '../ui/notices';
import type { Pager } from '../ui/pager';
import { RowsOverDetail } from '../ui/Panes';
import { Tab } from '../ui/Tab';
import { Place } from './Place';
import { resultFiles, results, useExtract } from './store';

interface ListProps<Item> {
  label: string;
  /** Each heading with its column's width. */
  columns: [heading: string, width: string][];
  pager: Pager<Item>;
  cells: (item: Item) => ReactNode[];
  onPick: (item: Item) => void;
}

function List<Item>({ label, columns, pager, cells, onPick }: ListProps<Item>): ReactNode {
  const [selection, setSelection] = useState<Selection | null>(null);
  const picked = pager.usePage(({ start, items }) => items[(selection?.active ?? -1) - start]);
  const tell = useEffectEvent(() => picked && onPick(picked));
  const pickedKey = `${useExtract(({ status }) => status?.extractId)} ${JSON.stringify(picked)}`;
  useEffect(() => void tell(), [pickedKey]);
  const headings = columns.map(([heading]) => heading);
  return (
    <div className="table" style={{ '--columns': columns.map(([, width]) => `minmax(0, ${width})`).join(' ') } as CSSProperties}>
      <div className="table-head fixed" aria-hidden>
        {headings.map((heading) => (
          <span key={heading} className="clip">
            {heading}
          </span>
        ))}
      </div>
      <Grid label={label} headings={headings} pager={pager} selection={selection} onSelect={setSelection}>
        {(item) =>
          cells(item).map((cell, index) => (
            <span key={index} role="gridcell" title={typeof cell === 'string' ? spellOut(cell) : undefined}>
              {typeof cell === 'string' ? (
                <bdi className="clip">
                  <Visible text={cell} tabs />
                </bdi>
              ) : (
                cell
              )}
            </span>
          ))
        }
      </Grid>
    </div>
  );
}

function InItsLine({ before, text, after }: ExtractRow): ReactNode {
  const Tag = before === '' && after === '' ? 'bdi' : 'mark';
  return (
    <MatchLine before={before} after={after}>
      <Tag className="clip" dir="ltr">
        <Visible text={text} tabs />
      </Tag>
    </MatchLine>
  );
}

const TEXT_COLUMN: [string, string] = ['Text', '6fr'];

export function Results(): ReactNode {
  const status = useExtract((state) => state.status);
  const [show, setShow] = useState<'results' | 'files'>('results');
  const areRecords = useExtract(({ search }) => search.by === 'records') && (status?.groups.length ?? 0) > 0;
  const fileCount = resultFiles.usePage(({ total }) => total);
  const { total = 0, listed = 0, groups = [], message = null, problems = 0 } = status ?? {};
  const extractId = status?.extractId;
  const [place, setPlace] = useState<{ row: ExtractRow | undefined; extractId: number | undefined }>();
  const showFirstOf = async ({ firstRow, count }: ExtractFile): Promise<void> =>
    setPlace({ row: count > 0 ? (await engine.extractRows({ start: firstRow, count: 1 })).rows[0] : undefined, extractId });
  const placed = (place?.extractId === extractId && place?.row) || null;
  return (
    <>
      <div className="toolbar">
        <Segmented
          className="tabs"
          label="Show"
          value={show}
          onChange={setShow}
          choices={{ results: <Tab label="Results" count={total} />, files: <Tab label="By file" count={fileCount} /> }}
        />
      </div>
      {message && <Banner tone="warning" text={<Visible text={message} />} />}
      {problems > 0 && (
        <Banner tone="error" text={`${formatCount(problems)} of the files could not be searched to the end. “By file” says why.`} />
      )}
      {listed < total && !isBusy(status) && (
        <Banner tone="info" text={`The first ${formatCount(listed)} results are listed. A saved file holds them all.`} />
      )}
      <RowsOverDetail
        detail={
          <section className="column" aria-label="Chosen result">
            <Place row={placed} />
          </section>
        }
      >
        <div className="fill">
          {show === 'results' ? (
            <List
              key="results"
              label="Results"
              pager={results}
              onPick={(row) => setPlace({ row, extractId })}
              columns={[
                ['File', '2fr'],
                ['Line', '64px'],
                ...(areRecords ? [] : [TEXT_COLUMN]),
                ...groups.map((group): [string, string] => (areRecords ? [group, '3fr'] : [`Group ${group}`, '1.5fr'])),
              ]}
              cells={(row) => [
                row.relativePath,
                String(row.line),
                ...(areRecords ? [] : [<InItsLine key="text" {...row} />]),
                ...groups.map((_, index) => row.groups[index] ?? ''),
              ]}
            />
          ) : (
            <List
              key="files"
              label="Results by file"
              pager={resultFiles}
              onPick={(file) => attempt(showFirstOf(file))}
              columns={[
                ['File', '3fr'],
                ['Results', '90px'],
                ['Note', '3fr'],
              ]}
              cells={(file) => [file.relativePath, formatCount(file.count), file.note ?? '']}
            />
          )}
          {(show === 'results' ? total : fileCount) === 0 && status?.phase === 'ready' && (
            <Blank
              icon={TextSearch}
              text={status.skipped > 0 ? 'Nothing is found in the files that were searched.' : 'Nothing is found.'}
            />
          )}
        </div>
      </RowsOverDetail>
    </>
  );
}
