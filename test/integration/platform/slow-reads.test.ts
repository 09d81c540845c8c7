import fs from 'node:fs';
import { expect, test } from 'vitest';
import { extractMethods } from '#shared/protocol/extract';
import { newRule } from '#shared/rules/kinds/index';
import { callsInFlight } from '../../../electron/engine/system/volumes/latency';
import { onContents, onNames, startEngine } from '../../support/engine';
import { movieBox, MP4_START } from '../../support/films';
import { shot } from '../../support/holiday';
import { box, bytes } from '../../support/photos';
import { mountSlowShare } from '../../support/volumes';

const filler = (kilobytes) => Buffer.alloc(kilobytes * 1024, 7);
const FILES = {
  '.gitignore': 'built/\n',
  'built/a.txt': 'old',
  '.hidden/a.txt': 'old',
  'empty.txt': '',
  'a/b/c/deep.txt': 'old',
  'a/latin.txt': Buffer.from('old caf\xe9 cr\xe8me', 'latin1'),
  'a/wide.txt': Buffer.from('\ufeffold', 'utf16le'),
  'a/large.txt': `${'a long line of nothing\n'.repeat(200_000)}old`,
  'a/read-only.txt': 'old',
  'b/note.md': '![](photo.jpg)',
  'b/photo.jpg': bytes(shot('Canon', '2031:07:14 10:00:00'), filler(300)),
  'b/header-last.mp4': bytes(MP4_START, box('mdat', filler(300)), movieBox('2031-07-15T10:00:00Z')),
  'b/header-between.mp4': bytes(MP4_START, box('mdat', filler(300)), movieBox('2031-07-16T10:00:00Z'), box('free', filler(100))),
};
const JOBS = [
  [onContents('s/old/new/')],
  [newRule('newName', { template: '${taken:yyyy-MM-dd} ${size} ${hash.md5}' }), { options: { undated: 'leave' } }],
  [onNames('s/^/x/'), { filters: { containing: ['old'], depth: 2 } }],
  [onNames('s/photo/picture/'), { options: { updateLinks: true } }],
];

test('what is read ahead on a slow share gives the same previews as the disk behind it', async (context) => {
  const rig = startEngine(FILES);
  fs.chmodSync(`${rig.root}/a/read-only.txt`, 0o444);
  const share = await mountSlowShare(context, rig.root);
  expect(callsInFlight(share)).toBeGreaterThan(1);
  const resultsIn = async (folder) => {
    const results = [];
    for (const [rule, recipe] of JOBS) {
      expect((await rig.preview(rule, { ...recipe, paths: [folder] })).totals.changed).toBeGreaterThan(0);
      results.push(
        await rig.rows(),
        await rig.rows({ show: 'skipped' }),
        await rig.engine.diff({ path: `${folder}/a/latin.txt`, start: 0, count: 10 }),
      );
    }
    await rig.engine.extract(extractMethods.extract.params.parse({ paths: [folder], filters: {}, query: { pattern: 'old.*' } }));
    await rig.engine.extractSettled({});
    results.push(await rig.engine.extractText({ format: 'text' }));
    return JSON.parse(JSON.stringify(results).replaceAll(folder, ''));
  };
  expect(await resultsIn(share)).toEqual(await resultsIn(rig.root));
});
