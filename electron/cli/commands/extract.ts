import { fstatSync } from 'node:fs';
import type { FileNote } from '#shared/plan/notes';
import type { PathTable } from '#shared/tables/table';
import { makeRecipe } from '#shared/recipe';
import { RuleError } from '#shared/rules/core/errors';
import type { Query } from '#shared/rules/extract/query';
import { UserError } from '#shared/user-error';
import { needsLineBreak, WHOLE_FILE } from '#shared/warnings/hints';
import { UNSEARCHED_NOTE } from '../../engine/formats/documents/read';
import { pathList, tableRows } from '../../engine/tasks/extract/found-files';
import type { StreamOptions } from '../../engine/tasks/extract/stream';
import type { FileId } from '../../engine/preview/workers/extract/read-file';
import type { Flags } from '../call/flags';
import { refuseFlags, type Call } from '../call/parse';
import { EXIT } from '../exit';
import { sayFault } from '../output/faults';
import { sayNotes, shortPath, type NoteKind } from '../output/notes';
import { BRIEF_SKIPPED, sayHowManySkipped } from '../output/rows';
import { print, say } from '../output/terminal';
import { stopIfInterrupted, type Session } from '../session';
import { readPaths } from './inputs';
import { INPUT_NAME, isPipe, pipeInput, ReaderHasGone, resultWriter } from './pipe';
import { queryOf } from './query';
import { withFlags } from './recipes';

function formatOf(flags: Flags, table: PathTable | null): StreamOptions['format'] {
  const [first, second] = (['count', 'csv', 'list-files', 'rows'] as const).filter((name) => flags[name]);
  if (second) refuseFlags(flags, [second], `does not go with --${first}`);
  if (first !== 'list-files') refuseFlags(flags, ['null'], 'needs --list-files');
  if (first === undefined || first === 'count' || first === 'csv') return first ?? 'text';
  refuseFlags(flags, ['unique'], `does not go with --${first}`);
  if (first === 'list-files') return pathList(flags.null ? '\0' : '\n', shortPath);
  if (!table) throw new UserError('--rows needs a table: --files-from FILE --column NAME.');
  return tableRows(table);
}

function outputFile(): FileId | undefined {
  const stats = fstatSync(process.stdout.fd);
  // Some volumes give every file the number 0, and Windows' numbers can be too large to hold exactly.
  return stats.isFile() && stats.ino > 0 && Number.isSafeInteger(stats.ino) ? { dev: stats.dev, ino: stats.ino } : undefined;
}

export async function extract(session: Session, call: Call): Promise<number> {
  const { flags } = call;
  const query = await queryOf(session, call);
  const { filters, options } = withFlags(makeRecipe({}), flags);
  const input = isPipe(call) ? pipeInput(session, call, 'extract') : undefined;
  const { paths, table } = input ? { paths: [], table: null } : await readPaths(session, call);
  const format = formatOf(flags, table);
  const request = { paths, filters, encoding: options.encoding, query };
  let skipped = 0;
  const note = (fileNote: FileNote, status: NoteKind): void => {
    const message =
      fileNote.message === UNSEARCHED_NOTE.message
        ? `${fileNote.message} --documents searches it too.`
        : fileNote.code === 'binary'
          ? fileNote.message.replace('Take in binary files to search it.', '--binary searches it too.')
          : fileNote.message;
    if (status !== 'skipped' || flags.verbose || ++skipped <= BRIEF_SKIPPED)
      sayNotes(status, [{ ...fileNote, message, ...(input && { path: INPUT_NAME }) }]);
  };
  try {
    const { total, problems } = await session.engine.streamExtract(request, {
      format,
      input,
      write: resultWriter(),
      note,
      file: outputFile(),
    });
    stopIfInterrupted(session);
    if (flags.count) await print(`${total}\n`);
    sayHowManySkipped(skipped - BRIEF_SKIPPED);
    if (total === 0 && !query.wholeFile && query.regex && needsLineBreak(query.pattern)) say(`${WHOLE_FILE.message} Add --whole-file.`);
    return problems > 0 ? EXIT.failed : EXIT.done;
  } catch (error) {
    stopIfInterrupted(session);
    if (error instanceof ReaderHasGone) return EXIT.done;
    if (!(error instanceof RuleError)) throw error;
    sayFault(error.toFault(), query[error.field as keyof Query]);
    return EXIT.wrongCall;
  }
}
