import { spellOut } from './hidden-characters';
import { recentAnswers } from './recent-answers';

/** The page's own font, as in theme.css. */
const FONT = '13px system-ui, sans-serif';

const knownWidth = recentAnswers<number>();
const asciiWidths: number[] = [];
let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

function measure(text: string): number {
  if (ruler === undefined) {
    ruler = new OffscreenCanvas(1, 1).getContext('2d');
    if (ruler) ruler.font = FONT;
  }
  return ruler?.measureText(spellOut(text)).width ?? 0;
}

/**
 * In pixels, as `Visible` draws it. Letters differ too much to be counted: a Chinese one is as wide as four i’s.
 * Those of ASCII are added up, which is far quicker. That leaves out kerning, and so errs a little on the wide side.
 */
export function textWidth(text: string): number {
  if (/[^ -~]/.test(text)) return knownWidth(text, () => measure(text));
  let px = 0;
  for (let at = 0; at < text.length; at++) px += asciiWidths[text.charCodeAt(at)] ??= measure(text.charAt(at));
  return px;
}
