import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { compileStack } from '#shared/rules/run/stack';

const TEMPLATE = '${episode.show}|${episode.season}|${episode.number}${episode.language}';

async function read(path) {
  const stack = await compileStack([newRule('newName', { template: TEMPLATE, part: 'path' })], { now: { clockMs: 0 }, seed: '' });
  const folder = `/home/given/${path}`.replace(/\/[^/]*$/, '');
  return stack.names.rename({ path, folder, isFolder: false, facts: {} });
}

test.each([
  ['Harbour.Lights.S01E02.Storm.1080p.WEB-DL.x264-GRP.mkv', 'Harbour Lights|1|2'],
  ['harbour_lights_2x03_720p.mkv', 'Harbour Lights|2|3'],
  ['[Grp] Harbour Lights - 02 [1080p][A1B2C3D4].mkv', 'Harbour Lights|1|2'],
  ['[Grp] Harbour Lights S2 - 05v2 (720p).mkv', 'Harbour Lights|2|5'],
  ['Harbour Lights Season 3 Episode 12.avi', 'Harbour Lights|3|12'],
  ['Harbour Lights - Stagione 6 (2016) 720p ep13.mkv', 'Harbour Lights|6|13'],
  ['Harbour.Lights.S01.E02-720p.mkv', 'Harbour Lights|1|2'],
  ['Harbour.Lights.S01E02E03.mkv', 'Harbour Lights|1|02-E03'],
  ['Harbour Lights - S01E02-E03.mkv', 'Harbour Lights|1|02-E03'],
  ['Harbour Lights s01e02-03.mkv', 'Harbour Lights|1|02-E03'],
  ['Harbour Lights 1x02x03.mkv', 'Harbour Lights|1|02-E03'],
  ['Harbour Lights 1x02-1x03.mkv', 'Harbour Lights|1|02-E03'],
  ['Harbour Lights S01E02 S01E03.mkv', 'Harbour Lights|1|02-E03'],
  ['Harbour Lights - S01E02 - 10 Storms.mkv', 'Harbour Lights|1|2'],
  ['Harbour.Lights.S01E02.x264.mkv', 'Harbour Lights|1|2'],
  ['Harbour Lights/Season 2/03 - Fog.mkv', 'Harbour Lights|2|3'],
  ['Harbour Lights/Season 2/03 - 12 Days.mkv', 'Harbour Lights|2|3'],
  ['Harbour Lights/Staffel 2/Folge 4.mkv', 'Harbour Lights|2|4'],
  ['Harbour Lights/Season 2/Harbour Lights - 04.mkv', 'Harbour Lights|2|4'],
  ['Harbour Lights/Season 2/Fog and Rain - 04.mkv', 'Harbour Lights|2|4'],
  ['Harbour Lights/Specials/01.mkv', 'Harbour Lights|0|1'],
  ['Harbour Lights/S01E02.mkv', 'Harbour Lights|1|2'],
  ['Harbour.Lights.S02.1080p/e05.mkv', 'Harbour Lights|2|5'],
  ['Harbour.Lights.S02.1080p/Subs/Harbour.Lights.S02E05.1080p/2_English.srt', 'Harbour Lights|2|5.English'],
  ['Harbour.Lights.S02E05.1080p/abc123.mkv', 'Harbour Lights|2|5'],
  ['Harbour Lights - 1x02 - Storm.pt-BR.forced.srt', 'Harbour Lights|1|2.pt-BR.forced'],
  ['harbour.lights.s01e02.the.end.ger.srt', 'Harbour Lights|1|2.ger'],
  ['harbour.lights.s01e02.web.srt', 'Harbour Lights|1|2'],
  ['Mr. Owl (2019) - S01E02.mkv', 'Mr. Owl (2019)|1|2'],
  ['Lights.Of.The.Harbour.US.S01E02.mkv', 'Lights of the Harbour US|1|2'],
  ['HLPD.S10E101.mkv', 'HLPD|10|101'],
  ['4-4-2.S01E02.mkv', '4-4-2|1|2'],
])('%s', async (path, expected) => expect(await read(path)).toBe(expected));

test.each([
  'Holiday - 2019.mp4',
  'Film.2019.1920x1080.x264.mkv',
  'Film - 720p.mkv',
  'Film - 2.mkv',
  'Film.2019.DD5.1x264.mkv',
  'Party - 12.05.2031.mp4',
  'Wall-E 2008.mkv',
  'S01E02.mkv',
  'Show.S01E02.1080p/Sample/show.s01e02.mkv',
  'Show.S01E02.1080p/Behind the scenes.mkv',
  'Show/Season 1/Interview.mkv',
])('%s is not understood', (path) => expect(read(path)).rejects.toThrow(/It has no episode/));
