import { isPhotoOrVideo, mediaKindOf } from '#shared/file-kinds/media';
import { paperKindOf } from '#shared/file-kinds/papers';
import type { Entry } from '../../../preview/scan/entry';

/** Files of one sort have the same kinds of value. */
export function sortOf({ name, kind }: Entry): 'paper' | 'mail' | 'song' | 'shot' | null {
  if (kind === 'folder') return null;
  const [paper, media] = [paperKindOf(name), mediaKindOf(name)];
  if (paper) return paper === 'mail' ? paper : 'paper';
  return media === 'audio' ? 'song' : isPhotoOrVideo(name) ? 'shot' : null;
}
