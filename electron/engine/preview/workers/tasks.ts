import type { Rule } from '#shared/rules/kinds/index';
import { compileStack } from '#shared/rules/run/stack';
import type { FactGroup, Facts, StackOptions } from '#shared/rules/core/types';
import { inferFromExamples } from './example-task';
import { readContents } from './contents-task';
import type { TaskContext } from './context';
import { inferFromLines } from './lines-task';
import { findLinks } from './links-task';
import { drawFirstPage, readPaperAt } from './paper-task';
import { numberedForms, renameFiles, restartCounters } from './rename-task';

async function useRules({ rules, options }: { rules: Rule[]; options: StackOptions }, context: TaskContext): Promise<void> {
  context.stack = await compileStack(rules, options);
}

async function readAllFacts({ paths, groups }: { paths: string[]; groups: FactGroup[] }, { heartbeat }: TaskContext): Promise<Facts[]> {
  const { readManyFacts } = await import('../../formats/metadata/facts');
  return readManyFacts(paths, groups, (index) => heartbeat.turnTo(index));
}

type Task<Params, Result> = (params: Params, context: TaskContext) => Result | Promise<Result>;

/** For a task that most jobs never ask for, and should not have to load. */
const loadedWhenAsked =
  <Params, Result>(load: () => Promise<Task<Params, Result>>) =>
  async (params: Params, context: TaskContext): Promise<Result> =>
    (await load())(params, context);

/** What a worker can do. None of it writes to a user's file, so a worker may be ended at any moment. */
export const tasks = {
  useRules,
  readAllFacts,
  readPaperAt,
  drawFirstPage,
  renameFiles,
  numberedForms,
  restartCounters,
  readContents,
  findLinks,
  findSpots: loadedWhenAsked(async () => (await import('./mentions-task')).findSpots),
  useQuery: loadedWhenAsked(async () => (await import('./extract/task')).useQuery),
  extractPage: loadedWhenAsked(async () => (await import('./extract/task')).extractPage),
  inferFromExamples,
  inferFromLines,
};

export type TaskName = keyof typeof tasks;
export type TaskParams<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskRequest {
  id: number;
  name: TaskName;
  params: unknown;
}

export type TaskReply = { result: unknown } | { error: string };
