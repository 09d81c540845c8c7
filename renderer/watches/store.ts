import { create } from 'zustand';
import type { Watch } from '#shared/protocol/watch';

export const useWatches = create<{ watches: Watch[] }>(() => ({ watches: [] }));
