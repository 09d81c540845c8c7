import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { findRuleFaults } from '#shared/rules/run/stack';
import { contentScript, edited, renamed, runs } from '../../support/rules';
import { differences, whyNoSed } from './gnu-sed';

const replacing = (find, replace, fields = {}) => ({ kind: 'replace', target: 'contents', regex: true, find, replace, ...fields });

const PERL = String.raw`use JSON::PP; no warnings; local $/; my $json = JSON::PP->new->utf8;
  print $json->encode([map { my ($p, $t) = @$_; utf8::upgrade($t); $t =~ s/$p/"<$&|$1>"/ge; $t } @{$json->decode(<STDIN>)}])`;
const PYTHON = String.raw`import json, re, sys
print(json.dumps([re.sub(p, r, t) for p, r, t in json.load(sys.stdin.buffer)]))`;

/** Null where the program is missing, or too old for the syntax. */
function ask(program, flag, code, cases) {
  const { status, stdout } = spawnSync(program, [flag, code], { input: JSON.stringify(cases), encoding: 'utf8' });
  return status === 0 ? JSON.parse(stdout) : null;
}

async function expectAsPerl(cases, skip) {
  const wanted = ask('perl', '-e', PERL, cases);
  skip(wanted === null, 'Perl is not installed');
  for (const [index, [pattern, text]] of cases.entries()) {
    const template = /\((?![?])|\(\?P?[<'][a-z]/.test(pattern) ? '<$0|$1>' : '<$0|>';
    expect(await edited(replacing(pattern, template, { wholeFile: true }), text), `${pattern} on ${text}`).toBe(wanted[index]);
  }
}

test('patterns from Perl match as in Perl', ({ skip }) => {
  const patterns = String.raw`
    a\K  a\Kb  (a)\K(b)  (?:a\K|b)c  \w+\h*=\h*\K(\d+)  \h+  \H+  [\h,]+  [^\H]  \R  a\R+b  \V+  \N+  \N{2}  c\Z  \x{e9}  \N{U+E9}
    \e|\a|\x9  (?x)\ a\ #c  (?x)a#c  (?x:[ ]a)  a(?#note)b  (?P<d>\d)(?P=d)  (?'d'\d)\k{d}  (?<d>\d)\k'd'  (a)\g1  (a)(b)\g{-1}  (?<d>a)\g{d}
    a++a  a*+b  (a?+)a  a{1,2}+(a)  (?>a|ab)c  (?>(a+))(b)\2  (?>a+)(b)\g1  (?:a++b)++  (?i:a)b  a(?i)b|c  (?i)a(?-i)b
    (?i:[^a-b])  (?i:[a-]É)  (?i)(?^:a)b  (?s:.)b  (?-s)c.  (?m:^)a  (?s-i)C.  (?u)é  []a]  [^]a]+  \[[^]]*\]  [^][]+  \pL\PL  \p{^L}
    \p{Greek}+  \p{IsUpper}  \p{Alnum}+  \p{alpha}+  [\p{Digit}a]+`
    .trim()
    .split(/\s{2,}/);
  const texts = ['aaa ab abb abc ac bc AB Ab aB aabb', 'id =\t42, 77\u00a0x\x1b\x07', 'a\n\nb [x]] αβ éÉ -é Aé\u2028C\nc\n'];
  return expectAsPerl(
    [...patterns, String.raw`\040x|\o{141}`, '(?x) a + # many\n b'].flatMap((pattern) => texts.map((text) => [pattern, text])),
    skip,
  );
});

test('random patterns with atomic groups, possessive repeats and \\K match as in Perl', ({ skip }) => {
  const repeat = fc.constantFrom('', '', '+', '++', '*+', '?+', '+?', '{1,2}+');
  const atom = fc.tuple(fc.constantFrom('a', 'b', '[ab]', '(?i:a)'), repeat).map((parts) => parts.join(''));
  const sequence = fc.array(atom, { minLength: 1, maxLength: 2 }).map((atoms) => atoms.join(''));
  const group = fc.tuple(fc.constantFrom('(?>', '(?:', '('), sequence, sequence).map(([open, one, other]) => `${open}${one}|${other})`);
  const pattern = fc.tuple(fc.constantFrom('a', 'b', '[ab]++'), group, fc.constantFrom('', '\\K'), fc.oneof(group, atom));
  const text = fc.string({ unit: fc.constantFrom(...'aaabbAc'), minLength: 4, maxLength: 12 });
  return expectAsPerl(
    fc.sample(
      fc.tuple(
        pattern.map((parts) => parts.join('')),
        text,
      ),
      runs(300),
    ),
    skip,
  );
});

test('patterns and replacements from Python do what they do there', async ({ skip }) => {
  const cases = [
    [String.raw`(?P<y>\d{4})-(?P<m>\d\d)`, String.raw`\g<m>/\g<y> \g<1>0 \g<0>`, 'on 2030-05.'],
    [String.raw`(?P<q>['"]).*?(?P=q)`, String.raw`\g<q>`, `a "b'" 'c'`],
    ['(?<=(?>a))b|(?<!a{2}+)c', '-', 'ab b aac ac'],
    ['(?xi) \\U0001F600 \\ [ #] # a face\n A', '-', '😀  a 😀 #A 😀a'],
  ];
  const wanted = ask('python3', '-c', PYTHON, cases);
  skip(wanted === null, 'Python 3.11 is not installed');
  for (const [index, [find, replace, text]] of cases.entries()) expect(await edited(replacing(find, replace), text)).toBe(wanted[index]);
});

test.each([
  [String.raw`s/\Qa.b\E+/x/`, 'a.bb aXb', 'x aXb'],
  [String.raw`s/\Q[(\/\E|[\Q^]\E]/x/g`, '[(/ ] ^', 'x x x'],
  [String.raw`s/\Q*[/x/;s/[a]/b/`, '*[a', 'xb'],
  [String.raw`s/ a \  b /x/x`, 'a b', 'x'],
  [String.raw`s/[^]/[x]/`, 'ab', '[x]b'],
  [String.raw`s/\[[^]*?]/x/`, '[a] [b]', 'x [b]'],
  [String.raw`s/a{,2}/x/`, 'a a{,2}', 'a x'],
  [String.raw`s/(?<n>\d)/$<n> $+{n} \k<n> $<1> $$<n> $<b>$1<\/b>/`, '5', '5 5 5 5 $<n> $<b>5</b>'],
  [String.raw`s/\d/$<i>&/`, '5', '$<i>5'],
])('%s', async (script, before, after) => {
  expect(await edited(contentScript(script), before)).toBe(after);
});

test('\\R takes any line ending whole, and an added line follows the file', async () => {
  expect(await edited(replacing('\\R+', '\\n', { wholeFile: true }), 'a\r\n\r\nb\r\n')).toBe('a\r\nb\r\n');
  expect(await edited(replacing('\\R', '\\r\\n', { wholeFile: true }), 'a\r\nb\rc\n')).toBe('a\r\nb\r\nc\r\n');
});

test.each([
  ['\\((?R)*\\)', 'Recursion', 2],
  ['(?<a>x)\\g<a>', 'Recursion', 7],
  ['(<)?a(?(1)>)', 'conditional', 5],
  ['(?|(a)|(b))', 'branch reset', 0],
  ['a(*SKIP)(*F)|b', 'verb', 1],
  ['a(?{1})', 'Code', 1],
  ['(?~a)', 'absence', 0],
  ['\\G ', '\\G', 0],
  ['\\X', '\\X', 0],
  ['\\N{DASH}', 'by its name', 0],
  ['(?U)a', 'flag U', 2],
  ['[a-z&&[^e]]', 'intersection', 4],
  ['[[:^alpha:]]', '[^[:alpha:]]', 1],
  ['(?=a\\K)', '\\K', 4],
  ['(a)(?i:\\1)', '(?i)', 7],
  ['a++\\1', 'no such group', 3],
])('%s is refused by name', async (find, words, offset) => {
  const faults = await findRuleFaults([newRule('replace', { find, regex: true })]);
  expect(faults).toMatchObject([{ field: 'find', message: expect.stringContaining(words), offset }]);
});

test('a misspelt group in a replacement is refused', async () => {
  const faults = await findRuleFaults([newRule('replace', { find: '(?<num>1)', replace: '#$<nmu>', regex: true })]);
  expect(faults).toMatchObject([{ field: 'replace', message: expect.stringContaining('the pattern has num'), offset: 1 }]);
});

test('an empty line of text is added as in GNU sed', async ({ skip }) => {
  skip(whyNoSed !== '', whyNoSed);
  const scripts = ['i', 'a', 'c'].flatMap((name) =>
    ['\\', '\\\n', '\\\n\n', '\n', '\\\n\\\n', '\\\nx\\\n'].map((rest) => `/b/${name}${rest}`),
  );
  expect(await differences(scripts.flatMap((script) => ['a\nb\n', 'b'].map((text) => ({ script, text, dialect: 'basic' }))))).toEqual([]);
});

test('a whole word of signs is no part of a longer row of them', async () => {
  const text = '=======\n==============\n========\n((x)) a == b === c\n';
  const plain = (find) => replacing(find, '#', { regex: false, word: true });
  expect(await edited(plain('======='), text)).toBe(text.replace('=======', '#'));
  expect(await edited(plain('(x)'), text)).toBe(text.replace('(x)', '#'));
  expect(await edited({ kind: 'list', target: 'contents', items: ['=='], template: '#', word: true }, text)).toBe(
    text.replace(' == ', ' # '),
  );
});

test('preserving case follows each word by itself', async () => {
  const rule = { kind: 'replace', find: 'foo bar', replace: 'new long name', preserveCase: true };
  expect(await renamed(rule, 'foo-Bar Foo_bar FOO-bar foo BAR fooBar')).toBe(
    'new-Long-Name New_long_name NEW-long-name new LONG NAME newLongName',
  );
});
