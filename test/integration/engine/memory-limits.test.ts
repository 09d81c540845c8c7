import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAX_LINE_BYTES } from '#shared/limits';
import { workspace } from '../../support/cli';

const LINUX = process.platform === 'linux';

describe.skipIf(!LINUX)('with the process held to 1.5 GiB of memory, a third of which Node reserves for itself', () => {
  const capped = (space, line) => space.shell(`ulimit -d 1572864; rebatch ${line}`);
  function withLargeFile(line, bytes) {
    const space = workspace();
    const block = Buffer.alloc(2 ** 24, line);
    for (let written = 0; written < bytes; written += block.length) fs.appendFileSync(`${space.root}/input`, block);
    return space;
  }

  test.for([
    ['a line past its limit', 'x', MAX_LINE_BYTES + 1, 'edit s/x/y/ t --apply', /line of more than 128 MiB/],
    [
      'a whole-file match past its limit',
      `${'x'.repeat(63)}\n`,
      2 ** 28 + 1,
      'edit s/x/y/ --whole-file t --apply',
      /large|limit|more than/i,
    ],
    ['a script that doubles its line for ever', 'x\n', 1, "edit ':a;s/.*/&&/;ta' t --apply", /large|limit|more than|bound/i],
    ['a script that prints for ever', `${'x'.repeat(63)}\n`, 1, "edit ':a;p;ba' t --apply", /large|limit|more than|bound/i],
  ])('%s is refused by name', ([, line, bytes, call, says]) => {
    const space = withLargeFile(line, bytes);
    const { size, mtimeMs } = fs.statSync(`${space.root}/input`);
    const { status, stdout, stderr } = capped(space, call);
    expect(stdout + stderr).toMatch(says);
    expect(status).toBe(1);
    expect(fs.statSync(`${space.root}/input`)).toMatchObject({ size, mtimeMs });
  });
});
