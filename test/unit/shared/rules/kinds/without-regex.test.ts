import { describe, expect, test } from 'vitest';
import { renamed, stackOf } from '../../../../support/rules';

const replace = (find, to, more) => ({ kind: 'replace', part: 'stem', find, replace: to, ...more });
const wild = (find, to, more) => replace(find, to, { wildcard: true, ...more });
const remove = (what, more) => ({ kind: 'remove', what, ...more });
const fields = (delimiter, action, list, more) => ({ kind: 'fields', delimiter, action, fields: list, ...more });
const dates = (more) => ({ kind: 'changeDates', ...more });

/** `line` is old and new paths. */
async function check(rules, line) {
  const pairs = line.split('|').map((pair) => pair.split('>'));
  expect(
    await renamed(
      rules,
      pairs.map(([from]) => from),
    ),
  ).toEqual(pairs.map(([from, to = from]) => to.replace(/\/$/, '')));
}

describe('the 25 jobs that people ask for most need no regex', () => {
  test.each([
    [
      'series tags',
      [wild('[*].*.s*e*.(*', '$2 - S$3E$4'), replace('.', ' ')],
      '[VOST].Low.Tide.s1e1.(DUAL).720p.mkv>Low Tide - S1E1.mkv|[VOST].Low.Tide.s2e10.(DUAL).720p.mkv>Low Tide - S2E10.mkv',
    ],
    ['a prefix', { kind: 'insert', text: 'cut_' }, 'fig.jpg>cut_fig.jpg'],
    ['a suffix', { kind: 'insert', text: 'old', at: 'end' }, '1.txt>1old.txt|ab7.txt>ab7old.txt'],
    ['the middle field', fields(' - ', 'drop', '2'), 'ash - some junk - west.txt>ash - west.txt'],
    ['two digits', { kind: 'changeNumbers', width: 'fixed' }, 'p1.txt>p01.txt|p10.txt'],
    [
      'padding and a prefix',
      [
        { kind: 'changeNumbers', width: 'fixed' },
        { kind: 'insert', text: 'S02' },
      ],
      'E1.MP4>S02E01.MP4|E11.MP4>S02E11.MP4',
    ],
    ['an offset', { kind: 'changeNumbers', add: 19, width: 'keep' }, '0001.jpg>0020.jpg'],
    ['the last characters', remove('last', { count: 7 }), 'letter39zz1a0c.doc>letter3.doc'],
    [
      'letters',
      [
        { kind: 'number', style: 'capitals', at: 'start' },
        { kind: 'insert', text: 'Annex ' },
      ],
      'fees.pdf>Annex A fees.pdf|map.pdf>Annex B map.pdf',
    ],
    ['the folder in front', { kind: 'insert', text: '${parent}_' }, '0/a.png>0/0_a.png|1/a.png>1/1_a.png'],
    [
      'a count in each folder',
      { kind: 'number', at: 'replace', start: 0, perFolder: true },
      'A/x.jpg>A/000.jpg|A/y.jpg>A/001.jpg|B/z.jpg>B/000.jpg',
    ],
    ['a folder for each day', wild('*_*', '$1/$1_$2'), '20310508_0711.mp4>20310508/20310508_0711.mp4'],
    [
      'a count from 54',
      [
        { kind: 'newName', template: 'view' },
        { kind: 'number', start: 54, padding: 1 },
      ],
      'a.png>view 54.png|b 2.png>view 55.png',
    ],
    ['swapped fields', fields(' - ', 'swap', '2, 3'), '03 - Jo-Ann - Late.ogg>03 - Late - Jo-Ann.ogg'],
    ['the case of the extension', { kind: 'extension', action: 'lower' }, 'Porch.JPG>Porch.jpg|Index.html'],
    ['American dates', dates({ order: 'mdy' }), '2-17-2013/>2013-02-17|4-5-2016/>2016-04-05'],
    ['brackets alone', remove('bracketSigns'), '(a) and (b).html>a and b.html'],
    [
      'a tree',
      [wild('*-*_??-*', '*/*/?? - *'), replace('_', ' ', { part: 'path' }), wild('*.*', '${1|title}.$2', { part: 'path' })],
      'red_owls-old_songs_01-first_light.avi>Red Owls/Old Songs/01 - First Light.avi',
    ],
    ['new numbers', { kind: 'number', at: 'replace' }, 'IMG_24.jpg>001.jpg|IMG_31.jpg>002.jpg'],
    ['a missing extension', { kind: 'extension', to: 'jpg', except: '*.*' }, 'pllo>pllo.jpg|k5.png'],
    [
      'underscores and a suffix',
      [replace(' ', '_'), { kind: 'insert', text: '(a.example)', at: 'end' }],
      'D/Big Pack 2.zip>D/Big_Pack_2(a.example).zip',
    ],
    ['the year in brackets', wild('* ????', '* (????)'), 'Runner 2 2018.mkv>Runner 2 (2018).mkv'],
    ['a folder for each file', { kind: 'moveInto', folder: '${stem}' }, 'Noon (1999).avi>Noon (1999)/Noon (1999).avi'],
    ['a disc’s version mark', remove('after', { text: ';', part: 'name' }), 'sub/setup.exe;1>sub/setup.exe'],
    ['accents and spaces', { kind: 'cleanUp', accents: true, spaces: 'underscore' }, 'été à Noël.jpg>ete_a_Noel.jpg'],
  ])('%s', (_, rules, line) => check(rules, line));
});

test.each([
  [fields('_', 'keep', '3 to end, 1'), 'a_b_c_d.txt>c_d_a.txt|a_b.txt|plain.txt'],
  [fields('_', 'keep', 'last, -2', { joiner: ' ' }), 'a_b_c.txt>c b.txt'],
  [fields('_', 'keep', '3-1'), 'a_b_c.txt>c_b_a.txt'],
  [fields('_', 'drop', '1 to last'), 'a_b.txt'],
  [remove('before', { text: '_' }), 'a_b_c.txt>b_c.txt|d.txt'],
  [remove('before', { text: '_', occurrence: 'last', keepMarkers: true }), 'a_b_c.txt>_c.txt'],
  [remove('after', { text: '.', occurrence: 'last' }), 'a.b.c.txt>a.b.txt'],
  [remove('between', { text: '{', until: '}', keepMarkers: true }), 'a{x}b{y}.txt>a{}b{}.txt'],
  [remove('brackets', { brackets: 'square' }), '[x] a (b) [y].txt>a (b).txt'],
  [remove('range', { from: 4, toEnd: true }), 'abcdef.txt>abc.txt|ab.txt'],
  [remove('characters', { text: '^]-' }), 'a^b]c-d.txt>abcd.txt'],
  [{ kind: 'changeNumbers', which: 'all', width: 'fixed', digits: 1 }, 's01e007.mp4>s1e7.mp4'],
  [{ kind: 'changeNumbers', which: 'first', add: -1, width: 'keep' }, '05 Route 66.mp3>04 Route 66.mp3'],
  [
    dates(),
    'a 24.11.2023.pdf>a 2023-11-24.pdf|b 3. März 2021.pdf>b 2021-03-03.pdf|Oct 2nd, 2020.pdf>2020-10-02.pdf|v1.2.30.pdf|31.02.2020.pdf',
  ],
  [
    dates({ order: 'dmy', format: 'yyyyMMdd', at: 'start' }),
    'call_03-04-19.wav>20190403_call.wav|tax (1.2.2020) copy.pdf>20200201 tax copy.pdf',
  ],
  [dates({ at: 'end' }), '20200304 - notes.txt>notes - 2020-03-04.txt'],
  [
    { kind: 'changeCase', to: 'headline' },
    'war of the USA II - the way in.mkv>War of the USA II - The Way In.mkv|END OF IT.mkv>End of It.mkv',
  ],
  [{ kind: 'newName', template: '${parent.2}-${parent.3}-${n|add:25|letters}' }, 'a/b/x.txt>a/b/a-trip-z.txt|a/b/y.txt>a/b/a-trip-aa.txt'],
  [{ kind: 'newName', template: '${stem|month:MMMM,de} ${stem|month:MM}' }, 'oct.txt>Oktober 10.txt'],
  [wild('?-*', '* \\* ? $1'), 'é-a-b.txt>a-b * é é.txt|ab-c.txt'],
  [wild('a\\*', 'C:\\b'), 'a*.txt>C:\\b.txt|ab.txt'],
])('%j', check);

test('a date that can be read in two ways is a problem that names both', async () => {
  await expect(renamed(dates(), 'a 03-04-2031.pdf')).rejects.toMatchObject({
    code: 'ambiguous-date',
    message: expect.stringMatching(/3 April or 4 March/),
  });
});

test.each([
  [wild('*.a', '* *'), { field: 'replace', offset: 2 }],
  [fields('_', 'keep', '1, x'), { field: 'fields', offset: 3 }],
  [fields('_', 'swap', '1'), { field: 'fields' }],
  [{ kind: 'number', style: 'letters', start: 0 }, { field: 'start' }],
  [{ kind: 'script', target: 'contents', script: 's/\\d+/${0|pad:auto}/' }, { message: expect.stringMatching(/names only/) }],
])('points to the mistake in %j', async (rule, fault) => {
  await expect(stackOf(rule)).rejects.toMatchObject(fault);
});
