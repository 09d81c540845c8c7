import { spawnSync } from 'node:child_process';
import { ripgrepPath } from '../../engine/system/native/binaries';
import type { SystemCalls } from '../../engine/system/native/call-types';
import { systemCall, WANTED_CALLS } from '../../engine/system/native/calls';

const LABELS: Record<keyof SystemCalls, string> = {
  renameExclusively: 'Renames that refuse to overwrite',
  renameInside: 'Quick renames',
  copyExtendedAttributes: 'Extended attributes',
  hiddenNames: 'Hidden and system attributes',
  lockedNames: 'Locked files',
  cloudFiles: 'Files that are only in the cloud',
  startOfProcess: 'Start times of processes',
  flushToDevice: 'Quick flushes',
};

function describeRipgrep(): string {
  const path = ripgrepPath();
  if (path === null) return 'no';
  const { status, stdout } = spawnSync(path, ['--version'], { encoding: 'utf8', windowsHide: true });
  return (status === 0 ? /\d\S*/.exec(stdout)?.[0] : null) ?? `${path} does not start`;
}

/** For `--version --verbose`: what works here of the parts that Rebatch can do without. */
export const describeNativeParts = (): string[] => [
  ...WANTED_CALLS.map((name) => `${LABELS[name]}: ${systemCall(name) ? 'yes' : 'no'}`),
  `ripgrep: ${describeRipgrep()}`,
];
