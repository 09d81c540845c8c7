/** Runs the built engine under plain Node, where the channel to the test stands in for Electron's port. */
import { EventEmitter } from 'node:events';

process.parentPort = new EventEmitter();
await import('../../dist/engine.js');

const port = Object.assign(new EventEmitter(), { start() {}, close() {}, postMessage: (data) => process.connected && process.send(data) });
process.parentPort.emit('message', { data: 'connect', ports: [port] });
process.on('message', (data) => port.emit('message', { data }));
process.on('disconnect', () => process.parentPort.emit('message', { data: 'close', ports: [] }));
