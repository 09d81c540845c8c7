import { expect, test } from 'vitest';
import { dateInName } from '#shared/media/name-date';
import { camerasNamed, formatOffset, parseOffset, parseShift } from '#shared/media/shift';

test.each([
  ['IMG-20310701-WA0003.jpg', '2031-07-01T00:00:00'],
  ['IMG20310701101500.jpg', '2031-07-01T10:15:00'],
  ['VID_20310703_101500123.mp4', '2031-07-03T10:15:00'],
  ['Screenshot 2031-07-02 at 8.11.25\u202fPM.png', '2031-07-02T20:11:25'],
  ['Screenshot 2031-07-02 at 12.01.02 AM.png', '2031-07-02T00:01:02'],
  ['Captura de pantalla 2031-07-02 a las 08.11.25.png', '2031-07-02T08:11:25'],
  ['Screenshot_2031-07-02-08-11-25-123_com.app.jpg', '2031-07-02T08:11:25'],
  ['photo_7@02-07-2031_10-15-00.jpg', '2031-07-02T10:15:00'],
  ['Urlaub 02.07.2031.jpg', '2031-07-02T00:00:00'],
  ['FB_IMG_1561234567890.jpg', '2019-06-22T20:16:07'],
  ['2031-07-02 001.jpg', '2031-07-02T00:00:00'],
  ['20310702_20310709.jpg', '2031-07-02T00:00:00'],
  ['2031-02-30.jpg', undefined],
  ['02-07-2031.jpg', undefined],
  ['a3f20190101b7.jpg', undefined],
  ['120190101.jpg', undefined],
  ['received_2019010155555555.jpeg', undefined],
  ['P19200101.jpg', undefined],
])('the date in %s', (name, expected) => {
  const stamp = dateInName(name);
  expect(stamp && new Date(stamp.clockMs).toISOString().slice(0, 19)).toBe(expected);
});

test.each([
  ['+7h', 25_200, '+7h'],
  ['-1h30m', -5400, '-1h30m'],
  ['2d 5s', 172_805, '+2d5s'],
  ['−1:30', -5400, '-1h30m'],
  ['5.5H', 19_800, '+5h30m'],
])('the offset %s', (text, seconds, spelled) => {
  expect([parseOffset(text), formatOffset(seconds)]).toEqual([seconds, spelled]);
});

test.each(['7', 'Z6', '=+7h', 'Z6=', '+', '1m2h', '+99999999d'])('“%s” is no shift', (text) => {
  expect(() => parseShift(text)).toThrow(`not "${text}"`);
});

test('a camera is named by the end of its model', () => {
  const cameras = ['NIKON Z 6', 'NIKON Z 6_2', 'Canon EOS R6'];
  expect(['z6', 'Z 6_2', 'R6', 'EOS'].map((typed) => camerasNamed(typed, cameras))).toEqual([[cameras[0]], [cameras[1]], [cameras[2]], []]);
});
