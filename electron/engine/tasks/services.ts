import type { EngineEvent } from '#shared/protocol/index';
import type { Batches } from '../batch/batches';
import type { SessionSetup } from '../preview/session';

/** What the parts of one engine share. */
export interface Services extends Omit<SessionSetup, 'onChange'> {
  batches: Batches;
  emit: (event: EngineEvent) => void;
}
