import { ArrowRight, ChevronDown, ChevronRight } from 'lucide-react';
import { memo, type MouseEvent, type ReactNode } from 'react';
import { formatCount } from '#shared/format';
import { baseName } from '#shared/plan/names';
import type { Match, MatchRow } from '#shared/protocol/matches';
import { NoteLabel } from '../changes/StatusCell';
import { newNameOf } from '../changes/row-words';
import { spellOut } from '../text/hidden-characters';
import { MarkedName } from '../text/MarkedName';
import { MatchLine } from '../text/MatchLine';
import { markChanges } from '../text/name-pieces';
import { Visible } from '../text/Visible';
import { TickBox } from '../ui/TickBox';
import { toggleFold } from './store';
import { tickOf } from './ticks';

function Change({ before, removed, added, after, isKept }: Match): ReactNode {
  const marked = (Mark: 'del' | 'ins' | 'mark', text: string): ReactNode =>
    text !== '' && (
      <Mark className="clip" dir="ltr">
        <Visible text={text} tabs whitespace={!isKept && 'unclear'} />
      </Mark>
    );
  return (
    <MatchLine before={before} after={after}>
      {marked(isKept ? 'mark' : 'del', removed)}
      {!isKept && removed !== '' && added !== '' && <ArrowRight className="muted" />}
      {!isKept && marked('ins', added)}
    </MatchLine>
  );
}

const Place = ({ text }: { text: string }): ReactNode => (
  <span className="match-place clip muted" title={spellOut(text)}>
    <Visible text={text} />
  </span>
);

/** The file's name stands out from its folders, which give way first. */
export function FilePath({ path }: { path: string }): ReactNode {
  const name = baseName(path);
  return (
    <bdi dir="ltr" className="file-path">
      <span className="clip muted">
        <Visible text={path.slice(0, path.length - name.length)} />
      </span>
      <strong className="clip">
        <Visible text={name} />
      </strong>
    </bdi>
  );
}

function FileHead({ file, matches }: Extract<MatchRow, { kind: 'file' }>): ReactNode {
  const newName = newNameOf(file);
  const ticked = file.ticked ? file.edits : 0;
  return (
    <>
      <FilePath path={file.relativePath} />
      {newName !== null && <ArrowRight className="muted" />}
      {newName !== null && <MarkedName as="ins" pieces={markChanges(baseName(file.relativePath), newName).after} />}
      {file.note && <NoteLabel row={file} />}
      <span className="count" hidden={matches === 0}>
        {ticked === matches || ticked === 0 ? formatCount(matches) : `${formatCount(ticked)} of ${formatCount(matches)}`}
      </span>
    </>
  );
}

interface Props {
  row: MatchRow;
  /** The same function every time. */
  onTick: (event: MouseEvent) => void;
}

function Cells({ row, onTick }: Props): ReactNode {
  const { path, relativePath } = row.file;
  const state = tickOf(row);
  const label = row.kind === 'match' ? `Match ${row.index + 1} in ${relativePath}` : `Include ${relativePath}`;
  return (
    <>
      <span role="gridcell" className="match-lead">
        {row.kind === 'file' && row.matches > 0 && (
          <button
            type="button"
            tabIndex={-1}
            aria-label={`Matches in ${spellOut(relativePath)}`}
            aria-expanded={!row.isFolded}
            onClick={() => toggleFold(path)}
          >
            {row.isFolded ? <ChevronRight /> : <ChevronDown />}
          </button>
        )}
        {state !== null && <TickBox tabIndex={-1} label={spellOut(label)} state={state} onClick={onTick} />}
      </span>
      <span role="gridcell" title={row.kind === 'file' ? spellOut(path) : undefined}>
        {row.kind === 'file' && <FileHead {...row} />}
        {row.kind === 'match' && <span className="line-number">{row.line}</span>}
        {row.kind === 'match' && <Change {...row} />}
        {row.kind === 'match' && row.place && <Place text={row.place} />}
        {row.kind === 'unavailable' && <span className="clip muted">{row.reason}</span>}
      </span>
    </>
  );
}

/** Each page brings new objects, mostly for the same rows. */
export const MatchCells = memo(Cells, (a, b) => a.row === b.row || JSON.stringify(a.row) === JSON.stringify(b.row));
