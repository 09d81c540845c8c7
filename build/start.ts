/** `npm start [-- PATH…]`: opens the built app, and ends when it does. */
import { prepareWindow } from './window';

const app = (await prepareWindow())();
app.on('exit', (status) => process.exit(status ?? 1));
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => app.kill(signal));
