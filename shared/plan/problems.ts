/** What several steps and checks may find of a file. */
import type { Problem } from './notes';

export const GONE: Problem = { code: 'missing', message: 'It is no longer there.' };
export const CHANGED_SINCE_PREVIEW: Problem = { code: 'changed', message: 'It has changed since the preview.' };
export const CHANGED_MEANWHILE: Problem = { code: 'changed', message: 'Something else changed it while the batch ran.' };
export const NAME_TAKEN: Problem = { code: 'target-exists', message: 'Something else has taken its name.' };
export const NOW_READ_ONLY: Problem = { code: 'read-only', message: 'It has become read-only.' };
export const STAYS_ON_ITS_VOLUME: Problem = {
  code: 'disk',
  message: 'Only files and links can move to another volume. Move the files in it instead.',
};
