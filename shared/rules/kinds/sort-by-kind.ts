import * as z from 'zod';
import { AGE_FORMS, describeAge, isAgeOrDate, momentOf } from '../../ages-and-sizes';
import { everydayKindOf } from '../../file-kinds/everyday-kinds';
import { isUnfinished } from '../../file-kinds/unfinished';
import { DAY_MS, localClock } from '../../media/taken';
import { baseName } from '../../plan/names';
import type { Facts } from '../core/types';
import { common, defineKind } from './kind';

const DUPLICATES_FOLDER = 'Duplicates';
/** The fact that a duplicate has. */
export const IS_DUPLICATE = 'duplicate';

const modifiedClock = ({ mtime }: Facts, nowMs: number): number => (typeof mtime === 'object' ? mtime.clockMs : nowMs);

/** Firefox keeps an empty file under the final name while it downloads. */
export const isOnItsWay = (name: string, facts: Facts, nowMs: number): boolean =>
  isUnfinished(name) || (facts['size'] === 0 && nowMs - modifiedClock(facts, nowMs) < DAY_MS);

/** For new rules. “Archive” is too like “Archives”, the folder of zip files beside it. */
export const OLD_FILES = { archiveFolder: 'Old files' } as const;

export const sortByKind = defineKind({
  schema: z.strictObject({
    kind: z.literal('sortByKind'),
    ...common,
    /** Files modified before this age or date go into `archiveFolder`. Null is none. */
    archiveAfter: z.string().refine(isAgeOrDate, `It must be ${AGE_FORMS}`).nullable().default('1y'),
    archiveFolder: z.enum(['Archive', 'Old files']).default('Archive'),
    /** Duplicates are set aside in a folder. */
    duplicates: z.boolean().default(true),
  }),
  title: 'Sort by kind',
  explanation: 'Put the loose files of a folder into Documents, Pictures, Music and so on, with old ones and duplicates apart.',
  describe: ({ archiveAfter, archiveFolder, duplicates }) =>
    [
      'Sort by kind',
      archiveAfter !== null && `what is older than ${describeAge(archiveAfter)} into ${archiveFolder}`,
      duplicates && `duplicates into ${DUPLICATES_FOLDER}`,
    ]
      .filter(Boolean)
      .join(', '),
  compile({ archiveAfter, archiveFolder, duplicates }, context) {
    context.tokens.add('mtime');
    const moment = archiveAfter === null ? null : momentOf(archiveAfter, Date.now());
    const oldBefore = moment === null ? -Infinity : localClock(moment).clockMs;
    return {
      names: {
        part: 'path',
        apply(path, { file: { path: oldPath, isFolder, facts }, options }) {
          const nowMs = options.now.clockMs;
          // What lies in a folder has its place already.
          if (isFolder || oldPath.includes('/') || isOnItsWay(oldPath, facts, nowMs)) return path;
          if (duplicates && facts[IS_DUPLICATE] !== undefined) return `${DUPLICATES_FOLDER}/${path}`;
          return `${modifiedClock(facts, nowMs) < oldBefore ? `${archiveFolder}/` : ''}${everydayKindOf(baseName(path))}/${path}`;
        },
      },
    };
  },
});
