import { fullPath } from '../engine/system/paths/paths';

/** Reads `EXECUTABLE [APP] [open] [PATH…]`. Flags are Chromium's and may stand anywhere; after `--` all is a path. */
export function pathsFromArguments(argv: readonly string[], namesApp: boolean): string[] {
  const dashes = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const operands = argv
    .slice(1, dashes)
    .filter((argument) => !argument.startsWith('-'))
    .slice(namesApp ? 1 : 0);
  if (operands[0] === 'open') operands.shift();
  return [...operands, ...argv.slice(dashes + 1)].filter((path) => path !== '').map(fullPath);
}
