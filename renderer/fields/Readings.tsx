import { useCallback, type ReactNode } from 'react';
import { engine } from '../bridge/engine';
import { encodingChoices } from '../text/encodings';
import { Visible } from '../text/Visible';
import { useAnswer } from '../ui/use-answer';
import './readings.css';

/** A file's likely encodings side by side, each with a stretch of the file as it would read. */
export function Readings({ path, onChoose }: { path: string; onChoose: (encoding: string) => void }): ReactNode {
  const readings = useAnswer(useCallback(() => engine.readings({ path }), [path]));
  if (!readings || readings.length === 0) return null;
  return (
    <div className="readings" role="group" aria-label="Which reads right?">
      {readings.map(({ encoding, excerpt }) => (
        <button key={encoding} type="button" onClick={() => onChoose(encoding)}>
          <span className="clip">
            <Visible text={excerpt} />
          </span>
          <span className="clip muted">{encodingChoices(encoding)[encoding]}</span>
        </button>
      ))}
    </div>
  );
}
