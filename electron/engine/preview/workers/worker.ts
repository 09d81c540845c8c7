import { parentPort, workerData } from 'node:worker_threads';
import type { TaskContext } from './context';
import { Heartbeat } from './heartbeat';
import { tasks, type TaskReply, type TaskRequest } from './tasks';

const context: TaskContext = { heartbeat: new Heartbeat(workerData as SharedArrayBuffer), stack: null };

async function perform({ id, name, params }: TaskRequest): Promise<TaskReply> {
  try {
    context.heartbeat.taskId = id;
    context.heartbeat.turnTo(0);
    return { result: await tasks[name](params as never, context) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

// One task at a time and in order: counters depend on it, and so does the heartbeat.
let queue = Promise.resolve();
parentPort?.on('message', (request: TaskRequest) => {
  queue = queue.then(async () => parentPort?.postMessage(await perform(request)));
});
