import { createContext } from 'react';

/** The path of the file whose values the fields show as examples. */
export const SampleFile = createContext<string | null>(null);
