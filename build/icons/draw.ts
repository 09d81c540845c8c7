/** `npm run icons`: draws each system's icon from icon.svg. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Resvg } from '@resvg/resvg-js';
import { BICUBIC, createICNS, createICO } from 'png2icons';
import { ICONS } from '../paths';

const png = new Resvg(readFileSync(join(ICONS, 'icon.svg'))).render().asPng();
const icons = { png, ico: createICO(png, BICUBIC, 0, true), icns: createICNS(png, BICUBIC, 0) };
for (const [format, bytes] of Object.entries(icons)) {
  if (!bytes) throw new Error(`The icon could not be drawn as .${format}.`);
  writeFileSync(join(ICONS, `icon.${format}`), bytes);
}
