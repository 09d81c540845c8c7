import { TextSearch } from 'lucide-react';
import { useState, type CSSProperties, type ReactNode } from 'react';
import { formatCount } from '#shared/format';
import { isBusy } from '../job/preview';
import { spellOut } from '../text/hidden-characters';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Blank } from '../ui/Blank';
import { Segmented } from '../ui/fields';
import { Grid, type Selection } from '../ui/Grid';
import type { Pager } from '../ui/pager';
import { Tab } from '../ui/Tab';
import { resultFiles, results, useExtract } from './store';

interface ListProps<Item> {
  label: string;
  /** Each heading with its column's width. */
  columns: [heading: string, width: string][];
  pager: Pager<Item>;
  cells: (item: Item) => string[];
}

function List<Item>({ label, columns, pager, cells }: ListProps<Item>): ReactNode {
  const [selection, setSelection] = useState<Selection | null>(null);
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
          cells(item).map((text, index) => (
            <span key={index} role="gridcell" title={spellOut(text)}>
              <bdi className="clip">
                <Visible text={text} tabs />
              </bdi>
            </span>
          ))
        }
      </Grid>
    </div>
  );
}

export function Results(): ReactNode {
  const status = useExtract((state) => state.status);
  const [show, setShow] = useState<'results' | 'files'>('results');
  const fileCount = resultFiles.usePage(({ total }) => total);
  const { total = 0, listed = 0, groups = [], message = null, problems = 0 } = status ?? {};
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
      <div className="fill">
        {show === 'results' ? (
          <List
            key="results"
            label="Results"
            pager={results}
            columns={[
              ['File', '2fr'],
              ['Line', '70px'],
              ['Text', '4fr'],
              ...groups.map((group): [string, string] => [`Group ${group}`, '1.5fr']),
            ]}
            cells={(row) => [row.relativePath, String(row.line), row.text, ...groups.map((_, index) => row.groups[index] ?? '')]}
          />
        ) : (
          <List
            key="files"
            label="Results by file"
            pager={resultFiles}
            columns={[
              ['File', '3fr'],
              ['Results', '90px'],
              ['Note', '3fr'],
            ]}
            cells={(file) => [file.relativePath, formatCount(file.count), file.note ?? '']}
          />
        )}
        {(show === 'results' ? total : fileCount) === 0 && status?.phase === 'ready' && (
          <Blank icon={TextSearch} text="Nothing is found." />
        )}
      </div>
    </>
  );
}
