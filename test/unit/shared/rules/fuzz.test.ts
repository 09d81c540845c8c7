import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileProblem, RuleError } from '#shared/rules/core/errors';
import { highlightScript } from '#shared/rules/sed/highlight';
import { readPastedCommand } from '#shared/rules/sed/pasted-command';
import { joined, pick, scriptOf, words } from '../../../support/random-rules';
import { fileAt, runPieces, runs, stackOf } from '../../../support/rules';

const r = String.raw;
const odd = fc.oneof(
  pick(' ', '\n', '\r', '\0', '\ud83d', '\udc80', '😀', 'e\u0301', '\\', '99999999999999999999'),
  fc.string({ maxLength: 1 }),
);
const soup = (list, length = 7) => joined(fc.oneof({ weight: 7, arbitrary: words(list) }, odd), length);

const pattern = soup(
  r`a b . * + ? | ( ) () (a) \( \) \| \+ { } {2} {,1} \{ \} \{1,\} , [ ] [a] [^ - ^ $ [:alpha:] [[:upper:]] [.a.] [= \1 \2 \0 \w \W \b \B \< \> \A \z \d \s ` +
    r`(?: (?= (?<! (?<n> (?<é> \k<n> (?i) \p{L} \p{ \P{Lu} \u{1F600} \u{110000} \ud83d \x \x41 \xc3\xa9 \o7 \cA \c \n \r`,
);
const token = fc
  .tuple(
    words('0 1 n name size now exif.date uuid constructor now: now:yyyy now:'),
    soup(
      r`yyyy MM do o ' '' H S G QQQQQQ wo D DDD Ho yo Go | |upper |ascii |pad: |add: |times: |slice: |default: |__proto__ 1 - . , : \| \}`,
      4,
    ),
  )
  .map(([source, rest]) => `\${${source}${rest}}`);
const template = joined(fc.oneof(token, soup(r`a & $ $$ $& $1 $12 $0 { } ${'${'} \1 \9 \U \L \u \E \n \x \xff \d300 \c \&`, 3)), 3);
const damaged = fc
  .tuple(scriptOf('extended'), fc.nat(), fc.nat(2), soup('/ ; { } ! , #', 1))
  .map(([text, at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut));
const script = fc.oneof(
  soup(r`s s/a/b/ y y/a/b/ / // \% % ; { } ! , 0 1 $ ~ + # : b t T a i c a\ d D p n N g G h x l q = z w e I M [ ] &`, 9),
  fc.tuple(pattern, template).map(([find, put]) => `s/${find}/${put}/g`),
  damaged,
);
const dialect = pick('modern', 'basic', 'extended');
const FACTS = { size: 12, 'exif.date': { clockMs: 0 } };

/** A rule either runs, or points at a mistake in one of its fields. */
async function runsOrPoints(rule, mayLoop = false) {
  try {
    const { names, contents } = await stackOf({ ...rule, target: 'both' });
    if (mayLoop) return;
    names?.rename(fileAt('ab é😀\udc80.txt', FACTS));
    if (contents) runPieces(contents, ['ab\r\n', 'é😀\n\nb']);
  } catch (error) {
    if (error instanceof FileProblem) return;
    if (!(error instanceof RuleError)) throw error;
    expect(error.offset).toBeGreaterThanOrEqual(0);
    expect(error.offset + error.length).toBeLessThanOrEqual(rule[error.field].length);
    expect(error.message).not.toMatch(/undefined|NaN|\[object/);
  }
}

test('any pattern, in each dialect', () =>
  fc.assert(
    fc.asyncProperty(pattern, dialect, (find, dialect) =>
      runsOrPoints(dialect === 'modern' ? { kind: 'replace', regex: true, find } : { kind: 'script', dialect, script: `s/${find}/x/g` }),
    ),
    runs(2500),
  ));

test('any template', () =>
  fc.assert(
    fc.asyncProperty(template, async (replace) => {
      await runsOrPoints({ kind: 'replace', regex: true, find: '(a)|\\d', replace });
    }),
    runs(1500),
  ));

test('any script, whose highlights lie in order inside it', () =>
  fc.assert(
    fc.asyncProperty(script, dialect, fc.boolean(), async (script, dialect, wholeFile) => {
      // Only the engine's watchdog ends an endless loop.
      await runsOrPoints({ kind: 'script', script, dialect, wholeFile }, /D|:[^]*[btT]/.test(script));
      const edges = [0, ...highlightScript(script, dialect).flatMap(({ from, to }) => [from, to]), script.length];
      expect(edges).toEqual([...edges].sort((a, b) => a - b));
    }),
    runs(2000),
  ));

test('any pasted command', () => {
  const rest = soup(
    r`-e -E -i -n -pe -l -- --expression= ' " 's/a/b/' s{a}{b} tr/a-z/A-Z/ y/ s( ) { } / - | ; && $ $( ${'${'} # * < sed xargs`,
    3,
  );
  fc.assert(
    fc.property(words('sed perl rename find xargs'), joined(rest, 4, 0, ' '), (program, rest) => {
      const read = readPastedCommand(`${program} ${rest}`);
      if (read) expect(read.script).toMatch(/[^]/);
    }),
    runs(2000),
  );
});

// At this length, a parser that recurses overflows its stack, and one that searches again from each place takes minutes.
test.each(['(', '\\(', '[', '[[:', '{', '${', '\\p{', '(?<', '\\k<', 'a*', 'a|', '*', '\\', ' ', '$', "'", '1', '/a/{', '()'])(
  'a long run of %s',
  async (unit) => {
    const run = unit.repeat(20_000);
    for (const dialect of ['modern', 'extended']) {
      for (const script of [run, `s/${run}/x/`, `s/a/${run}/`]) await runsOrPoints({ kind: 'script', script, dialect }, true);
    }
    readPastedCommand(`sed ${run}`);
  },
);
