import { useEffect, useState } from 'react';
import { attempt } from './notices';

/** Holding an arrow key must not read every file that it passes. */
export const ARROW_PAUSE_MS = 80;

/**
 * The answer to the newest `ask`, which must be memoised. The answer before it stays until then; null asks nothing.
 * With `pauseMs`, only an `ask` that has stood for so long is put.
 */
export function useAnswer<Answer>(ask: (() => Promise<Answer>) | null, pauseMs = 0): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    if (!ask) return;
    let isNewest = true;
    const put = (): void => attempt(ask().then((value) => isNewest && setAnswer(value)));
    const timer = pauseMs > 0 ? setTimeout(put, pauseMs) : void put();
    return () => {
      isNewest = false;
      clearTimeout(timer);
    };
  }, [ask, pauseMs]);
  return answer;
}
