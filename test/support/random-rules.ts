/** Random patterns, scripts and texts over a tiny alphabet, so that matches are common. */
import fc from 'fast-check';

const r = String.raw;
export const pick = (...values) => fc.constantFrom(...values);
export const words = (list) => pick(...list.split(' '));
export const joined = (part, maxLength, minLength = 0, separator = '') =>
  fc.array(part, { minLength, maxLength, size: 'max' }).map((parts) => parts.join(separator));
const inRow = (...parts) => fc.tuple(...parts).map((found) => found.join(''));

export const textOf = (characters, endings = ['\n']) =>
  inRow(joined(inRow(joined(pick(...characters), 5), pick(...endings)), 8), fc.oneof(pick(''), joined(pick(...characters), 3)));

/** Written in the extended dialect. */
export const toBasic = (pattern) =>
  pattern.replace(/\\.|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|[(){}|+?]/g, (found) => (found.length === 1 ? `\\${found}` : found));

const pattern = words(
  r`a b c ab . .* ^ $ ^a b$ ^$ a* b+ [ab] [^a] [^a]* \n a\nb \n.* .*\n (a)(b)? (.)\1 a|b ab|a \w+ \<. .\> \bb é ^.{2} (b|c)+ \s x* ^.*$`,
);
const replacement = joined(words(r`x a b & & \n \U \u \L \l \E \& é \t`), 3);
const number = words('1 2 3 4 5');

/** `D` starts again for as long as the text holds a line feed. */
const mustEnd = (script) => !script.includes(';D') || !/[gGx]$|\\n|&.*&/m.test(script);

export function scriptOf(dialect) {
  const find = dialect === 'basic' ? pattern.map(toBasic) : pattern;
  const match = inRow(pick('/'), find, pick('/', '/', '/', '/I', '/M'));
  const single = fc.oneof(number, pick('$'), match, match, words('1~2 0~3 2~2 2~0'));
  const range = fc.oneof(inRow(single, pick(','), fc.oneof(single, words('+0 +1 +2 ~2 ~3 ~0'))), inRow(pick('0,'), match));
  const not = pick('', '', '', '!');
  const address = fc.oneof(pick(''), pick(''), inRow(single, not), inRow(range, not));
  const substitute = inRow(pick('s/'), find, pick('/'), replacement, words('/ / /g /g /2 /2g /p /gp /I /Mg'));
  const action = fc.oneof(
    substitute,
    words(r`d p P n N N g G h H x z = l y/ab/ba/ y/a\n/\né/ b t T bend tend Tend`),
    pick('a A', 'i I', 'c C', 'a\\\n two\\\nlines', '{$!N;P;D}', '{$!{h;d}}', 'l 4'),
  );
  const command = fc.oneof({ weight: 12, arbitrary: inRow(address, action) }, inRow(fc.oneof(pick(''), single), pick('q', 'Q')));
  const block = inRow(address, pick('{'), joined(command, 3, 1, '\n'), pick('\n}'));
  return joined(fc.oneof(command, command, command, block), 4, 1, '\n')
    .filter(mustEnd)
    .map((script) => (script.includes('end') ? `${script}\n:end` : script));
}

const { row } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    words('a b c . [ab] [^a] ab 😀'),
    words('a b c'),
    inRow(pick('('), joined(tie('row'), 2, 1, '|'), pick(')')),
  ),
  row: joined(inRow(tie('atom'), pick('', '', '', '*', '+', '?', '{1,2}')), 3, 1),
}));

/** Nested groups, repeats and alternatives, in the extended dialect. GNU sed misses matches of an anchor in a repeated group. */
export const nestedPattern = joined(inRow(pick('', '', '', '^'), row, pick('', '', '', '$')), 2, 1, '|');

const flags = { ignoreCase: fc.boolean(), word: pick(false, false, true), target: pick('contents') };
const plain = pick('a', 'b', 'ab', 'é', '😀', ' ', 'a\n', '\nb', '\r');
const put = pick('', 'a', 'b', 'ba', '\n', 'x\ny', '\r', '😁');

/** A rule of any kind that edits contents as a stream. */
export const contentRule = fc.oneof(
  fc.record({ kind: pick('script'), script: scriptOf('extended'), dialect: pick('extended'), target: flags.target, wholeFile: flags.word }),
  fc.record({ kind: pick('script'), script: words(r`s/\r$// s/$/\r/ s/.*// s/^/a/ /a/d`), target: flags.target }),
  fc.record({ kind: pick('replace'), find: plain, replace: put, ...flags }),
  fc.record({ kind: pick('replace'), find: pattern, replace: put, regex: pick(true), wholeFile: fc.boolean(), ...flags }),
  fc.record({ kind: pick('pairs'), pairs: fc.uniqueArray(fc.tuple(plain, put), { minLength: 1, selector: ([from]) => from }), ...flags }),
  fc.record({
    kind: pick('lines'),
    action: words('delete keep deleteBlank trim'),
    where: words('matching between'),
    markers: fc.boolean(),
    find: pick('a'),
    until: pick('b'),
  }),
  fc.record({ kind: pick('tidy'), uniqueLines: fc.boolean(), uniqueFields: pick(' '), eol: words('keep lf crlf') }),
);

/** Letters with odd cases: the Kelvin sign is a k, the long s an s, and the last two are a pair outside the basic plane. */
export const foldingLetters = [...'aakKsS\u212aſéÉßẞσςΣıİi 𐐀𐐨'];

/** Means the same in the modern dialect and in JavaScript. */
export const { choice: foldingPattern } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    inRow(pick(...foldingLetters), pick('', '', '', '', '?', '+', '*?', '{0}', '{2}')),
    words(r`a k s . .* .+? [ks] [^a] \s ^ $ \x6b`),
    inRow(words('( (?: (?= (?! (?<= (?<!'), tie('choice'), pick(')')),
    inRow(pick('('), tie('choice'), words(r`)? )+ )\1`)),
  ),
  choice: joined(joined(tie('atom'), 3, 1), 2, 1, '|'),
}));
