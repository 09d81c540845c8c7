import { expect, test } from 'vitest';
import { readPastedCommand } from '#shared/rules/sed/pasted-command';

const r = String.raw;
const extended = { dialect: 'extended' };
const perl = { dialect: 'modern' };
const rename = { dialect: 'modern', target: 'names' };

test.each([
  [`sed 's/a/b/' x.txt`, 's/a/b/'],
  [r`sed -i -E 's/(a) +/\1/g' *.txt`, r`s/(a) +/\1/g`, extended],
  [`  $ gsed -ri 's/a/b/' x\n`, 's/a/b/', extended],
  [`sudo /usr/bin/sed -nEe '/a/p' x`, '/a/p', { ...extended, quiet: true }],
  [`sed -e 's/a/b/' -e'2d' --expression=3d --expression '4d' x`, 's/a/b/\n2d\n3d\n4d'],
  [`sed -i.bak 's/a/b/' x`, 's/a/b/'],
  [`sed -i.orig -n 's/a/b/p' x`, 's/a/b/p', { quiet: true }],
  [`LC_ALL=C sed -i '' -E 's/a/b/' x`, 's/a/b/', extended],
  [`sed -i .bak "s/a/b/" x`, 's/a/b/'],
  [`sed 's/a/b/' --in-place=.bak --regexp-extended --quiet x`, 's/a/b/', { ...extended, quiet: true }],
  [r`sed -z 's/\n/,/g' x > y`, r`s/\n/,/g`, { wholeFile: true }],
  [`sed -n -l 20 l x`, 'l', { quiet: true }],
  [`sed -- s#a#b# x # swap`, 's#a#b#'],
  [r`sed "s/\(a\)$/\"\1\"/" x`, r`s/\(a\)$/"\1"/`],
  [`sed "s/$old/new/" x`, 's/$old/new/'],
  [r`sed 's/a/'\''/' x`, `s/a/'/`],
  [`sed -i \\\n  -e '1i\\\ntop' \\\n  x`, '1i\\\ntop'],
  [r`find . -name '*.js' -exec sed -i 's/a/b/g' {} \;`, 's/a/b/g'],
  [`grep -rl sed . | xargs -0 -I {} sed -i 's|a|b|' {}`, 's|a|b|'],
  [`for f in *.md; do sed -i '$d' "$f"; done`, '$d'],
  [`cat x | sed 1d | sort`, '1d'],
  [r`rename -n 's/(\d+)\.jpeg$/$1.jpg/' *.jpeg`, r`s/(\d+)\.jpeg$/$1.jpg/`, rename],
  [`rename 's/ and / & /; s/x/[$&]/g' *`, r`s/ and / \& /; s/x/[$&]/g`, rename],
  [`find . | xargs prename -v -e 's/a/b/' -e 's/c/d/'`, 's/a/b/; s/c/d/', rename],
  [`rename 'y/A-D/a-d/' *`, 'y/ABCD/abcd/', rename],
  [`rename 'tr/ ,-/_/' *`, 'y/ ,-/___/', rename],
  [`perl -pi -e 's{a/b{2}} {c/d}gi' x`, r`s/a\/b{2}/c\/d/gi`, perl],
  [`perl -i.bak -lpe 's|a|b|' x`, 's|a|b|', perl],
  [`perl -0777 -pi -e 's/a.*b//s' x`, 's/a.*b//s', { ...perl, wholeFile: true }],
])('reads %j', (text, script, fields = {}) => {
  expect(readPastedCommand(text)).toEqual({ script, dialect: 'basic', quiet: false, wholeFile: false, target: 'contents', ...fields });
});

test.each([
  '',
  's/a/b/',
  's|a|sed x|',
  '$ d',
  '/sed /d',
  '1i run cat x | sed 1d',
  'sed',
  'sed -i',
  'sed -f script.sed x',
  'sed 1d x | sed 2d',
  'grep sed x',
  'sed "${" x',
  'rename .htm .html *.htm',
  `rename '$_ = lc' *`,
  `perl -ne 'print if /a/' x`,
  `perl -pe 's/a/b/ if /c/' x`,
  `perl -pe 's/a/b' x`,
])('leaves %j alone', (text) => {
  expect(readPastedCommand(text)).toBeNull();
});
