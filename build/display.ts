import { spawn } from 'node:child_process';

export const lacksDisplay = (): boolean => process.platform === 'linux' && !process.env['DISPLAY'] && !process.env['WAYLAND_DISPLAY'];

/** Starts a virtual display, and names it in a variable of the environment. Returns the function that ends it. */
export async function startXvfb(variable = 'DISPLAY'): Promise<() => void> {
  // Xvfb picks a free display, and writes its number once it is ready.
  const args = ['-displayfd', '3', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const xvfb = spawn('Xvfb', args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  const display = await new Promise<Buffer>((resolve, reject) => {
    xvfb.stdio[3]?.once('data', resolve);
    xvfb.once('error', reject);
    xvfb.once('exit', (status) => reject(new Error(`Xvfb ended with status ${status}.`)));
  });
  process.env[variable] = `:${display.toString().trim()}`;
  return () => void xvfb.kill();
}

export const displayVariableOf = (worker: number): string => `REBATCH_TEST_DISPLAY_${worker}`;

/** In a worker of Playwright, turns to the virtual display that was started for it, if any. */
export function takeOwnDisplay(): void {
  const display = process.env[displayVariableOf(Number(process.env['TEST_PARALLEL_INDEX']))];
  if (display) process.env['DISPLAY'] = display;
}
