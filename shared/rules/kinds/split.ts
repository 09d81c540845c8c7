import * as z from 'zod';
import { formatCount } from '../../format';
import { MAX_PIECES_PER_FILE } from '../../limits';
import { FileProblem, RuleError } from '../core/errors';
import { compilePattern } from '../pattern/pattern';
import { splitAtLines } from '../split/at-lines';
import { ALL_BRACKETS, splitByBrackets } from '../split/brackets';
import type { PieceSink } from '../core/types';
import { common, defineKind, inField, quote, text } from './kind';

function limited(sink: PieceSink): PieceSink {
  let count = 0;
  return {
    piece(start, end) {
      if (++count <= MAX_PIECES_PER_FILE) return sink.piece(start, end);
      throw new FileProblem('too-large', `It would give more than ${formatCount(MAX_PIECES_PER_FILE)} pieces, the most for one file.`);
    },
  };
}

export const split = defineKind({
  schema: z.strictObject({
    kind: z.literal('split'),
    ...common,
    by: z.enum(['pattern', 'brackets']).default('pattern'),
    /** A regular expression for the lines to cut at. */
    at: text,
    /** The kinds that count, each by either of its signs. */
    brackets: z.string().default(ALL_BRACKETS),
    /** A full path, or one from each file's own folder. */
    outFolder: z.string().default('pieces'),
  }),
  title: 'Split',
  explanation: 'Cut each file into numbered pieces, at lines that match or by brackets.',
  describe: ({ by, at, outFolder }) => `Split ${by === 'brackets' ? 'by brackets' : `at ${quote(at)}`} into ${quote(outFolder || '.')}`,
  compile({ by, at, brackets, outFolder }) {
    if (by === 'brackets') {
      const stray = brackets.search(/[^{}[\]()<>\s,]/);
      if (stray >= 0) throw new RuleError('The kinds of bracket are {}, [], () and <>.', stray, 1, 'brackets');
      return brackets.trim() === '' ? {} : { split: { outFolder, open: (_file, sink) => splitByBrackets(brackets, limited(sink)) } };
    }
    if (at === '') return {};
    const pattern = inField('at', () => compilePattern(at, { dialect: 'modern' }));
    const matches = (line: string, ending: string): boolean => pattern.test(pattern.rawEndings ? line + ending.replace('\n', '') : line);
    return { split: { outFolder, open: (_file, sink) => splitAtLines(matches, limited(sink)) } };
  },
});
