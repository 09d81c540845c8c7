import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { tempFolder } from '../../support/tree';

/** The editor is a line of sh, to which the list is `$0`. */
function edit(files, editor, { prepare, flags = ['--matches', 'port', '--apply'] } = {}) {
  const space = workspace(files, { 'editor.sh': editor });
  prepare?.(space.root);
  const before = space.tree();
  const env = { VISUAL: 'sh -c "$(cat editor.sh)"', TMPDIR: tempFolder() };
  const { status, stderr } = space.runWith({ env }, 'edit', '--editor', 't', ...flags);
  const kept = /kept in (\S+)\./.exec(stderr)?.[1];
  return { ...space, status, stderr, before, kept: kept && fs.readFileSync(kept, 'utf8') };
}

describe.skipIf(process.platform !== 'linux')('edit --editor', () => {
  test('each line goes back to its place, whatever the path, the encoding and the order', () => {
    const files = (port) => ({
      a: `2:port ${port}\r\nkeep 80\r\nport ${port}`,
      'a:1': `\nport ${port}\n`,
      'line\nbreak': `\ufeffport ${port}\n`,
      '"quoted"': Buffer.from(`caf\xe9 cr\xe8me port ${port}\r`, 'latin1'),
      wide: Buffer.from(`\ufeffport ${port} \u010a\r\n`, 'utf16le'),
    });
    const shuffle = `sed s/80/81/ "$0" | tac | sed 'p;s/$/\\r/;G' | iconv -t utf-16 > new; mv new "$0"`;
    const { status, stderr, tree, run, before } = edit(files(80), shuffle);
    expect([status, tree()], stderr).toEqual([0, files(81)]);
    run('undo');
    expect(tree()).toEqual(before);
  });

  test.each([
    ['a place that is spoilt', `sed -i 's/:1:port 80/:7:port 81/' "$0"`, 2, /Line 1 of the list begins with t\/a:7:/],
    ['two texts for one place', `sed -i 'p;s/80/81/' "$0"`, 2, /Line 2 of the list gives t\/a:1 a second text/],
    ['a list in another encoding', `sed -i 's/80/81\\xff/' "$0"`, 2, /Line 1 of the list is not UTF-8/],
    ['an editor that fails', `sed -i s/80/81/ "$0"; exit 1`, 2, /failed/],
    ['a character that the encoding lacks', `sed -i 's/80/81 →/' "$0"`, 1, /Line 1: Its encoding, [\w-]+, has no “→”/],
  ])('%s changes nothing, and the typing is kept', (_, editor, exit, message) => {
    const { status, stderr, tree, before, kept } = edit({ a: Buffer.from('port 80\ncaf\xe9 cr\xe8me\n', 'latin1') }, editor);
    expect([status, tree(), stderr, kept]).toEqual([exit, before, expect.stringMatching(message), expect.stringContaining('port 81')]);
  });

  test('a file that changes while the editor is open keeps that change', () => {
    const { status, tree, kept } = edit({ a: 'port 80\n', b: 'port 80\n' }, `sed -i s/80/81/ "$0"; echo new >> t/a`);
    expect([status, tree(), kept]).toEqual([1, { a: 'port 80\nnew\n', b: 'port 80\n' }, 't/a:1:port 81\nt/b:1:port 81\n']);
  });

  test('spaces that an editor trims stay, unless to trim them is the whole edit', () => {
    const files = { a: 'port 80\nport 22  \n' };
    expect(edit(files, `sed -i 's/80/81/;s/ *$//' "$0"`).tree()).toEqual({ a: 'port 81\nport 22  \n' });
    expect(edit(files, `sed -i 's/ *$//' "$0"`).tree()).toEqual({ a: 'port 80\nport 22\n' });
  });

  test('hard links get what was typed under either, unless the two disagree', () => {
    const [files, prepare] = [{ a: 'port 80\nport 22\n' }, (root) => fs.linkSync(`${root}/a`, `${root}/b`)];
    const both = 'port 81\nport 23\n';
    expect(edit(files, `sed -i '1s/80/81/;4s/22/23/' "$0"`, { prepare }).tree()).toEqual({ a: both, b: both });
    const { status, stderr, tree, before } = edit(files, `sed -i '1s/80/81/;3s/80/82/' "$0"`, { prepare });
    expect([status, tree(), stderr]).toEqual([1, before, expect.stringContaining('typed in two ways')]);
  });

  test('a pattern that matches no text still chooses its lines', () => {
    expect(edit({ a: 'one\n\ntwo\n' }, `sed -i 's/$/-/' "$0"`, { flags: ['--matches', '^$', '--apply'] }).tree()).toEqual({
      a: 'one\n-\ntwo\n',
    });
  });
});
