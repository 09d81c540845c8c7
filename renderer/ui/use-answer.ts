import { useEffect, useState } from 'react';
import { attempt } from './notices';

/** The answer to the newest `ask`, which must be memoised. The answer before it stays until then; null asks nothing. */
export function useAnswer<Answer>(ask: (() => Promise<Answer>) | null): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    let isNewest = true;
    if (ask) attempt(ask().then((value) => isNewest && setAnswer(value)));
    return () => {
      isNewest = false;
    };
  }, [ask]);
  return answer;
}
