import { FolderOpen, MousePointerClick } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import type { ExtractRow } from '#shared/protocol/extract';
import { desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import { Visible } from '../text/Visible';
import { Blank } from '../ui/Blank';
import { IconButton } from '../ui/Button';
import { attempt } from '../ui/notices';
import { ARROW_PAUSE_MS, useAnswer } from '../ui/use-answer';
import '../changes/diff.css';

function Lines({ row }: { row: ExtractRow }): ReactNode {
  const { path, line, before, text, after } = row;
  const place = useAnswer(useCallback(async () => ({ row, lines: await engine.extractPlace({ path, line }) }), [row, path, line]));
  const current = useRef<HTMLDivElement>(null);
  useEffect(() => void current.current?.scrollIntoView({ block: 'center' }), [place]);
  const isMatch = before !== '' || after !== '';
  return place?.lines.map((shown) => {
    const isCurrent = place.row === row && shown.line === line;
    return (
      <div key={shown.line} ref={isCurrent ? current : undefined} className="place-line" aria-current={isCurrent}>
        <span className="diff-number">{shown.line}</span>
        <span className="diff-text">
          {isCurrent && isMatch && !text.includes('\n') ? (
            <>
              <Visible text={before} tabs />
              <mark>
                <Visible text={text} tabs />
              </mark>
              <Visible text={after} tabs />
            </>
          ) : (
            <Visible text={shown.text} tabs />
          )}
        </span>
      </div>
    );
  });
}

/** A result among the lines around it. */
export function Place({ row }: { row: ExtractRow | null }): ReactNode {
  const [rested, setRested] = useState(row);
  useEffect(() => {
    const timer = setTimeout(() => setRested(row), ARROW_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [row]);
  if (!rested) return <Blank icon={MousePointerClick} text="Click a result to see its place in the file." />;
  return (
    <>
      <div className="toolbar slim">
        <strong className="clip">
          <Visible text={rested.relativePath} />
        </strong>
        <span className="muted apart">Line {rested.line}</span>
        <IconButton
          icon={FolderOpen}
          label="Show in file manager"
          onClick={() => attempt(desktop.showInFileManager({ path: rested.path }))}
        />
      </div>
      <div className="diff" role="region" aria-label="Place in the file" tabIndex={0}>
        <Lines key={rested.path} row={rested} />
      </div>
    </>
  );
}
