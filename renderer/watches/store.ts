import { create } from 'zustand';
import type { RememberedWatches, Watch } from '#shared/protocol/watch';

export type RememberedWatch = RememberedWatches['watches'][number];

/** `remembered` are those that an earlier window left, and that are not running. */
export const useWatches = create<{ watches: Watch[]; remembered: RememberedWatch[] }>(() => ({ watches: [], remembered: [] }));
