import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { flushingAhead } from '../../../electron/engine/system/io/flush-ahead';
import { workspace } from '../../support/cli';
import { quickDisk, systemError } from '../../support/faulty-disk';

const MiB = 2 ** 20;
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('base64');

test('a file that is hashed on a second thread is journalled under its true hash, edited and restored', () => {
  const filler = Array.from({ length: 66_000 }, (_, number) => `${String(number).padEnd(1030, '.')}\n`).join('');
  const { run, root, home } = workspace({ a: `\ufeffred\n${filler}red` });
  const [before, now] = [sha256(`\ufeffred\n${filler}red`), () => sha256(fs.readFileSync(`${root}/a`))];
  expect(run('edit', 's/red/green/', 't', '--apply').status).toBe(0);
  expect(now()).toBe(sha256(`\ufeffgreen\n${filler}green`));
  expect(fs.readFileSync(`${home}/history/1/run-1.jsonl`, 'utf8')).toContain(before);
  expect([run('undo').status, now()]).toEqual([0, before]);
});

test('an early flush that fails is not lost, though a later one would succeed', async () => {
  let flushes = 0;
  const disk = { ...quickDisk, flush: async () => (flushes++ === 0 ? Promise.reject(systemError('EIO')) : undefined) };
  const write = async (wrote) => {
    for (let round = 0; round < 3; round++) await new Promise((resolve) => setImmediate(resolve, wrote(64 * MiB)));
  };
  await expect(flushingAhead(disk, '/a', write)).rejects.toMatchObject({ problem: { code: 'disk' } });
});
