import { flac } from './photos';

const song = (tags) => flac(Object.entries(tags).map(([name, value]) => `${name}=${value}`));
const dusk = (TRACKNUMBER, TITLE, ARTIST = 'Owls') => song({ ALBUM: 'Dusk', ARTIST, TRACKNUMBER, TITLE });
const mix = (TRACKNUMBER, ARTIST) => song({ ALBUM: 'Mix: One', ALBUMARTIST: 'DJ Wren', ARTIST, TRACKNUMBER, TITLE: 'Hit' });
const live = (TITLE) => song({ ALBUM: 'Live', ARTIST: 'AC/BC', TRACKNUMBER: 1, TITLE });

/** Each row is the old path, the new one, the contents, and the new contents where they change. */
const trees = (rows) => ({
  before: Object.fromEntries(rows.map(([from, , contents = from]) => [from, contents])),
  after: Object.fromEntries(rows.map(([from, to, contents = from, mended = contents]) => [to ?? from, mended])),
});

export const MUSIC = trees([
  ['rip/t1.flac', 'Owls/Dusk/01 Den.flac', dusk(1, 'Den')],
  ['rip/t1.lrc', 'Owls/Dusk/01 Den.lrc'],
  ['rip/t2.flac', 'Owls/Dusk/02 Why_.flac', dusk(2, 'Why?', 'Owls feat. Lark')],
  ['rip/Folder.jpg', 'Owls/Dusk/Folder.jpg'],
  ['rip/rip.log', 'Owls/Dusk/rip.log'],
  ['rip/rip.cue', 'Owls/Dusk/rip.cue', 'FILE "t1.flac" WAVE\n', 'FILE "01 Den.flac" WAVE\n'],
  ['best.m3u', 'best.m3u', 'rip/t2.flac\n', 'Owls/Dusk/02 Why_.flac\n'],
  ['live/CD1/a.flac', 'AC_BC/Live/1-01 Intro.flac', live('Intro')],
  ['live/CD2/a.flac', 'AC_BC/Live/2-01 Intro.flac', live('Intro')],
  ['live/CD1/rip.log', 'AC_BC/Live/rip.log'],
  ['live/CD2/rip.log', 'AC_BC/Live/Disc 2 rip.log'],
  ['live/Scans/1.jpg', 'AC_BC/Live/1.jpg'],
  ['live/me.jpg', null],
  ['live/cover.jpg', 'AC_BC/Live/cover.jpg'],
  ['loose/a.flac', 'DJ Wren/Mix_ One/01 Hit.flac', mix(1, 'Owls')],
  ['loose/b.flac', 'DJ Wren/Mix_ One/02 Hit.flac', mix(2, 'Lark')],
  ['loose/c.flac', 'Various Artists/Summer/Sun.flac', song({ ALBUM: 'Summer', ARTIST: 'Lark', COMPILATION: 1, TITLE: 'Sun' })],
  ['loose/untagged.flac', null, song({})],
  ['loose/cover.jpg', null],
]);

const season = (number, rest) => `Harbour Lights/Season 0${number}/Harbour Lights - S0${number}${rest}`;

export const EPISODES = trees([
  ['Harbour.Lights.S01E02.Storm.1080p-GRP.mkv', season(1, 'E02.mkv')],
  ['Harbour.Lights.S01E02.Storm.1080p-GRP.en.srt', season(1, 'E02.en.srt')],
  ['Subs/harbour.lights.1x02.the.end.fr.srt', season(1, 'E02.fr.srt')],
  ['Subs/harbour.lights.1x02.the.end.de.forced.srt', season(1, 'E02.de.forced.srt')],
  ['harbour_lights_1x03-04_720p.mp4', season(1, 'E03-E04.mp4')],
  ['[Grp] Harbour Lights - 05 [1080p].mkv', season(1, 'E05.mkv')],
  ['Harbour Lights/Season 2/01 - Fog.mkv', season(2, 'E01.mkv')],
  ['Wedding.mp4', null],
  ['notes.txt', null],
]);
