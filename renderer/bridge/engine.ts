import { engineMethods, type EngineApi, type EngineEvent } from '#shared/protocol/index';
import { CHANNELS, type EngineMessage } from '#shared/protocol/wire';

/** Ends the calls that a dead engine will never answer. The restart has a notice of its own. */
export class EngineStopped extends Error {}

const unanswered = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
let port: MessagePort | undefined;
let lastId = 0;

/** Opens a channel to the engine, in place of any before. Calls wait in it until the engine listens. */
export function connectEngine(onEvent: (event: EngineEvent) => void): void {
  port?.close();
  for (const { reject } of unanswered.values()) reject(new EngineStopped('The engine stopped.'));
  unanswered.clear();

  const { port1, port2 } = new MessageChannel();
  port = port1;
  port.onmessage = ({ data }: MessageEvent<EngineMessage>) => {
    if (data.kind === 'event') return onEvent(data.event);
    const call = unanswered.get(data.id);
    unanswered.delete(data.id);
    if (data.kind === 'answer') call?.resolve(data.result);
    else call?.reject(new Error(data.message));
  };
  window.postMessage(CHANNELS.port, '*', [port2]);
}

const call = (method: string, params: unknown): Promise<unknown> =>
  new Promise((resolve, reject) => {
    unanswered.set(++lastId, { resolve, reject });
    port?.postMessage({ id: lastId, method, params });
  });

export const engine = Object.fromEntries(
  Object.keys(engineMethods).map((method) => [method, (params: unknown) => call(method, params)]),
) as EngineApi;
