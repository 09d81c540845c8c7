import { createContext, useCallback, useContext } from 'react';
import { engine } from '../bridge/engine';
import { useAnswer } from '../ui/use-answer';

/** The path of the file whose values the fields show as examples. */
export const SampleFile = createContext<string | null>(null);

/** Each token's value for that file, once it has been read. */
export function useSampleValues(withHashes: boolean): Record<string, string> | undefined {
  const path = useContext(SampleFile);
  return useAnswer(useCallback(async () => (path ? (await engine.details({ path, withHashes })).tokens : {}), [path, withHashes]));
}
