import { spellOut } from './hidden-characters';

/** The page's own font, as in theme.css. */
const FONT = '13px system-ui, sans-serif';

let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

/** In pixels, as `Visible` draws it. Letters differ too much to be counted: a Chinese one is as wide as four i’s. */
export function textWidth(text: string): number {
  if (text === '') return 0;
  if (ruler === undefined) {
    ruler = new OffscreenCanvas(1, 1).getContext('2d');
    if (ruler) ruler.font = FONT;
  }
  return ruler?.measureText(spellOut(text)).width ?? 0;
}
