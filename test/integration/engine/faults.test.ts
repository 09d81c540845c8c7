import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tryLock } from '../../../electron/engine/batch/history/lock';
import { onContents, onNames, startEngine } from '../../support/engine';
import { observedDisk, systemError } from '../../support/faulty-disk';
import { readTree } from '../../support/tree';

const FILES = { a: 'red 1', b: 'red 2', c: 'red 3' };
const RULES = [onContents('s/red/blue/'), onNames('s/$/.new/')];

/** An engine whose disk calls `strike(rig)` ahead of the first call for which `when` holds. */
function rigWith(when, strike, files = FILES) {
  let struck = false;
  const rig = startEngine(files, {
    disk: observedDisk((...call) => {
      if (struck || !when(...call)) return;
      struck = true;
      strike(rig);
    }),
  });
  return rig;
}
const atRenameOf = (name) => (call, path) => call === 'rename' && path.endsWith(`/${name}`);

/** A batch that died as it was about to rename `b`, and a new engine on the same files. */
async function afterCrash() {
  let dead = false;
  const disk = observedDisk((...call) => {
    if ((dead ||= atRenameOf('b')(...call)) && call[0] !== 'close') throw systemError('EIO');
  });
  const first = startEngine(FILES, { disk });
  await first.preview(RULES);
  const outcome = await first.applyLatest();
  return { ...startEngine({}, { root: first.root, home: first.home }), outcome };
}

test('a write that fails is taken back only once the flushes of earlier files have ended', async () => {
  const seen = { underWay: 0, atFault: 0, atNextWrite: null };
  const isUsers = (path) => path.startsWith(rig.root);
  const disk = observedDisk((call, path, mode) => {
    if (call !== 'open' || mode !== 'update' || !isUsers(path)) return;
    if (seen.atFault > 0) seen.atNextWrite ??= seen.underWay;
    else if (path.endsWith('/c')) {
      seen.atFault = seen.underWay;
      throw systemError('EIO');
    }
  });
  const flush = async (path) => {
    if (!isUsers(path)) return;
    seen.underWay++;
    do await new Promise((resolve) => setTimeout(resolve, 50));
    while (seen.atFault === 0);
    seen.underWay--;
  };
  const rig = startEngine(FILES, { disk: { ...disk, flush } });
  await rig.preview(RULES);
  expect(await rig.applyLatest()).toMatchObject({ kind: 'rolled-back' });
  expect(seen).toEqual({ underWay: 0, atFault: 2, atNextWrite: 0 });
  expect(rig.tree()).toEqual(FILES);
});

describe('a stale preview', () => {
  test('does not write a file that changed, even with the same size and time', async () => {
    const rig = startEngine(FILES);
    fs.utimesSync(`${rig.root}/b`, 1000, 1000);
    await rig.preview(RULES);
    fs.writeFileSync(`${rig.root}/b`, 'red 9');
    fs.utimesSync(`${rig.root}/b`, 1000, 1000);
    expect(await rig.applyLatest()).toMatchObject({ kind: 'blocked', problems: [{ path: `${rig.root}/b`, code: 'changed' }] });
    expect(rig.tree()).toEqual({ ...FILES, b: 'red 9' });
    expect(fs.readdirSync(`${rig.home}/history`)).toEqual([]);
  });

  test('does not overwrite a target that appeared', async () => {
    const rig = startEngine(FILES);
    await rig.preview(RULES);
    fs.writeFileSync(`${rig.root}/c.new`, 'mine');
    expect(await rig.applyLatest()).toMatchObject({ kind: 'blocked', problems: [{ path: `${rig.root}/c`, code: 'target-exists' }] });
    expect(rig.tree()).toEqual({ ...FILES, 'c.new': 'mine' });
  });

  test('is applied as shown when only another file appeared', async () => {
    const rig = startEngine({ a: 'red' });
    await rig.preview(RULES);
    fs.writeFileSync(`${rig.root}/other`, 'red');
    await rig.applyLatest();
    expect(rig.tree()).toEqual({ 'a.new': 'blue', other: 'red' });
  });

  test('cannot be applied once a newer one exists', async () => {
    const rig = startEngine(FILES);
    const { previewId } = await rig.preview(RULES);
    await rig.preview(onNames('s/a/z/'));
    expect(await rig.engine.apply({ previewId })).toMatchObject({ kind: 'blocked', message: expect.stringMatching(/newer preview/) });
    expect(rig.tree()).toEqual(FILES);
  });
});

describe('during a batch', () => {
  test.each([
    ['ENOSPC', /disk is full/],
    ['EACCES', /Permission is denied/],
    ['EIO', /input\/output error/],
  ])('%s rolls back and names the file and the cause', async (code, cause) => {
    const rig = rigWith(atRenameOf('b'), () => {
      throw systemError(code);
    });
    for (const name of Object.keys(FILES)) fs.utimesSync(`${rig.root}/${name}`, 1000, 1000);
    await rig.preview(RULES);
    const { kind, message } = await rig.applyLatest();
    expect(kind).toBe(process.platform === 'win32' && code === 'EACCES' ? 'done' : 'rolled-back');
    if (kind === 'done') return;
    expect(message).toMatch(cause);
    expect(message).toContain(`${rig.root}/b:`);
    expect(rig.tree()).toEqual(FILES);
    expect(fs.statSync(`${rig.root}/a`).mtimeMs).toBe(1_000_000);
  });

  test('a file that is busy for a moment is tried again', async () => {
    const rig = rigWith(atRenameOf('b'), () => {
      throw systemError('EBUSY');
    });
    await rig.run(RULES);
    expect(rig.tree()).toEqual({ 'a.new': 'blue 1', 'b.new': 'blue 2', 'c.new': 'blue 3' });
  });

  test('a target that appears is not overwritten', async () => {
    const rig = rigWith(atRenameOf('a'), ({ root }) => fs.writeFileSync(`${root}/c.new`, 'mine'));
    await rig.preview(RULES);
    expect(await rig.applyLatest()).toMatchObject({ kind: 'rolled-back', message: expect.stringContaining('c.new') });
    expect(rig.tree()).toEqual({ ...FILES, 'c.new': 'mine' });
  });

  test('a file that changes between its check and its edit is left alone', async () => {
    const rig = rigWith(
      (call, path, mode) => call === 'open' && mode === 'update' && path.endsWith('/a'),
      ({ root }) => fs.writeFileSync(`${root}/c`, 'red 9'),
    );
    await rig.preview(RULES);
    expect(await rig.applyLatest()).toMatchObject({ kind: 'rolled-back', notes: [] });
    expect(rig.tree()).toEqual({ ...FILES, c: 'red 9' });
  });

  test('a file that vanishes is named, and its original saved', async () => {
    const rig = rigWith(atRenameOf('a'), ({ root }) => fs.rmSync(`${root}/c`));
    await rig.preview(RULES);
    const outcome = await rig.applyLatest();
    expect(outcome).toMatchObject({ kind: 'rolled-back', message: expect.stringContaining(`${rig.root}/c: It is not there`) });
    expect(rig.tree()).toEqual({ a: 'red 1', b: 'red 2' });
    expect(Object.values(readTree(`${rig.home}/rescued`))).toEqual(['red 3']);
  });

  test('Cancel rolls back', async () => {
    const rig = rigWith(
      (call, path) => call === 'flush' && path.endsWith('/a'),
      ({ engine }) => engine.cancel({}),
    );
    await rig.preview(RULES);
    expect(await rig.applyLatest()).toMatchObject({ kind: 'rolled-back', message: 'Cancelled. Every file is back as it was.' });
    expect(rig.tree()).toEqual(FILES);
  });

  test('Apply twice runs once', async () => {
    const rig = startEngine({ a: 'x' });
    const { previewId } = await rig.preview(onContents('s/x/xx/'));
    const outcomes = await Promise.all([rig.engine.apply({ previewId }), rig.engine.apply({ previewId })]);
    expect(outcomes.map(({ kind }) => kind)).toEqual(['done', 'nothing']);
    expect(rig.tree()).toEqual({ a: 'xx' });
  });

  test('two engines do not interleave: the second finds its preview stale', async () => {
    const first = startEngine(FILES);
    const second = startEngine({}, { root: first.root, home: first.home });
    await Promise.all([first.preview(onContents('s/red/blue/')), second.preview(onContents('s/red/green/'))]);
    const kinds = (await Promise.all([first.applyLatest(), second.applyLatest()])).map(({ kind }) => kind);
    expect([...kinds].sort()).toEqual(['blocked', 'done']);
    const colour = kinds[0] === 'done' ? 'blue' : 'green';
    expect(first.tree()).toEqual({ a: `${colour} 1`, b: `${colour} 2`, c: `${colour} 3` });
  });

  test('a writer waits for a living lock, and not for a dead one', async () => {
    const rig = startEngine(FILES);
    await rig.preview(onNames('s/a/z/'));
    const release = tryLock(rig.home);
    fs.writeFileSync(`${rig.home}/locks/${process.pid}-0x1-dead`, '');
    const outcome = rig.applyLatest();
    await expect.poll(() => rig.events.some(({ progress }) => progress?.step === 'waiting')).toBe(true);
    expect(rig.tree()).toEqual(FILES);
    release();
    expect(await outcome).toMatchObject({ kind: 'done' });
  });
});

describe('after a rollback that failed', () => {
  test('the journal stays, the message says where, and recovery restores every file', async () => {
    const rig = await afterCrash();
    expect(rig.outcome).toMatchObject({ kind: 'stuck', message: expect.stringContaining(`${rig.home}/history/1`) });
    expect(await rig.recover({ dryRun: true })).toMatchObject([
      { restored: false, message: expect.stringMatching(/would restore its 3 files/) },
    ]);
    expect(rig.tree()).toEqual({ 'a.new': 'blue 1', b: 'blue 2', c: 'blue 3' });
    expect(await rig.recover()).toEqual([
      { batchId: '1', restored: true, message: 'Batch 1 was interrupted. Restored its 3 files.', notes: [] },
    ]);
    expect(rig.tree()).toEqual(FILES);
    expect(await rig.recover()).toEqual([]);
  });

  test('no other batch runs before it is restored', async () => {
    const rig = await afterCrash();
    await rig.preview(onNames('s/c/z/'));
    expect(await rig.applyLatest()).toMatchObject({ kind: 'blocked', message: expect.stringMatching(/Restored/) });
    expect(rig.tree()).toEqual(FILES);
  });

  test('a later edit by a person is kept, and the original saved beside the history', async () => {
    const rig = await afterCrash();
    fs.writeFileSync(`${rig.root}/c`, 'blue 3, and mine');
    const [{ notes }] = await rig.recover();
    expect(rig.tree()).toEqual({ ...FILES, c: 'blue 3, and mine' });
    expect(fs.readFileSync(/saved as (.*)\.$/.exec(notes[0].message)[1], 'utf8')).toBe('red 3');
  });

  test('a disk that is not connected is waited for', async () => {
    const rig = await afterCrash();
    fs.renameSync(rig.root, `${rig.home}/away`);
    fs.mkdirSync(rig.root);
    expect(await rig.recover()).toMatchObject([{ restored: false, notes: [{ message: expect.stringMatching(/connected/) }] }]);
    fs.rmdirSync(rig.root);
    fs.renameSync(`${rig.home}/away`, rig.root);
    await rig.recover();
    expect(rig.tree()).toEqual(FILES);
  });

  test('giving up keeps the originals and lets other batches run', async () => {
    const rig = await afterCrash();
    fs.rmSync(rig.root, { recursive: true });
    await rig.recover({ abandon: true });
    expect(Object.values(readTree(`${rig.home}/rescued`))).toEqual(Object.values(FILES));
    const next = startEngine({ a: '1' }, { home: rig.home });
    await next.run(onNames('s/a/b/'));
    expect((await next.engine.history({})).batches.map(({ state }) => state)).toEqual(['applied', 'abandoned']);
  });
});

describe('a rule that runs away', () => {
  const SLOW = { fine: 'xx\n', slow: `${'x'.repeat(60)}!\n` };

  test.concurrent.for([
    ['a pattern', onContents('s/^(x+)+\\1$/y/'), SLOW],
    ['a script', onContents('/!/{:a;ba};s/x/y/'), SLOW],
    ['a script on names', onNames('/slow/{:a;ba}'), SLOW],
  ])('%s is stopped, the file is named, and the engine carries on', async ([, rule, files], { onTestFinished }) => {
    const rig = startEngine(files, { onTestFinished });
    expect(await rig.preview(rule)).toMatchObject({ phase: 'stopped', problems: 1, message: expect.stringContaining(`${rig.root}/slow`) });
    expect(await rig.applyLatest()).toMatchObject({ kind: 'blocked' });
    await rig.run(onNames('s/fine/good/'));
    expect(rig.tree()).toEqual({ good: files.fine, slow: files.slow });
  });

  test.concurrent('is skipped on request', async ({ onTestFinished }) => {
    const rig = startEngine(SLOW, { onTestFinished });
    await rig.run(onContents('s/^(x+)+\\1$/y/'), { options: { onConflict: 'skip' } });
    expect(rig.tree()).toEqual({ ...SLOW, fine: 'y\n' });
  });

  test.each([':a;p;ba', ':a;s/.*/&&/;ta'])('%s, whose output grows without bound, is refused', async (script) => {
    const rig = startEngine({ a: `${'x'.repeat(1000)}\n` });
    await rig.preview(onContents(script));
    expect(await rig.row('a')).toMatchObject({ status: 'problem', note: { code: 'too-large' } });
  });
});
