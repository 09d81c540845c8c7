import type { EngineEvent } from './index';

/** The channels between the preload and the main process. */
export const CHANNELS = { call: 'desktop-call', event: 'desktop-event', port: 'engine-port' } as const;

/** What the engine sends down its port. A call goes up as `{ id, method, params }`. */
export type EngineMessage =
  | { kind: 'answer'; id: number; result: unknown }
  | { kind: 'failure'; id: number; message: string }
  | { kind: 'event'; event: EngineEvent };
