import { Columns2, FileX, Pilcrow } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import { counted, formatBytes, formatCount } from '#shared/format';
import { baseName } from '#shared/plan/names';
import type { FileDiff } from '#shared/protocol/diff';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Blank } from '../ui/Blank';
import { Button, IconButton } from '../ui/Button';
import { changeSettings, useSettings } from '../ui/settings';
import { useAnswer } from '../ui/use-answer';
import { DiffBlocks, type DiffLook } from './DiffBlocks';
import './diff.css';

const PAGE_CHANGES = 100;
/** Lines around each change: at first, and after each click on a fold. */
const CONTEXTS = [3, 15, 60, 250];

interface Props {
  name: string;
  /** Memoised: a new function asks again. */
  load: (paging: { start: number; count: number; context: number }) => Promise<FileDiff>;
  /** The index of the change to show and ring. */
  current?: number | null;
  onTick?: DiffLook['onTick'];
  /** Stands in the toolbar of a text's changes. */
  aside?: ReactNode;
  /** The control for the file's encoding. */
  encoding?: (diff: { encoding: string; guessed: boolean }) => ReactNode;
}

function Pieces({ pieces }: Extract<FileDiff, { kind: 'pieces' }>): ReactNode {
  return pieces.map(({ path, size, beginning }, index) => (
    <div key={index} className="piece">
      <p>
        <strong>
          <Visible text={baseName(path)} />
        </strong>{' '}
        <span className="muted">{formatBytes(size)}</span>
      </p>
      <p className="code clip muted">
        <Visible text={beginning} tabs />
      </p>
    </div>
  ));
}

/** One file's changes, a page at a time. Its key must be the file. */
export function DiffView({ name, load, current = null, onTick, aside, encoding }: Props): ReactNode {
  const sideBySide = useSettings((settings) => settings.sideBySide);
  const showWhitespace = useSettings((settings) => settings.showWhitespace);
  const [turned, setTurned] = useState<{ to: number; from: number | null } | null>(null);
  const reached = turned?.from === current ? turned.to : current;
  const setReached = (to: number): void => setTurned({ to, from: current });
  if (turned && turned.from !== current) setTurned(null);
  const [unfolded, setUnfolded] = useState(0);
  const body = useRef<HTMLDivElement>(null);
  const start = Math.floor((reached ?? 0) / PAGE_CHANGES) * PAGE_CHANGES;
  const context = CONTEXTS[Math.min(unfolded, CONTEXTS.length - 1)] ?? 0;
  const diff = useAnswer(useCallback(() => load({ start, count: PAGE_CHANGES, context }), [load, start, context]));
  const total = diff?.kind === 'text' ? diff.changeCount : diff?.kind === 'pieces' ? diff.count : 0;
  // New rules may leave fewer changes.
  if (diff && turned?.to && turned.to >= total) setTurned(null);

  // A tick must not move the page, but another page or another replacement may.
  const firstBlock = diff?.kind === 'text' ? diff.blocks.find((block) => block.kind === 'change') : undefined;
  const shownFrom = JSON.stringify([firstBlock?.changes[0]?.index, firstBlock?.added[0]]);
  useEffect(() => {
    const marks = [...(body.current?.querySelectorAll(`[data-change="${reached ?? 0}"]`) ?? [])];
    (marks.find((mark) => mark.matches('ins')) ?? marks[0])?.scrollIntoView({ block: reached === null ? 'nearest' : 'center' });
  }, [reached, shownFrom]);

  const noun = diff?.kind === 'pieces' ? 'piece' : 'change';
  const look: DiffLook = { sideBySide, showWhitespace, current, onTick, onUnfold: () => setUnfolded(unfolded + 1) };
  return (
    <>
      <div className="toolbar slim">
        <strong className="clip">
          <Visible text={name} />
        </strong>
        <span className="muted apart">
          {current === null ? total > 0 && counted(total, noun) : `${formatCount(current + 1)} of ${formatCount(total)}`}
        </span>
        {diff?.kind === 'text' && (
          <>
            {aside}
            {!diff.isWithin && (encoding?.(diff) ?? <span className="muted">{diff.encoding}</span>)}
            <IconButton
              icon={Pilcrow}
              label="Show all whitespace"
              aria-pressed={showWhitespace}
              onClick={() => changeSettings({ showWhitespace: !showWhitespace })}
            />
            <IconButton
              icon={Columns2}
              label="Side by side"
              aria-pressed={sideBySide}
              onClick={() => changeSettings({ sideBySide: !sideBySide })}
            />
          </>
        )}
      </div>
      {diff?.kind === 'text' && diff.conversion && <Banner tone="info" text={diff.conversion} />}
      {diff?.kind === 'text' && diff.clipped && (
        <Banner tone="info" text="Long lines are shown only around each change. A … stands for the rest." />
      )}
      <div ref={body} className={`diff ${sideBySide ? 'side-by-side' : ''}`} role="region" aria-label="Changes in the file" tabIndex={0}>
        {diff?.kind === 'text' && <DiffBlocks blocks={diff.blocks} look={look} />}
        {diff?.kind === 'pieces' && <Pieces {...diff} />}
        {diff?.kind === 'unavailable' && <Blank icon={FileX} text={diff.reason} />}
        {total > PAGE_CHANGES && (
          <div className="cluster diff-pages">
            <span className="muted">
              This is {noun} {formatCount(start + 1)} to {formatCount(Math.min(total, start + PAGE_CHANGES))} of {formatCount(total)}.
            </span>
            <Button disabled={start === 0} onClick={() => setReached(start - PAGE_CHANGES)}>
              Earlier
            </Button>
            <Button disabled={start + PAGE_CHANGES >= total} onClick={() => setReached(start + PAGE_CHANGES)}>
              Later
            </Button>
          </div>
        )}
      </div>
    </>
  );
}
