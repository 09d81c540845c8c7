import type { Picture } from './picture';
import type { Region } from './region';

const SEARCHED_BYTES = 64 * 1024;
const XMP_LABEL = '!\xff\x0bXMP DataXMP';

/** Programs put XMP before the first frame. To look further would mean reading all the pixels. */
export function readGif(file: Region, picture: Picture): void {
  const start = file.text(0, SEARCHED_BYTES).indexOf(XMP_LABEL);
  if (start >= 0) picture.xmp = file.part(start + XMP_LABEL.length, SEARCHED_BYTES);
}
