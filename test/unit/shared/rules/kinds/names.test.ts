import { describe, expect, test } from 'vitest';
import { findRuleFaults } from '#shared/rules/run/stack';
import { newRule } from '#shared/rules/kinds/index';
import { unmatchedRows } from '#shared/rules/kinds/map';
import { fileAt, renamed, stackOf } from '../../../../support/rules';

const r = String.raw;
const ACUTE = '\u0301';

/** For each kind: the rule's fields, the old paths and the new ones, with ` : ` between paths. */
const CASES = {
  replace: [
    [{ find: '.', replace: r`$1&\n` }, 'a.b', r`a$1&\nb`],
    [{ find: 'a', replace: 'b' }, 'a/aA.a', 'a/bA.b'],
    [{ find: 'a', replace: 'b', part: 'stem' }, 'a.tar.gz : .a : a.a/', 'b.tar.gz : .b : b.b'],
    [{ find: 'a', replace: 'b', part: 'ext' }, 'a.a : a : a.a/', 'a.b : a : a.a'],
    [{ find: '/', replace: '-', part: 'path' }, 'a/b/c', 'a-b-c'],
    [{ find: 'É', replace: 'x', ignoreCase: true }, `é É e${ACUTE}`, 'x x x'],
    [{ find: `e${ACUTE}`, replace: 'x' }, `é e${ACUTE} a${ACUTE}`, `x x a${ACUTE}`],
    [{ find: 'e', replace: 'x' }, `e e${ACUTE}`, `x e${ACUTE}`],
    [{ find: 'cat', replace: 'x', word: true }, 'cat écat cat_ cat-s', 'x écat cat_ x-s'],
    [{ find: r`(?<year>\d+)-(\d+)`, replace: '$2px&${year}', regex: true }, '2024-03', '03px&2024'],
    [{ find: r`c\w+`, replace: 'dog', regex: true, preserveCase: true }, 'cat Cat CAT', 'dog Dog DOG'],
    [{ find: '', replace: 'x' }, 'a', 'a'],
  ],
  newName: [
    [{ template: '${parent} ${n}' }, 'a.jpg : x/b.tar.gz : c.d/', 'trip 1.jpg : x/x 2.tar.gz : trip 3'],
    [{ template: r`$1 & \n $$` + '{x}' }, 'a.b', r`$1 & \n $` + '{x}.b'],
    [{ template: '${ext}/${name}', part: 'name' }, 'x/a.b', 'x/b/a.b'],
  ],
  insert: [
    [{ text: '-' }, 'x/ab.c', 'x/-ab.c'],
    [{ text: '-${n}', at: 'end' }, 'ab.c', 'ab-1.c'],
    [{ text: '-', at: 'position', position: 1 }, `👩‍👧b.c : e${ACUTE}b`, `👩‍👧-b.c : e${ACUTE}-b`],
    [{ text: '-', at: 'position', position: -1 }, 'abc.d', 'ab-c.d'],
    [{ text: '-', at: 'position', position: 0 }, 'ab', '-ab'],
    [{ text: '-', at: 'position', position: 9 }, 'ab', 'ab-'],
    [{ text: '${n}', at: 'before', anchor: '(' }, 'a(( : b : (', 'a1(( : b : 2('],
    [{ text: '-', at: 'after', anchor: 'a' }, 'aa', 'a-a'],
  ],
  remove: [
    [{ what: 'first', count: 2 }, '🇮🇹abc.d', 'bc.d'],
    [{ what: 'last', count: 2 }, 'abc.d', 'a.d'],
    [{ what: 'last', count: 0 }, 'abc.d', 'abc.d'],
    [{ what: 'range', from: 2, to: 3 }, 'abcd.e : ab', 'ad.e : a'],
    [{ what: 'brackets' }, '[x] a (b (c)) {d} e (f.g', 'a e (f.g'],
    [{ what: 'digits' }, 'a12b٣.mp3', 'ab.mp3'],
    [{ what: 'prefix', text: 'a.' }, 'a.a.b.c : axb', 'a.b.c : axb'],
    [{ what: 'suffix', text: ' (1)' }, 'a (1) (1).b', 'a (1).b'],
  ],
  changeCase: [
    [{ to: 'lower' }, 'X/ÉA.JPG', 'X/éa.JPG'],
    [{ to: 'upper', part: 'name' }, 'é.jpg', 'É.JPG'],
    [{ to: 'title' }, "it's my_NEW-file.txt", "It's My_New-File.txt"],
    [{ to: 'sentence' }, '01 MY FILE.txt', '01 My file.txt'],
    [{ to: 'camel' }, 'Parse HTML file.ts', 'parseHtmlFile.ts'],
    [{ to: 'pascal', part: 'path' }, 'my dir/my file', 'MyDir/MyFile'],
    [{ to: 'snake' }, 'parseHTMLFile.ts : .myConfig : हिन्दी नाम', 'parse_html_file.ts : .my_config : हिन्दी_नाम'],
    [{ to: 'kebab', part: 'name' }, 'My File.Test.TS', 'my-file.test.ts'],
  ],
  number: [
    [{}, 'a.b : c', 'a 001.b : c 002'],
    [{ at: 'start', start: 10, step: 5, padding: 0, separator: '$' }, 'a : b', '10$a : 15$b'],
    [{ at: 'replace', start: 1, step: -1, padding: 2 }, 'a : b : c', '01 : 00 : -01'],
    [{ perFolder: true, padding: 1 }, 'x/a : y/a : x/b', 'x/a 1 : y/a 1 : x/b 2'],
    [{ only: '*.{jpg,png}, b*', padding: 1 }, 'a.JPG : a.txt : x/b', 'a 1.JPG : a.txt : x/b 2'],
  ],
  extension: [
    [{ to: '.md' }, 'a.txt : a : a.tar.gz : .rc : a.b/', 'a.md : a.md : a.md : .rc.md : a.b'],
    [{ action: 'add', to: '*.bak' }, 'a.txt : a', 'a.txt.bak : a.bak'],
    [{ action: 'remove' }, 'a.b.c : .rc', 'a.b : .rc'],
    [{ action: 'lower' }, 'A.JPG', 'A.jpg'],
    [{ action: 'upper' }, 'a.jpg : a.', 'a.JPG : a.'],
  ],
  cleanUp: [
    [{}, ' a \t b .c : a?b*.c : con.txt : a. /', 'a b.c : a_b_.c : con_.txt : a'],
    [{ spaces: 'hyphen', underscores: true }, '_a_b%20c d.e', 'a-b-c-d.e'],
    [{ spaces: 'underscore' }, 'a  b', 'a_b'],
    [{ spaces: 'remove' }, 'a b', 'ab'],
    [{ spaces: 'keep', windows: false, accents: true }, `Straße  é e${ACUTE} й 東?`, 'Strasse  e e й 東?'],
  ],
  moveInto: [
    [{ folder: 'by type/${ext}' }, 'x/a.b : a', 'x/by type/b/a.b : by type/a'],
    [{ folder: 'all', under: 'top' }, 'x/y/a', 'all/a'],
    [{ under: 'top' }, 'x/y/a', 'a'],
  ],
  pairs: [
    [
      {
        pairs: [
          ['a', 'b'],
          ['b', 'a'],
          ['ab', 'x'],
          ['', 'y'],
        ],
      },
      'ba ab',
      'ab x',
    ],
    [{ pairs: [['é', 'e']] }, `e${ACUTE} a${ACUTE}`, `e a${ACUTE}`],
    [
      {
        pairs: [
          ['cat', 'dog'],
          ['dog', 'cat'],
          ['CAT', 'x'],
        ],
        preserveCase: true,
      },
      'Cat DOG CAT',
      'Dog CAT X',
    ],
  ],
  list: [
    [{ items: ['[HD]', '.', ''], part: 'stem' }, 'a.b[HD].c', 'ab.c'],
    [{ items: ['a'], template: '(&${0|upper})', word: true }, 'a ab', '(&A) ab'],
  ],
  map: [
    [
      {
        rows: [
          ['a', 'b'],
          ['b', 'a'],
        ],
      },
      'a : b : x/a',
      'b : a : x/a',
    ],
    [
      {
        rows: [
          ['./x/a', 'b'],
          [r`x\c`, r`x\d`],
          [`e${ACUTE}`, 'y/z'],
        ],
      },
      'x/a : x/c : é',
      'x/b : x/d : y/z',
    ],
  ],
  script: [
    [{ script: 's/^a/${n}&/' }, 'a : b : ab', '1a : b : 2ab'],
    [{ script: 'y/é /e_/;/x/s/$/!/' }, `e${ACUTE} x : a b`, 'e_x! : a_b'],
    [{ script: r`h;s/.*\.//;G;s/\n/\//` }, 'a.b', 'b/a.b'],
    [{ script: '1s/a/b/' }, 'a : aa', 'b : ba'],
    [{ script: r`s/\(a\)+/$\1/`, dialect: 'basic' }, 'a+', '$a'],
  ],
};

describe.each(Object.entries(CASES))('%s', (kind, cases) => {
  test.each(cases)('%j on %s', async (fields, before, after) => {
    expect(await renamed({ kind, ...fields }, before.split(' : '))).toEqual(after.split(' : '));
  });
});

test.each([
  [
    'user name',
    'login id',
    'userName UserName user_name USER_NAME user-name User name',
    'loginId LoginId login_id LOGIN_ID login-id Login id',
  ],
  ['userName', 'id', 'getUserName USER_NAME username', 'getId ID id'],
  ['user', 'loginId', 'user User USER', 'loginId LoginId LOGIN_ID'],
  ['User', 'account', 'user User', 'account Account'],
  ['cat', 'big dog', 'cat Cat CAT', 'big dog Big dog BIG DOG'],
  ['c++', 'rust', 'c++ C++ c', 'rust RUST c'],
  ['été chaud', 'hiver', 'étéChaud ÉTÉ_CHAUD', 'hiver HIVER'],
  ['old name', '', 'a-oldName', 'a-'],
])('preserving case, %s becomes %s', async (find, replace, before, after) => {
  expect(await renamed({ kind: 'replace', find, replace, preserveCase: true }, before)).toBe(after);
});

test('each rule sees the last one’s result, and so does its filter', async () => {
  const rules = [
    { kind: 'extension', to: 'md', only: '*.txt' },
    { kind: 'insert', text: 'off', enabled: false },
    { kind: 'changeCase', to: 'upper' },
    { kind: 'newName', template: '${stem} was ${original}', only: '*.md' },
  ];
  expect(await renamed(rules, ['a.txt', 'b.c'])).toEqual(['A was a.md', 'B.c']);
});

test('a sidecar takes the number of the file before it', async () => {
  const { names } = await stackOf({ kind: 'newName', template: '${n}' });
  expect(['a.cr2', 'a.xmp', 'b.cr2'].map((path) => names.rename(fileAt(path), { sidecar: path === 'a.xmp' }))).toEqual([
    '1.cr2',
    '1.xmp',
    '2.cr2',
  ]);
});

test('an emptied stem is a problem, unless a later rule fills it', async () => {
  await expect(renamed({ kind: 'remove', what: 'digits' }, '1.jpg')).rejects.toMatchObject({ code: 'bad-value' });
  expect(
    await renamed(
      [
        { kind: 'remove', what: 'digits' },
        { kind: 'insert', text: 'a' },
      ],
      '1.jpg',
    ),
  ).toBe('a.jpg');
});

test.each([
  [true, 'a.jpg', 'Dr.Lee.jpg'],
  [true, 'b.jpg', 'Ben.jpg'],
  [true, 'c.jpg', 'Cara.JPG'],
  [true, 'b.jpg.bak', 'b.jpg.bak'],
  [false, 'a.jpg', 'a.jpg'],
  [false, 'b.jpg', 'Ben'],
])('a table with keepExtensions %s turns %s into %s', async (keepExtensions, name, expected) => {
  const rows = Object.entries({ a: 'Dr.Lee', 'b.jpg': 'Ben', c: 'Cara.JPG' });
  expect(await renamed([{ kind: 'map', rows, keepExtensions }], name)).toBe(expected);
});

test('a table tells which of its rows name no file', () => {
  expect(
    unmatchedRows(
      {
        rows: [
          ['./a', 'x'],
          ['b', 'y'],
          ['', ''],
        ],
        keepExtensions: false,
      },
      ['a', 'b.txt'],
    ),
  ).toEqual([{ row: 1, oldPath: 'b' }]);
});

test.each([
  ['replace', { find: 'ab(', regex: true }, 'find', 2, /never closed/],
  ['replace', { find: '(a)', replace: 'x$2', regex: true }, 'replace', 1, /no group 2/],
  ['newName', { template: 'a ${exif.day}' }, 'template', 4, /Try exif\.date/],
  ['newName', { template: '${now:YYYY}' }, 'template', 6, /yyyy/],
  ['newName', { template: '${now:yyyyo}' }, 'template', 10, /no part of a date/],
  ['newName', { template: '${now:\r}' }, 'template', 6, /line break/],
  ['insert', { text: '${n:3}' }, 'text', 2, /Only a date/],
  ['moveInto', { folder: '${n|pad}' }, 'folder', 4, /pad:3/],
  ['list', { template: '${0|big}' }, 'template', 4, /no filter/],
  ['remove', { what: 'range', from: 3, to: 2 }, 'to', 0, /ends before/],
  [
    'pairs',
    {
      pairs: [
        ['a', 'b'],
        ['a', 'b'],
        ['a', 'c'],
      ],
    },
    'pairs',
    2,
    /entry 1 .* entry 3/,
  ],
  ['lines', { where: 'between', find: 'a', until: 'a**', regex: true }, 'until', 2, /repeat/],
  ['script', { script: 'p;s/(?i)a[/b/' }, 'script', 9, /never closed/],
  ['script', { script: '//d' }, 'script', 0, /none comes before/],
  ...[...'erRwW'].map((name) => ['script', { script: `p;${name} x` }, 'script', 2, RegExp(`command ${name} is refused`)]),
  ...[...'ew'].map((flag) => ['script', { script: `s/a/b/${flag} x` }, 'script', 6, RegExp(`flag ${flag} is refused`)]),
])('%s %j is refused at its place', async (kind, fields, field, offset, message) => {
  const rule = newRule(kind, fields);
  expect(await findRuleFaults([rule])).toMatchObject([{ ruleId: rule.id, field, offset, message: expect.stringMatching(message) }]);
});
