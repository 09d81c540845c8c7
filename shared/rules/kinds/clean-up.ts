import * as z from 'zod';
import { own, rewriteMatches, type Change } from './forms';
import { common, defineKind, flag, partSchema } from './kind';

const SPACE_BECOMES = { tidy: ' ', underscore: '_', hyphen: '-', remove: '' };
const WINDOWS_DEVICE = '^(?:[cC][oO][nN]|[pP][rR][nN]|[aA][uU][xX]|[nN][uU][lL]|(?:[cC][oO][mM]|[lL][pP][tT])[1-9¹²³])(?=\\.|$)';

const change = (find: string, put: string): Change => ({ find, put: own(put) });

export const cleanUp = defineKind({
  schema: z.strictObject({
    kind: z.literal('cleanUp'),
    ...common,
    /** Garbled letters are mended first. */
    repair: flag,
    /** All but `keep` drop spaces at both ends; `tidy` makes each run one space. */
    spaces: z.enum(['keep', 'tidy', 'underscore', 'hyphen', 'remove']).default('tidy'),
    /** Underscores and `%20` count as spaces. */
    underscores: flag,
    /** Latin letters lose their accents. Other alphabets stay. */
    accents: flag,
    /** What Windows forbids becomes `_`. */
    windows: z.boolean().default(true),
    part: partSchema.default('stem'),
  }),
  title: 'Clean up',
  explanation: 'Repair garbled letters, tidy spaces, drop accents and replace what Windows forbids.',
  describe(rule) {
    const jobs = [
      rule.repair && 'garbled letters',
      rule.spaces !== 'keep' && 'spaces',
      rule.underscores && 'underscores',
      rule.accents && 'accents',
      rule.windows && 'what Windows forbids',
    ];
    return `Clean up ${jobs.filter(Boolean).join(', ') || 'nothing'}`;
  },
  compile(rule, context) {
    const changes: Change[] = [];
    if (rule.repair) changes.push(change('[^/]+', '${0|repair}'));
    if (rule.underscores) changes.push(change('_|%20', ' '));
    if (rule.accents) changes.push(change('(?![a-zA-Z]\\P{M})\\p{Script=Latin}\\p{M}*', '${0|ascii}'));
    if (rule.spaces !== 'keep') changes.push(change('(?<=^|/)\\s+|\\s+(?=$|/)', ''), change('\\s+', SPACE_BECOMES[rule.spaces]));
    if (rule.windows)
      changes.push(change('[<>:"\\\\|?*\\x00-\\x1f]', '_'), change('(?<=[^. /])[. ]+(?=$|/)', ''), change(WINDOWS_DEVICE, '${0}_'));
    return rewriteMatches(rule.part, changes, context);
  },
});
