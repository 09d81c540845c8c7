import { spawn, type ChildProcess } from 'node:child_process';
import { findRuntime, sandboxAdvice, sandboxFlags, windowEnvironment } from '../electron/cli/runtime';
import { startXvfb, lacksDisplay } from './display';
import { ROOT } from './paths';

/** Returns the function that starts the built app with this script's arguments. */
export async function prepareWindow(): Promise<() => ChildProcess> {
  const { executable } = findRuntime(ROOT);
  const advice = sandboxAdvice(executable);
  if (advice) console.error(advice);
  if (lacksDisplay()) {
    process.once('exit', await startXvfb());
    console.error(`There is no display, so the window opens unseen on Xvfb, display ${process.env['DISPLAY'] ?? ''}. Ctrl+C ends it.`);
  }
  // npm runs scripts in the checkout; relative paths are meant from where the user stands.
  const cwd = process.env['INIT_CWD'] ?? process.cwd();
  return () => spawn(executable, [ROOT, ...sandboxFlags(), ...process.argv.slice(2)], { cwd, env: windowEnvironment(), stdio: 'inherit' });
}
