import { describe, expect, test } from 'vitest';
import { numberedFiles, workspace } from '../../support/cli';

const same = (...names) => Object.fromEntries(names.map((name) => [name, name]));

// What is tested, the files, files beside them, the call, and the tree that it must leave.
const CALLS = [
  ['rename', { 'a 1.txt': 'x' }, {}, ['rename', 's/ /-/', 't'], { 'a-1.txt': 'x' }],
  ['flags before the command', { 'ab.b': 'x' }, {}, ['--part=ext', 'rename', 's/b/c/', 't'], { 'ab.c': 'x' }],
  ['-e and -f in their order', { a: 'x' }, { 's.sed': 's/b/c/\n' }, ['rename', '-e', 's/a/b/', '-f', 's.sed', '-es/c/d/', 't'], { d: 'x' }],
  ['a script saved on Windows', { a: 'x\n' }, { 's.sed': '\ufeffs/x/y/\r\n$a end\r\n' }, ['edit', '-f', 's.sed', 't'], { a: 'y\nend\n' }],
  ['-n and -E in one word', { a: 'xx\ny\n' }, {}, ['edit', '-nE', 's/(x)+/$1/p', 't'], { a: '$1\n' }],
  ['a first line of #n', { a: 'x\ny\n' }, { 's.sed': '#n\n/y/p\n' }, ['edit', '-f', 's.sed', 't'], { a: 'y\n' }],
  ['a comment that begins with n', { a: 'x\ny\n' }, {}, ['edit', '#note\n/y/p', 't'], { a: 'x\ny\ny\n' }],
  ['--dialect basic', { a: 'x+\n' }, {}, ['edit', 's/\\(x\\)+/\\1/', 't', '--dialect', 'basic'], { a: 'x\n' }],
  ['--whole-file', { a: 'x\ny\n' }, {}, ['edit', 's/x\\ny/z/', 't', '--whole-file'], { a: 'z\n' }],
  ['--folders', { 'a/a': '' }, {}, ['rename', 's/a/b/', 't', '--folders'], { 'b/b': '' }],
  ['--only-folders', { 'a/a': '' }, {}, ['rename', 's/a/b/', 't', '--only-folders'], { 'b/a': '' }],
  [
    '--include, --exclude and --depth',
    { 'a.md': '', 'a.txt': '', 'a.old.md': '', 'a.css': '', 'in/a.md': '' },
    {},
    ['rename', 's/a/b/', 't', '--include', '*.md', '--include', '*.txt', '--exclude', '*.old.*', '--depth', '1'],
    { 'b.md': '', 'b.txt': '', 'a.old.md': '', 'a.css': '', 'in/a.md': '' },
  ],
  [
    '--hidden and --no-ignore',
    { '.gitignore': 'log\n', '.a': 'x', log: 'x' },
    {},
    ['edit', 's/x/y/', 't', '--hidden', '--no-ignore'],
    { '.gitignore': 'log\n', '.a': 'y', log: 'y' },
  ],
  [
    '--sort and --reverse',
    { a: '1', b: '333', c: '22' },
    {},
    ['rename', 's/.*/${n}/', 't', '--sort', 'size', '--reverse'],
    { 1: '333', 2: '22', 3: '1' },
  ],
  [
    '--sidecars',
    same('a.jpg', 'a.xmp'),
    {},
    ['rename', 's/a/${n}/', 't', '--part', 'stem', '--sidecars'],
    { '1.jpg': 'a.jpg', '1.xmp': 'a.xmp' },
  ],
  ['--on-conflict number', same('a', 'b'), {}, ['rename', 's/a/b/', 't', '--on-conflict', 'number'], { 'b (2)': 'a', b: 'b' }],
  ['--on-conflict skip', same('a', 'b', 'ax'), {}, ['rename', 's/a/b/', 't', '--on-conflict', 'skip'], { a: 'a', b: 'b', bx: 'ax' }],
  ['--encoding', { a: Buffer.of(0xe0) }, {}, ['replace', 'а', 'a', 't', '--encoding', 'windows-1251'], { a: 'a' }],
  ['--map', same('a', 'b'), { 'm.csv': 'a;c\n' }, ['rename', '--map', 'm.csv', 't'], { c: 'a', b: 'b' }],
  ['--example', same('scan_7.png'), {}, ['rename', '--example', 'scan_3.png', '3 scan.png', 't'], { '7 scan.png': 'scan_7.png' }],
  ['replace with nothing', { a: 'x.y' }, {}, ['replace', '.', '', 't'], { a: 'xy' }],
  ['text that looks like a flag', { a: 'ls -l' }, {}, ['replace', '--', '-l', '--long', 't'], { a: 'ls --long' }],
  ['--regex in names', { x1: 'x1' }, {}, ['replace', '(x)(\\d)', '$2&$1', 't', '--regex', '--in', 'names'], { '1&x': 'x1' }],
  ['--word and --ignore-case', { a: 'Ant anthem' }, {}, ['replace', 'ant', 'bee', 't', '--word', '--ignore-case'], { a: 'bee anthem' }],
  [
    '--preserve-case',
    { 'red-car': 'RedCar' },
    {},
    ['replace', 'red car', 'old van', 't', '--preserve-case', '--in', 'both'],
    { 'old-van': 'OldVan' },
  ],
  ['--pairs', { a: 'up down' }, { 'p.csv': 'up,down\ndown,up\n' }, ['replace', '--pairs', 'p.csv', 't'], { a: 'down up' }],
  ['--list --with', { a: 'x y z' }, { l: 'x\nz\n' }, ['replace', '--list', 'l', '--with', '-$0-', 't'], { a: '-x- y -z-' }],
  ['--files-from', { a: 'x', b: 'x' }, { l: 't/b\n' }, ['edit', 's/x/y/', '--files-from', 'l'], { a: 'x', b: 'y' }],
  [
    '--column',
    { a: 'x', b: 'x' },
    { l: 'n,path\n1,t/a\n' },
    ['edit', 's/x/y/', '--files-from', 'l', '--column', 'path'],
    { a: 'y', b: 'x' },
  ],
  ['a script, then tidying', { a: 'x\r\ny\r\n' }, {}, ['edit', '-e', 's/y/x/', '--unique-lines', '--eol', 'lf', 't'], { a: 'x\n' }],
  ['--unique-fields', { a: 'x;y;x\n' }, {}, ['edit', '--unique-fields', ';', 't'], { a: 'x;y\n' }],
  ['--select --remove', { 'a.html': '<b>x</b><i>x</i>' }, {}, ['edit', '--select', 'b', '--remove', 't'], { 'a.html': '<i>x</i>' }],
  ['--select', { 'a.html': '<b>x</b><i>x</i>' }, {}, ['edit', '--select', 'i', 's/x/y/', 't'], { 'a.html': '<b>x</b><i>y</i>' }],
  [
    'split --at',
    { 'a.txt': 'x\n-\ny\n' },
    {},
    ['split', 't', '--at', '^-$', '--out', 't/o'],
    { 'a.txt': 'x\n-\ny\n', 'o/a-001.txt': 'x\n', 'o/a-002.txt': 'y\n' },
  ],
  ['split --brackets', { a: '(x) y' }, {}, ['split', 't', '--brackets', '--out', 't'], { a: '(x) y', 'a-001': '(x)' }],
  [
    'run, where a flag outweighs the recipe',
    { a: '', 'in/a': '' },
    { 'r.json': JSON.stringify({ version: 1, rules: [{ kind: 'script', script: 's/a/b/', target: 'names' }], filters: { depth: 1 } }) },
    ['run', 'r.json', 't', '--depth', '2'],
    { b: '', 'in/b': '' },
  ],
];

test.each(CALLS)('%s: previews, applies and undoes', (_name, files, beside, args, after) => {
  const { run, tree } = workspace(files, beside);
  expect(run(...args)).toMatchObject({ status: 0, stderr: expect.stringContaining('Add --apply') });
  expect(tree()).toEqual(files);
  expect(run('--apply', ...args).status).toBe(0);
  expect(tree()).toEqual(after);
  expect(run('undo').status).toBe(0);
  expect(tree()).toEqual(files);
});

describe('what a batch prints', () => {
  test('a preview shows names and changed lines, and lists what it skips', () => {
    const { run } = workspace({ 'cat.txt': 'one\nthe cat\n', 'data.bin': '\0cat' });
    const { stdout, stderr } = run('replace', 'cat', 'dog', 't', '--in', 'both');
    expect(stdout).toBe('t/cat.txt -> t/dog.txt  (1 edit)\n     2 - the cat\n     2 + the dog\n');
    expect(stderr).toMatch(/^skipped: t\/data.bin: .*binary.*\nPreview: 1 rename, 1 edit in 1 file; 1 skipped\./i);
  });

  test('a change of line ending is spelt out', () => {
    expect(workspace({ a: 'x\r\n' }).run('edit', '--eol', 'lf', 't').stdout).toContain('- x\\r\\n\n     1 + x\\n\n');
  });

  test('a long preview holds every row and every change once', () => {
    const { run } = workspace({ ...numberedFiles(5100, (number) => `f${number}`), long: 'x\n-\n'.repeat(10_100) });
    expect(new Set(run('rename', 's/^f/g/', 't').stdout.match(/^t\/f(\d+) -> t\/g\1$/gm)).size).toBe(5100);
    const added = run('edit', 's/x/y/', 't/long', '--verbose').stdout.match(/\d+(?= \+ y$)/gm);
    expect(added.map(Number)).toEqual(Array.from({ length: 10_100 }, (_, index) => 2 * index + 1));
    expect(run('edit', 's/x/y/', 't/long').stdout).toMatch(/1999 \+ y\n {2}… and 9,100 more in this file[^\n]*\n$/);
  });

  test('a big batch is summed up, unless --verbose asks for its rows', () => {
    const { run } = workspace(numberedFiles(50, (number) => `f${number}`));
    expect(run('rename', 's/f/g/', 't', '--apply')).toMatchObject({ stdout: '', stderr: expect.stringContaining('Applied 50 renames') });
    expect(run('rename', 's/g/h/', 't', '--apply', '--verbose').stdout.match(/->/g)).toHaveLength(50);
  });

  test('a problem names its file and the ways out', () => {
    const { run, tree } = workspace(same('a', 'b', 'ax'));
    const { status, stdout, stderr } = run('rename', 's/a/b/', 't', '--apply');
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^problem: t\/a -> t\/b: .*\n1 problem blocks.*--on-conflict skip.*--on-conflict number/);
    expect(tree()).toEqual(same('a', 'b', 'ax'));
  });

  test('a listed file that is missing is a problem', () => {
    const { runWith, tree } = workspace({ a: 'x' });
    const { status, stderr } = runWith({ input: 't/a\nt/gone\n' }, 'edit', 's/x/y/', '--files-from', '-', '--apply');
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('problem: t/gone') });
    expect(tree()).toEqual({ a: 'x' });
  });

  test('nothing to change is no failure, and no batch', () => {
    const { run, json } = workspace({ a: 'x' });
    expect(run('edit', 's/y/z/', 't', '--apply')).toMatchObject({ status: 0, stdout: '', stderr: 'Nothing to change in 1 file.\n' });
    expect(json('history').batches).toEqual([]);
  });
});

describe('--json', () => {
  test('has the documented shape', () => {
    const { json, root } = workspace({ a: 'a', b: '', 'c.bin': '\0a', xa: 'a' });
    const totals = { renames: 1, edits: 1, editedFiles: 1, newFiles: 0, changed: 1 };
    const change = { path: `${root}/xa`, newPath: `${root}/xb`, isFolder: false, edits: 1, pieces: 0, encoding: 'utf-8', warning: null };
    const message = expect.any(String);
    const clash = { path: `${root}/a`, newPath: `${root}/b`, code: 'target-exists', message };
    const binary = { path: `${root}/c.bin`, newPath: null, code: 'binary', message };
    const call = ['replace', 'a', 'b', 't', '--in', 'both', '--apply'];

    const common = { version: 1, message, totals, changes: [change], warnings: [] };
    expect(json(...call)).toEqual({ ...common, outcome: 'blocked', batch: null, problems: [clash], skipped: [binary] });
    const batch = {
      id: '1',
      time: message,
      state: 'applied',
      folders: [root],
      rules: [message],
      totals,
      bytes: expect.any(Number),
      title: message,
    };
    expect(json(...call, '--on-conflict', 'skip')).toEqual({ ...common, outcome: 'done', batch, problems: [], skipped: [clash, binary] });
    expect(json('undo')).toMatchObject({
      outcome: 'done',
      batch: { state: 'undone' },
      changes: [{ path: change.newPath, newPath: change.path }],
    });
  });

  test('keeps awkward names exact', () => {
    const name = process.platform === 'win32' ? 'a\u202e😀' : 'a"\n\x9b\u202e😀';
    const { run, root } = workspace({ [name]: '' });
    const { stdout } = run('rename', 's/^a/b/', 't', '--json');
    expect(stdout).not.toMatch(/[\x9b\u202e]/);
    expect(JSON.parse(stdout)).toMatchObject({ outcome: 'preview', changes: [{ path: `${root}/${name}` }] });
  });
});
