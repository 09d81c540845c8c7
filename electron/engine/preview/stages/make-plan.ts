import type { Plan } from '#shared/plan/plan';
import type { Assembly } from '../passes/assemble';
import type { StageContext } from './context';
import { removeEmptiedFolders, withoutRemovedLitter } from './emptied-folders';
import type { Followed } from './follow-references';
import { setTimes } from './set-times';

export type Planned = Followed & Assembly;

/** Gives the plan with the steps that follow from its moves and edits, or the same plan where it has nothing to add. */
type Finisher = (context: StageContext, planned: Planned) => Plan | Promise<Plan>;

const turnIntoCopies: Finisher = ({ pace, findings }, { plan, entries, assembler: { destination } }) =>
  destination ? pace.run(destination.complete(plan, entries, findings.targets ?? [])) : plan;

const FINISHERS: readonly Finisher[] = [turnIntoCopies, setTimes, removeEmptiedFolders];

export async function makePlan(context: StageContext, followed: Followed): Promise<Planned> {
  const { assembler, entries, resolution } = followed;
  let planned = { ...followed, ...(await context.pace.run(assembler.assemble(entries, resolution))) };
  for (const finish of FINISHERS) planned = { ...planned, plan: await finish(context, planned) };
  return { ...planned, leftOut: withoutRemovedLitter(planned.leftOut, planned.plan) };
}
