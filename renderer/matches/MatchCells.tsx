import { ArrowRight, ChevronDown, ChevronRight, Undo2 } from 'lucide-react';
import { Fragment, memo, type MouseEvent, type ReactNode } from 'react';
import { formatCount } from '#shared/format';
import { baseName } from '#shared/plan/names';
import type { MatchLine as LineOfMatches, MatchRow } from '#shared/protocol/matches';
import { sameJson } from '#shared/same-json';
import { NoteLabel } from '../changes/StatusCell';
import { foldersOf } from '../changes/row-words';
import { spellOut } from '../text/hidden-characters';
import { MarkedName } from '../text/MarkedName';
import { MatchLine } from '../text/MatchLine';
import { markChanges } from '../text/name-pieces';
import { Visible } from '../text/Visible';
import { IconButton } from '../ui/Button';
import { attempt } from '../ui/notices';
import { TickBox } from '../ui/TickBox';
import { LineBox } from './LineBox';
import { toggleFold } from './store';
import { tickOf, tickOneMatch } from './ticks';
import { isEditing, takeBackRow, useTyping } from './typing';

const matchLabel = ({ index, file }: LineOfMatches, nth: number): string => spellOut(`Match ${index + nth + 1} in ${file.relativePath}`);

/** Where a line has several matches, each has a tick of its own. */
function Change({ row, nth }: { row: LineOfMatches; nth: number }): ReactNode {
  const match = row.matches[nth];
  if (!match) return null;
  const { removed, added, isKept, ticked } = match;
  const marked = (Mark: 'del' | 'ins' | 'mark', text: string): ReactNode =>
    text !== '' && (
      <Mark className={`clip ${ticked || isKept ? '' : 'unticked'}`} dir="ltr">
        <Visible text={text} tabs whitespace={!isKept && 'unclear'} />
      </Mark>
    );
  const onTick = ({ currentTarget }: MouseEvent): void => {
    tickOneMatch(row, nth);
    currentTarget.closest<HTMLElement>('[role=grid]')?.focus();
  };
  return (
    <>
      {!isKept && row.ids.length > 1 && <TickBox tabIndex={-1} label={matchLabel(row, nth)} state={ticked} onClick={onTick} />}
      {marked(isKept ? 'mark' : 'del', removed)}
      {!isKept && removed !== '' && added !== '' && <ArrowRight className="muted" />}
      {!isKept && marked('ins', added)}
    </>
  );
}

/** The first match stays in view. The others are part of the line's end, which gives way. */
function Line({ row }: { row: LineOfMatches }): ReactNode {
  const { after } = row;
  const [first, ...others] = row.matches;
  return (
    <MatchLine before={first?.before ?? ''} after={others.length > 0 ? '' : first ? after : after.trimStart()}>
      <Change row={row} nth={0} />
      {others.length > 0 && (
        <bdi dir="ltr" className="clip others">
          {others.map(({ before }, at) => (
            <Fragment key={at}>
              <Visible text={before} tabs />
              <Change row={row} nth={at + 1} />
            </Fragment>
          ))}
          <Visible text={after} tabs />
        </bdi>
      )}
    </MatchLine>
  );
}

const BY_HAND = {
  typed: { label: 'By hand', title: 'Rules leave this line as you typed it.' },
  doubtful: { label: 'Check', title: 'Your example could be meant otherwise for this line.' },
  waiting: { label: 'Waiting', title: 'The problem of this file keeps your typing out of the batch.' },
};

function ByHand({ row, how }: { row: MatchRow; how: keyof typeof BY_HAND }): ReactNode {
  return (
    <span className={`by-hand ${how}`} title={BY_HAND[how].title}>
      {BY_HAND[how].label}
      <IconButton icon={Undo2} tabIndex={-1} label="Take back the typing" onClick={() => attempt(takeBackRow(row))} />
    </span>
  );
}

function LineCell({ row }: { row: Extract<MatchRow, { kind: 'match' | 'waiting' }> }): ReactNode {
  const hasCursor = useTyping(({ editing }) => isEditing(row, editing));
  const number = row.kind === 'match' ? row.line : row.typed.place.number;
  const how = row.kind === 'match' ? row.byHand : 'waiting';
  const text =
    row.kind === 'match' ? (
      <Line row={row} />
    ) : (
      <MatchLine before="" after={row.typed.text.trimStart()}>
        {null}
      </MatchLine>
    );
  return (
    <>
      <span className="line-number">{number}</span>
      {hasCursor ? <LineBox label={spellOut(`Line ${number} of ${row.file.relativePath}`)} /> : text}
      {row.kind === 'match' && row.ids.length > 2 && (
        <span className="count" title="Matches in this line. The lower pane shows them all.">
          {formatCount(row.ids.length)}
        </span>
      )}
      {row.kind === 'match' && row.place && <Place text={row.place} />}
      {how && !hasCursor && <ByHand row={row} how={how} />}
    </>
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
  const newName = file.newRelativePath && baseName(file.newRelativePath);
  const [, newFolder] = foldersOf(file);
  const ticked = file.ticked ? file.edits : 0;
  return (
    <>
      <FilePath path={file.relativePath} />
      {newName !== null && <ArrowRight className="muted" />}
      {newName !== null && (
        <MarkedName as="ins" pieces={[{ text: newFolder, changed: false }, ...markChanges(baseName(file.relativePath), newName).after]} />
      )}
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
  const label =
    row.kind === 'match'
      ? row.ids.length > 1
        ? `Matches in line ${row.line} of ${relativePath}`
        : matchLabel(row, 0)
      : `Include ${relativePath}`;
  return (
    <>
      <span role="gridcell" className="match-lead">
        {row.kind === 'file' && row.rows > 0 && (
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
        {(row.kind === 'match' || row.kind === 'waiting') && <LineCell row={row} />}
        {row.kind === 'unavailable' && <span className="clip muted">{row.reason}</span>}
      </span>
    </>
  );
}

/** Each page brings new objects, mostly for the same rows. */
export const MatchCells = memo(Cells, (a, b) => a.row === b.row || sameJson(a.row, b.row));
