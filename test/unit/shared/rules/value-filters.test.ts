import { expect, test } from 'vitest';
import { contentScopes } from '#shared/rules/core/scope';
import { parseTemplate } from '#shared/rules/template/parse';
import { compileTemplate } from '#shared/rules/template/render';

const scope = contentScopes({ now: { clockMs: 0 }, seed: '' })({ path: '', folder: '', isFolder: false, facts: {} });

async function filtered(value, chain) {
  const template = await compileTemplate(parseTemplate(`\${0|${chain}}`, 'form'), { tokens: new Set() });
  return template.render([value], scope);
}

test.each([
  ['Bill 06-Oct-2023', 'date:EEEE, MMMM do', 'Friday, October 6th'],
  ['03/04/31', 'date:mdy,yyyy-MM-dd', '2031-03-04'],
  ['03.04.2031', 'date:yyyy', '2031'],
  ['VID20310304172005', 'date:d MMM HH.mm.ss', '4 Mar 17.20.05'],
  ['12:05 am', 'date:HHmm', '0005'],
  ['Tax August 1994', 'date:QQQ yy', 'Q3 94'],
  ['Feb 29', 'date:do MMMM', '29th February'],
  ['12pm', 'date:HH', '12'],
  ['Di', 'weekday:EEEE,de', 'Dienstag'],
  ['Thurs', 'weekday:EEE', 'Thu'],
  ['Émile d’Or-Lund', 'initials', 'ÉdL'],
  ['1.005', 'round:0.01', '1.01'],
  ['-2.5', 'round:1', '-3'],
  ['-0.2', 'round:1', '0'],
  ['7', 'round:0.5', '7.0'],
  ['40', 'round:10,up', '40'],
  ['40', 'round:10,next', '50'],
  ['-41', 'round:10,down', '-50'],
  ['11:47 PM', 'round:30min,next', '00:00'],
  ['-1234567.8912', 'thousands: ', '-1 234 567.8912'],
])('%s with %s is %s', async (value, chain, result) => {
  expect(await filtered(value, chain)).toBe(result);
});

test.each([
  ['03.04.2031', 'date:MMMM', /could be April or March/],
  ['cover', 'date:yyyy', /needs a date/],
  ['2031-03-04', 'date:HH', /needs a time/],
  ['2031-03-04', 'date:YYYY', /Write yyyy/],
  ['August 1994', 'date:EEE', /needs a date with its day/],
  ['soon', 'weekday:EEE', /needs a day of the week/],
  ['1e3', 'round:1', /needs a number/],
  ['1', 'round:0.0', /Write this filter as in/],
])('%s with %s is refused', async (value, chain, message) => {
  await expect(filtered(value, chain)).rejects.toThrow(message);
});
