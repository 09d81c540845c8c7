import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/cli';

describe('a declared encoding', () => {
  const xml = (text, name) => iconv.encode(`<?xml version="1.0" encoding="${name}"?>\n<a>${text}</a>\n`, name);
  const html = (text, name) => iconv.encode(`<!DOCTYPE html>\n<meta charset=${name}>\n<a>${text}</a>\n`, name);

  test.each([
    ['Łódź', xml, 'ISO-8859-2'],
    ['中文', html, 'gbk'],
  ])('gives %s back, and takes it into a file that was all ASCII', (text, page, name) => {
    const { run, tree } = workspace({ full: page(text, name), plain: page('TEXT', name) });
    expect(run('extract', '--select', 'a', 't/full')).toMatchObject({ stdout: `${text}\n`, stderr: '' });
    run('replace', 'TEXT', text, 't', '--apply');
    expect(tree().plain).toEqual(page(text, name));
  });

  test('does not count where the file has since been saved as UTF-8', () => {
    const { run } = workspace({ a: '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>' });
    expect(run('extract', '--select', 'a', 't').stdout).toBe('é\n');
  });
});

test('extract warns where its results rest on a guess, and only there', () => {
  const { run } = workspace({ a: Buffer.from('café\ntea\n', 'latin1') });
  expect(run('extract', '1p', 't')).toMatchObject({ status: 0, stdout: 'café\n', stderr: expect.stringMatching(/^warning: .*a guess/) });
  expect(run('extract', '2p', 't')).toMatchObject({ stdout: 'tea\n', stderr: '' });
});
