import { appleKeys, mp4 } from './films';
import { cr3, jpeg, tiff } from './photos';

const exifOf = (time, zone) => ({ 0x9003: time, ...(zone && { 0x9011: zone }) });

export const exifBlock = (model, time, zone) => tiff({ 0x110: model, 0x8769: { directory: exifOf(time, zone) } });
export const shot = (model, time, zone) => jpeg(exifBlock(model, time, zone));

const [NIKON, CANON, PHONE] = ['NIKON Z 6', 'Canon EOS R6', 'iPhone 15'];
const raw = (time) => cr3(tiff({ 0x110: CANON }), tiff(exifOf(time)), jpeg(null));

/** A trip to Japan: old name, new name, contents. The Nikon was left on home time, seven hours behind. */
const ROWS = [
  ['phone/IMG_0001.JPG', '2031-03/2031-03-31 18.00.00_2.JPG', shot(PHONE, '2031:03:31 18:00:00', '+09:00')],
  [
    'phone/IMG_0001.MOV',
    '2031-03/2031-03-31 18.00.00_2.MOV',
    mp4('2031-03-31T08:59:59Z', appleKeys({ creationdate: '2031-03-31T17:59:59+0900' })),
  ],
  ['phone/IMG_0001.AAE', '2031-03/2031-03-31 18.00.00_2.AAE', '<plist/>'],
  ['nikon/DSC_0001.JPG', '2031-03/2031-03-31 18.00.00.JPG', shot(NIKON, '2031:03:31 11:00:00', '+02:00')],
  ['nikon/DSC_0002.JPG', '2031-04/2031-04-01 06.30.00.JPG', shot(NIKON, '2031:03:31 23:30:00', '+02:00')],
  ['canon/IMG_0001.JPG', '2031-04/2031-04-01 09.15.00.JPG', shot(CANON, '2031:04:01 09:15:00')],
  ['canon/IMG_0001.CR3', '2031-04/2031-04-01 09.15.00.CR3', raw('2031:04:01 09:15:00')],
  ['canon/IMG_0001.CR3.xmp', '2031-04/2031-04-01 09.15.00.CR3.xmp', '<x:xmpmeta/>'],
  ['drone/clip.mp4', '2031-04/2031-04-01 07.00.00.mp4', mp4('2031-03-31T22:00:00Z')],
  ['Screenshot 2031-04-02 at 08.11.25.png', '2031-04/2031-04-02 08.11.25.png', 'screen'],
  ['IMG-20310403-WA0003.jpg', '2031-04/2031-04-03 00.00.00.jpg', jpeg(null)],
  ['scan.jpg', 'scan.jpg', jpeg(null, 8, 8)],
  ['packing list.txt', 'packing list.txt', 'socks'],
];

export const HOLIDAY = Object.fromEntries(ROWS.map(([from, , contents]) => [from, contents]));
export const HOLIDAY_SORTED = Object.fromEntries(ROWS.map(([, to, contents]) => [to, contents]));
