import * as z from 'zod';
import { baseName, parentOf } from '../../plan/names';
import { RuleError } from '../core/errors';
import { compileTemplate } from '../template/render';
import { typed } from './forms';
import { common, defineKind, quote, text } from './kind';

/** How people begin a place elsewhere on the computer. */
const FULL_PATH = /^(?:[/\\]|[a-z]:[/\\]|(?:~|\$HOME|%\w+%)(?=[/\\]|$))/i;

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
    const start = FULL_PATH.exec(folder)?.[0];
    if (start) {
      const message = `These folders are made inside the given one, so they cannot begin with ${start}. To move files elsewhere, choose a destination.`;
      throw new RuleError(message, 0, start.length, 'folder');
    }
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
