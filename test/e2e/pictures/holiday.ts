import { Resvg } from '@resvg/resvg-js';
import { mp4 } from '../../support/films';
import { exifBlock } from '../../support/holiday';
import { bytes, segment } from '../../support/photos';

const SKIES = ['#f6b26b', '#e8846b', '#7fb6e8', '#a7d3f0', '#6fa3d9', '#f3cf8a', '#46598c', '#9cc7e4'];

function landscape(number) {
  const ridge = (base, step) => Array.from({ length: 7 }, (_, at) => `${at * 80},${base - ((at * step + number * 37) % 90)}`).join(' ');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="480" height="320">
    <rect width="480" height="320" fill="${SKIES[number % SKIES.length]}"/>
    <circle cx="${70 + ((number * 131) % 340)}" cy="${60 + ((number * 29) % 50)}" r="28" fill="#fff6d8"/>
    <polygon points="0,320 ${ridge(215, 53)} 480,320" fill="#52698a"/>
    <polygon points="0,320 ${ridge(300, 31)} 480,320" fill="${number % 2 ? '#2f5d4a' : '#3d6b3a'}"/>
  </svg>`;
  return new Resvg(svg).render().asPng().toString('base64');
}

const [NIKON, CANON, PHONE] = ['NIKON Z 6', 'Canon EOS R6', 'iPhone 15'];
/** The old name, the new one, and what the EXIF block holds. The Nikon's clock is seven hours behind. */
const PHOTOS = [
  ['IMG_4410.JPG', '2031-03/2031-03-31 17.42.10.JPG', PHONE, '2031:03:31 17:42:10', '+09:00'],
  ['DSC_0091.JPG', '2031-03/2031-03-31 17.55.31.JPG', NIKON, '2031:03:31 10:55:31'],
  ['DSC_0092.JPG', '2031-04/2031-04-01 06.30.02.JPG', NIKON, '2031:03:31 23:30:02'],
  ['5D2A0317.JPG', '2031-04/2031-04-01 09.15.27.JPG', CANON, '2031:04:01 09:15:27'],
  ['5D2A0318.JPG', '2031-04/2031-04-01 11.02.50.JPG', CANON, '2031:04:01 11:02:50'],
  ['IMG_4412.JPG', '2031-04/2031-04-02 07.58.03.JPG', PHONE, '2031:04:02 07:58:03', '+09:00'],
  ['IMG-20310403-WA0003.jpg', '2031-04/2031-04-03 00.00.00.jpg'],
  ['scan.jpg', 'scan.jpg'],
];
const OTHERS = [
  ['IMG_4410.MOV', '2031-03/2031-03-31 17.42.10.MOV', mp4()],
  ['IMG_4410.AAE', '2031-03/2031-03-31 17.42.10.AAE', 'edits'],
  ['DSC_0091.NEF', '2031-03/2031-03-31 17.55.31.NEF', 'raw'],
  ['DSC_0091.xmp', '2031-03/2031-03-31 17.55.31.xmp', 'stars'],
  ['DJI_0007.MP4', '2031-04/2031-04-01 10.10.00.MP4', mp4('2031-04-01T01:10:00Z')],
];

async function paintPhoto(rebatch, number, exif) {
  const toJpeg = async (png) => {
    const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
    const canvas = Object.assign(document.createElement('canvas'), { width: picture.width, height: picture.height });
    canvas.getContext('2d').drawImage(picture, 0, 0);
    return canvas.toDataURL('image/jpeg', 0.95).split(',')[1];
  };
  const plain = Buffer.from(await rebatch.page.evaluate(toJpeg, landscape(number)), 'base64');
  return exif.length > 0 ? bytes(plain.subarray(0, 2), segment(0xe1, bytes('Exif\0\0', exifBlock(...exif))), plain.subarray(2)) : plain;
}

export async function holiday({ rebatch, dropFolder, shoot, applyAndCheck }) {
  const photos = await Promise.all(PHOTOS.map(async ([from, to, ...exif], number) => [from, to, await paintPhoto(rebatch, number, exif)]));
  await dropFolder('Japan', [...photos, ...OTHERS]);
  await rebatch.button('Name and sort by date').click();
  await rebatch.button('Set the clocks…').click();
  await rebatch.box(`Shift for ${NIKON}`).fill('+7h');
  await rebatch.button('Done').click();
  await rebatch.role('radio', 'Thumbnails').click();
  await rebatch.page
    .locator('.tile canvas:visible')
    .nth(PHOTOS.length - 2)
    .waitFor();
  await shoot();
  await applyAndCheck();
}
