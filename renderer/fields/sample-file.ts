import { createContext, useCallback, useContext } from 'react';
import { engine } from '../bridge/engine';
import { useAnswer } from '../ui/use-answer';

/** The path of the file whose values the fields show as examples. */
export const SampleFile = createContext<string | null>(null);

/** Each token's value for that file, once it has been read. */
export function useSampleValues(withHashes: boolean): Record<string, string> | undefined {
  const path = useContext(SampleFile);
  const read = useCallback(async () => {
    // A file that cannot be read has no values; its row says why.
    const details = path === null ? null : await engine.details({ path, withHashes }).catch(() => null);
    return details?.tokens ?? {};
  }, [path, withHashes]);
  return useAnswer(read);
}
