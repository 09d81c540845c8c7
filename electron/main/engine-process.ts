/** The entry of the utility process: serves the engine over the port that the page sends. */
import type { MessagePortMain } from 'electron';
import * as z from 'zod';
import { engineMethods, type EngineApi } from '#shared/protocol/index';
import type { EngineMessage } from '#shared/protocol/wire';
import { messageOf } from '#shared/user-error';
import { dataFolder } from '../engine/system/paths/home';
import { yieldToWindow } from '../engine/system/native/priority';
import { createEngine } from '../engine/index';
import { dispatch } from './dispatch';
import type { HostMessage } from './engine-host';

const callSchema = z.strictObject({ id: z.int(), method: z.string(), params: z.unknown() });
const WRITING_METHODS: string[] = ['apply', 'undo', 'redo', 'recover', 'exportBatch', 'saveExtract'] satisfies (keyof EngineApi)[];

yieldToWindow();

let port: MessagePortMain | undefined;
const send = (message: EngineMessage): void => port?.postMessage(message);
const engine = createEngine({ home: dataFolder(), emit: (event) => send({ kind: 'event', event }), watchSources: true });
const writing = new Set<Promise<void>>();

function serve(caller: MessagePortMain, data: unknown): void {
  const call = callSchema.safeParse(data).data;
  if (!call) return;
  const { id, method, params } = call;
  const reply = (message: EngineMessage): void => caller.postMessage(message);
  const work = dispatch(engineMethods, engine, method, params)
    .then((result) => reply({ kind: 'answer', id, result }))
    .catch((error: unknown) => reply({ kind: 'failure', id, message: messageOf(error) }));
  if (!WRITING_METHODS.includes(method)) return;
  writing.add(work);
  void work.then(() => writing.delete(work));
}

function connect(caller: MessagePortMain): void {
  port?.close();
  port = caller;
  caller.on('message', ({ data }) => serve(caller, data));
  caller.start();
}

async function close(): Promise<void> {
  while (writing.size > 0) await Promise.all(writing);
  await engine.close();
}

process.parentPort.on('message', ({ data, ports: [caller] }) => {
  if ((data as HostMessage) === 'close') void close().finally(() => process.exit(0));
  else if (caller) connect(caller);
});
