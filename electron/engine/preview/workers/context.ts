import type { Problem } from '#shared/plan/notes';
import { FileProblem, outOfRoom } from '#shared/rules/core/errors';
import type { Stack } from '#shared/rules/core/types';
import { Cancelled, problemOf } from '../../system/errors';
import type { Heartbeat } from './heartbeat';

export interface TaskContext {
  heartbeat: Heartbeat;
  /** Set by the task `useRules`. */
  stack: Stack | null;
}

export function stackOf({ stack }: TaskContext): Stack {
  if (!stack) throw new Error('The worker has no rules.');
  return stack;
}

/** What an error means for the one file that was in hand. */
export function fileProblemOf(error: unknown): Problem {
  if (error instanceof Cancelled) throw error;
  if (error instanceof FileProblem) return { code: error.code, message: error.message };
  if (error instanceof RangeError) return fileProblemOf(outOfRoom(error));
  return problemOf(error);
}
