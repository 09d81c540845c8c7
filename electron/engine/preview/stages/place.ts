import type { Resolution } from '#shared/plan/resolve';
import { Assembler } from '../passes/assemble';
import type { StageContext } from './context';
import type { Ruled } from './run-rules';

export interface Placed extends Ruled {
  /** The moves, checked against the folders. Later stages cannot change them. */
  resolution: Resolution;
  assembler: Assembler;
}

/** Settles where each entry goes: clashes, the destination, and what is there already. */
export async function place(context: StageContext, ruled: Ruled): Promise<Placed> {
  const { findings, pace } = context;
  const assembler = new Assembler(context, findings, context.spool(), ruled.families);
  return { ...ruled, assembler, resolution: await pace.run(assembler.place(ruled.entries)) };
}
