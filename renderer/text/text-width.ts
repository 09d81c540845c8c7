import { spellOut } from './hidden-characters';

/** The page's own font, as in theme.css. */
const FONT = '13px system-ui, sans-serif';

/** Each keystroke asks again for the old names and folders on screen. */
const MAX_REMEMBERED = 5000;

const remembered = new Map<string, number>();
let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

/** In pixels, as `Visible` draws it. Letters differ too much to be counted: a Chinese one is as wide as four i’s. */
export function textWidth(text: string): number {
  if (text === '') return 0;
  const known = remembered.get(text);
  if (known !== undefined) return known;
  if (ruler === undefined) {
    ruler = new OffscreenCanvas(1, 1).getContext('2d');
    if (ruler) ruler.font = FONT;
  }
  const px = ruler?.measureText(spellOut(text)).width ?? 0;
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(text, px);
  return px;
}
