import * as z from 'zod';
import { baseName, parentOf } from '../../plan/names';
import { compileTemplate } from '../template/render';
import { typed } from './forms';
import { common, defineKind, quote, text } from './kind';

export const moveInto = defineKind({
  schema: z.strictObject({
    kind: z.literal('moveInto'),
    ...common,
    /** A template; `/` separates levels. */
    folder: text,
    /** `here`: under the file's own folder. `top`: under the given folder, where an empty `folder` gathers all files. */
    under: z.enum(['here', 'top']).default('here'),
  }),
  title: 'Move into folders',
  explanation: 'Sort files into subfolders named by text or tokens, such as the year taken.',
  describe: ({ folder, under }) => (folder === '' && under === 'top' ? 'Move to the top folder' : `Move into ${quote(folder)}`),
  async compile({ folder, under }, context) {
    if (folder === '' && under === 'here') return {};
    const template = await compileTemplate(typed('folder', folder), context);
    return {
      names: {
        part: 'path',
        apply(path, scope) {
          const name = baseName(path);
          // A token may be empty, as `${ext}` is for a file without one: that level is left out.
          const levels = [under === 'here' ? parentOf(path) : '', ...template.render([name], scope).split('/')];
          return [...levels.filter((level) => level !== ''), name].join('/');
        },
      },
    };
  },
});
