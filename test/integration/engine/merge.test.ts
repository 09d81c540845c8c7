import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { mergeBytes } from '../../../electron/engine/batch/merge/bytes';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk } from '../../support/faulty-disk';
import { seededRandom } from '../../support/random';
import { asStored, layTree } from '../../support/tree';

/** What undoing `original` → `applied` makes of `later`. */
function undone(original, applied, later, encoding = 'utf-8') {
  const changes = mergeBytes(
    [applied, later, original].map((text) => Buffer.from(text)),
    encoding,
  );
  if (typeof changes === 'string') return changes;
  const bytes = Buffer.from(later);
  const ends = [0, ...changes.map(({ offset, removed }) => offset + removed)];
  const parts = changes.flatMap(({ offset, inserted }, index) => [bytes.subarray(ends[index], offset), inserted]);
  return asStored(Buffer.concat([...parts, bytes.subarray(ends.at(-1))]));
}

test.each([
  ['a line added right beside', 'red\n', 'tan\n', 'top\ntan\nmine\n', 'top\nred\nmine\n'],
  ['the next line changed', 'red\n1\n', 'tan\n1\n', 'tan\none\n', 'red\none\n'],
  ['a line between two changed ones', 'red 1\nred 2\n', 'tan 1\ntan 2\n', 'tan 1\nmine\ntan 2\n', 'red 1\nmine\nred 2\n'],
  ['a line after one without an ending', 'red', 'tan', 'tan\nmine', 'red\nmine'],
  ['deleted lines', '1\nred\n2\n3\n', '1\n2\n3\n', '1\n2\n', '1\nred\n2\n'],
  ['a change taken back by hand', 'red\n1\nred\n', 'tan\n1\ntan\n', 'red\n1\ntan\n', 'red\n1\nred\n'],
  ['lone returns', 'red\r1\r', 'tan\r1\r', 'tan\r1\r2\r', 'red\r1\r2\r'],
  ['mixed endings', 'red\r\n1\n', 'tan\r\n1\n', 'tan\r\n1\n2\r', 'red\r\n1\n2\r'],
  ['an editor that changed every ending', 'red\n1\n', 'tan\n1\n', 'tan\r\n1\r\n2\r\n', 'red\r\n1\r\n2\r\n'],
  ['a batch that changed every ending', '1\r\n2\r\n', '1\n2\n', '1\nmine\n2\n', '1\r\nmine\r\n2\r\n'],
  ['a byte-order mark added', 'red\n', 'tan\n', '\ufefftan\n', '\ufeffred\n'],
  ['the same line changed', '1\nred\n', '1\ntan\n', '0\n1\ntan!\n', 'both changed line 3'],
  ['the changed line deleted', 'red\n1\n', 'tan\n1\n', '1\n', 'both changed line 1'],
  ['lines added where the batch deleted some', '1\nred\n2\n', '1\n2\n', '1\nmine\n2\n', 'both changed line 2'],
  ['another encoding since', Buffer.from('é\n1\n', 'latin1'), 'e\n1\n', 'e\n1\nü\n', 'its versions are in different encodings'],
  ['a file that is not text', 'red\n\0', 'tan\n\0', 'tan\n\0\n1', 'it is not plain text'],
])('a merge with %s', (_, original, applied, later, expected) => expect(undone(original, applied, later)).toBe(expected));

test('changes to different lines always merge, in long files too', () => {
  const random = seededRandom(1);
  for (const [count, share] of [...Array(60).fill([12, 0.3]), [3000, 0.3], [30_000, 0.01], [30_000, 1]]) {
    const lines = Array.from({ length: count }, (_, line) => ({ line, batch: random() < share, later: random() * count < 4 }));
    const text = (isApplied, isLater) =>
      lines
        .map(({ line, batch, later }) => `${batch && isApplied ? 'tan' : 'red'} ${line}\n${later && isLater ? `mine ${line}\n` : ''}`)
        .join('');
    expect(undone(text(false, false), text(true, false), text(true, true)) === text(false, true), `${count} lines`).toBe(true);
  }
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1251', 'shift_jis'])('undo and redo through later work in %s', async (encoding) => {
  // In UTF-16 the last letter holds the byte of a line feed.
  const word = encoding.startsWith('utf') ? 'да Ċ' : 'да';
  const file = (text) => asStored(iconv.encode(text.replaceAll('#', word), encoding, { addBOM: encoding.startsWith('utf-16') }));
  const { root, run, undo, redo, tree } = startEngine({ 'red.txt': file('# red\r\n#\r\n'), other: 'red' }, { disk: quickDisk });
  await run([onContents('s/red/tan/'), onNames('s/red/tan/')], { options: { encoding: encoding.startsWith('utf') ? null : encoding } });
  layTree(root, { 'tan.txt': file('# tan\r\n#\r\nmine #') });
  const later = tree();
  expect(await undo()).toMatchObject({ kind: 'blocked', mergeable: 1 });
  const { merged } = await undo({ merge: true, dryRun: true });
  expect(merged.files).toMatchObject([{ path: `${root}/tan.txt`, diff: { changeCount: 1 } }]);
  expect(merged.files[0].diff.blocks[0].added[0].spans.map(({ text }) => text)).toEqual([`${word} `, 'red', '\r\n']);
  expect(tree()).toEqual(later);

  for (const step of [() => undo({ merge: true, mergeId: merged.id }), undo]) {
    expect(await step()).toMatchObject({ kind: 'done', batch: { state: 'undone' } });
    expect(tree()).toEqual({ 'red.txt': file('# red\r\n#\r\nmine #'), other: 'red' });
    await redo();
    expect(tree()).toEqual(later);
  }
});

test('what cannot be merged is left for later, and each row says how it stands', async () => {
  const files = { a: 'red\n1\n', b: 'red\n', 'red/c': 'red\n', 'red-d': 'red\n1\n', e: 'red\n' };
  const { root, run, undo, tree, engine } = startEngine(files, { disk: quickDisk });
  await run([onContents('s/red/tan/'), onNames('s/red/tan/')], { filters: { kinds: 'both' } });
  layTree(root, { a: 'tan\n1\n2\n', b: 'tan!\n', 'tan-d': 'tan\n1\n2\n', 'red-d': 'in the way' });
  fs.rmSync(`${root}/e`);
  const states = async () => {
    const { rows } = await engine.batchRows({ id: '1', start: 0, count: 9, withStates: true });
    return Object.fromEntries(rows.map(({ relativePath, state }) => [relativePath, state]));
  };
  expect(await states()).toEqual({ a: 'changed', b: 'changed', red: 'applied', 'red/c': 'applied', 'red-d': 'changed', e: 'missing' });
  expect(JSON.stringify(await undo({ merge: true }))).toMatch(/cannot be merged: both changed line 1/);

  const { merged } = await undo({ merge: true, skip: true, dryRun: true });
  layTree(root, { a: 'tan\n1\n2\n3\n' });
  expect(await undo({ merge: true, skip: true, mergeId: merged.id })).toMatchObject({ kind: 'blocked' });
  await undo({ merge: true, skip: true });
  expect(await states()).toEqual({ a: 'undone', b: 'changed', red: 'undone', 'red/c': 'undone', 'red-d': 'changed', e: 'missing' });

  fs.rmSync(`${root}/red-d`);
  layTree(root, { b: 'tan\n', e: 'tan\n' });
  expect(await undo({ merge: true })).toMatchObject({ batch: { state: 'undone' } });
  expect(tree()).toEqual({ ...files, a: 'red\n1\n2\n3\n', 'red-d': 'red\n1\n2\n' });
});
