import { SearchX } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { formatCount } from '#shared/format';
import { describePastName } from '#shared/history-words';
import { baseName, parentOf } from '#shared/plan/names';
import type { FoundFile, History, PastName } from '#shared/protocol/history';
import { engine } from '../bridge/engine';
import { formatTime } from '../text/format';
import { Visible } from '../text/Visible';
import { Blank } from '../ui/Blank';
import { showBatch } from './store';
import { useAnswer } from '../ui/use-answer';

const MAX_FILES = 200;
/** A search reads every batch, so it waits for a pause in the typing. */
const PAUSE_MS = 200;

function Name({ name }: { name: PastName }): ReactNode {
  const { path, batch } = name;
  return (
    <li title={path}>
      <span className="clip">
        <Visible text={baseName(path)} />
      </span>
      <span className="muted clip">
        <Visible text={parentOf(path)} />
      </span>
      {batch ? (
        <button type="button" className="past-batch" title={formatTime(batch.time)} onClick={() => showBatch(batch.id)}>
          {describePastName(name)}
        </button>
      ) : (
        <span className="muted">{describePastName(name)}</span>
      )}
    </li>
  );
}

function File({ names, isThere }: FoundFile): ReactNode {
  const name = baseName(names.at(-1)?.path ?? '');
  return (
    <article className="found-file" aria-label={name}>
      <h3 className="cluster">
        <Visible text={name} />
        {!isThere && <span className="badge">No longer there</span>}
      </h3>
      <ol>
        {names.map((past, index) => (
          <Name key={index} name={past} />
        ))}
      </ol>
    </article>
  );
}

/** What the files with this text in a path were called, and where they went. */
export function FoundFiles({ text, history }: { text: string; history: History }): ReactNode {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- another history has another answer to the same call
  const search = useCallback(() => engine.findInHistory({ text, limit: MAX_FILES }), [text, history]);
  const found = useAnswer(search, PAUSE_MS);
  if (found?.files.length === 0) return <Blank icon={SearchX} text="No batch in the history has changed such a file." />;
  return (
    <section className="found-files" aria-label="Files found" tabIndex={0}>
      {found?.files.map((file, index) => (
        <File key={index} {...file} />
      ))}
      {found?.hasMore && <p className="muted">These are the first {formatCount(MAX_FILES)}. Type more of the name.</p>}
    </section>
  );
}
