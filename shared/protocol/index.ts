import { causeMethods } from './causes';
import { columnMethods } from './columns';
import { adviceMethods } from './advice';
import { exampleMethods } from './example';
import { extractMethods, type ExtractEvent } from './extract';
import { historyMethods, type Progress } from './history';
import { libraryMethods } from './library';
import { matchMethods } from './matches';
import { mediaMethods } from './media';
import type { Api } from './method';
import { paperMethods } from './papers';
import { previewMethods, type PreviewStatus } from './preview';
import { sheetMethods } from './sheet';
import { tableMethods } from './tables';
import { watchMethods, type WatchEvent } from './watch';

/** Every call that the engine serves, to the window and to the command line alike. */
export const engineMethods = {
  ...previewMethods,
  ...adviceMethods,
  ...causeMethods,
  ...matchMethods,
  ...columnMethods,
  ...sheetMethods,
  ...mediaMethods,
  ...paperMethods,
  ...historyMethods,
  ...tableMethods,
  ...exampleMethods,
  ...extractMethods,
  ...watchMethods,
  ...libraryMethods,
};

export type EngineApi = Api<typeof engineMethods>;

export type EngineEvent =
  | { kind: 'preview'; status: PreviewStatus }
  /** Null when the work has ended. */
  | { kind: 'progress'; progress: Progress | null }
  | { kind: 'history' }
  /** A batch has moved some of the given paths. This is the whole list now. */
  | { kind: 'sources'; paths: string[] }
  | ExtractEvent
  | WatchEvent;
