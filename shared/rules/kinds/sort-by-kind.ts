import * as z from 'zod';
import { AGE_FORMS, describeAge, isAgeOrDate, momentOf } from '../../ages-and-sizes';
import { everydayKindOf } from '../../file-kinds/everyday-kinds';
import { DAY_MS, localClock } from '../../media/taken';
import { baseName } from '../../plan/names';
import { common, defineKind } from './kind';

export const ARCHIVE_FOLDER = 'Archive';
const DUPLICATES_FOLDER = 'Duplicates';
/** The fact that a duplicate has. */
export const IS_DUPLICATE = 'duplicate';

const UNFINISHED = /\.(?:part|partial|crdownload|download|opdownload|aria2|!qb|!ut|tmp)$/i;

export const isUnfinished = (name: string): boolean => UNFINISHED.test(name);

export const sortByKind = defineKind({
  schema: z.strictObject({
    kind: z.literal('sortByKind'),
    ...common,
    /** Files modified before this age or date go into the archive. Null is none. */
    archiveAfter: z.string().refine(isAgeOrDate, `It must be ${AGE_FORMS}`).nullable().default('1y'),
    /** Duplicates are set aside in a folder. */
    duplicates: z.boolean().default(true),
  }),
  title: 'Sort by kind',
  explanation: 'Put the loose files of a folder into Documents, Pictures, Music and so on, with old ones and duplicates apart.',
  describe: ({ archiveAfter, duplicates }) =>
    [
      'Sort by kind',
      archiveAfter !== null && `what is older than ${describeAge(archiveAfter)} into ${ARCHIVE_FOLDER}`,
      duplicates && `duplicates into ${DUPLICATES_FOLDER}`,
    ]
      .filter(Boolean)
      .join(', '),
  compile({ archiveAfter, duplicates }, context) {
    context.tokens.add('mtime');
    const moment = archiveAfter === null ? null : momentOf(archiveAfter, Date.now());
    const oldBefore = moment === null ? -Infinity : localClock(moment).clockMs;
    return {
      names: {
        part: 'path',
        apply(path, { file: { path: oldPath, isFolder, facts }, options }) {
          const clockMs = typeof facts['mtime'] === 'object' ? facts['mtime'].clockMs : options.now.clockMs;
          // Firefox keeps an empty file under the final name while it downloads.
          const isOnItsWay = isUnfinished(oldPath) || (facts['size'] === 0 && options.now.clockMs - clockMs < DAY_MS);
          // What lies in a folder has its place already.
          if (isFolder || oldPath.includes('/') || isOnItsWay) return path;
          if (duplicates && facts[IS_DUPLICATE] !== undefined) return `${DUPLICATES_FOLDER}/${path}`;
          return `${clockMs < oldBefore ? `${ARCHIVE_FOLDER}/` : ''}${everydayKindOf(baseName(path))}/${path}`;
        },
      },
    };
  },
});
