import { fstatSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { setFlagsFromString } from 'node:v8';
import type { FileNote } from '#shared/plan/notes';
import { makeRecipe } from '#shared/recipe';
import { RuleError } from '#shared/rules/errors';
import { querySchema, type Query } from '#shared/rules/extract/query';
import type { FileId } from '../../engine/workers/extract/read-file';
import { refuseFlags, type Call } from '../call/parse';
import { EXIT } from '../exit';
import { sayFault } from '../output/faults';
import { sayNotes, type NoteKind } from '../output/notes';
import { BRIEF_SKIPPED, sayHowManySkipped } from '../output/rows';
import { outputIsTerminal, print } from '../output/terminal';
import { visible } from '../output/text';
import { stopIfInterrupted, type Session } from '../session';
import { dialectOf, readPaths, readScript } from './inputs';
import { withFlags } from './recipes';
import { SCRIPT_FLAGS } from './rules';

class ReaderHasGone extends Error {}

async function queryOf(session: Session, call: Call): Promise<Query> {
  const { flags } = call;
  if (flags.select === undefined) refuseFlags(flags, ['attr'], 'needs --select');
  const common = {
    selector: flags.select,
    attribute: flags.attr,
    binary: flags.binary,
    wholeFile: flags['whole-file'],
    dialect: dialectOf(flags),
  };
  if (flags.matches !== undefined) {
    refuseFlags(flags, ['expression', 'file'], 'does not go with --matches');
    return querySchema.parse({ ...common, by: 'matches', pattern: flags.matches, ignoreCase: flags['ignore-case'] });
  }
  refuseFlags(flags, ['ignore-case'], 'needs --matches; in a script, write /pattern/I');
  if (flags.select === undefined || call.scriptParts.length > 0) {
    return querySchema.parse({ ...common, by: 'script', script: await readScript(session, call) });
  }
  refuseFlags(flags, [...SCRIPT_FLAGS, 'whole-file'], 'needs a script, which here takes -e');
  return querySchema.parse({ ...common, by: 'selector' });
}

/** A pipe or a file gets the bytes as they are; a terminal gets them made safe. */
function resultWriter(): (bytes: Uint8Array) => Promise<void> {
  const decoder = new StringDecoder();
  return async (bytes) => {
    const output = outputIsTerminal ? visible(decoder.write(Buffer.from(bytes)).replaceAll('\r\n', '\n'), '\n\t') : bytes;
    if (!(await print(output))) throw new ReaderHasGone();
  };
}

function outputFile(): FileId | undefined {
  const stats = fstatSync(process.stdout.fd);
  // Some volumes give every file the number 0, and Windows' numbers can be too large to hold exactly.
  return stats.isFile() && stats.ino > 0 && Number.isSafeInteger(stats.ino) ? { dev: stats.dev, ino: stats.ino } : undefined;
}

export async function extract(session: Session, call: Call): Promise<number> {
  const { flags } = call;
  if (flags.count) refuseFlags(flags, ['csv'], 'does not go with --count');
  const query = await queryOf(session, call);
  // Left alone, each worker of a long extraction grows nearly 200 MB of room for short-lived objects, and is no faster for it.
  setFlagsFromString('--max-semi-space-size=16');
  const { filters, options } = withFlags(makeRecipe({}), flags);
  const request = { paths: await readPaths(session, call), filters, encoding: options.encoding, query };
  let skipped = 0;
  const note = (fileNote: FileNote, status: NoteKind): void => {
    const message = fileNote.code === 'binary' ? 'It is a binary file. --binary searches it too.' : fileNote.message;
    if (status !== 'skipped' || flags.verbose || ++skipped <= BRIEF_SKIPPED) sayNotes(status, [{ ...fileNote, message }]);
  };
  try {
    const format = flags.count ? 'count' : flags.csv ? 'csv' : 'text';
    const { total, problems } = await session.engine.streamExtract(request, { format, write: resultWriter(), note, file: outputFile() });
    stopIfInterrupted(session);
    if (flags.count) await print(`${total}\n`);
    sayHowManySkipped(skipped - BRIEF_SKIPPED);
    return problems > 0 ? EXIT.failed : EXIT.done;
  } catch (error) {
    stopIfInterrupted(session);
    if (error instanceof ReaderHasGone) return EXIT.done;
    if (!(error instanceof RuleError)) throw error;
    sayFault(error.toFault(), query[error.field as keyof Query]);
    return EXIT.wrongCall;
  }
}
