/** Runs content rules on a stream. It makes no batch, and writes to no file of the user's. */
import type { Note } from '#shared/plan/notes';
import type { Recipe } from '#shared/recipe';
import { compileStack } from '#shared/rules/run/stack';
import { patchedSource } from '../../formats/patch/reader';
import { newStackOptions, Session } from '../../preview/session';
import { choosesByText } from '../../preview/scan/containing';
import type { Services } from '../services';
import { blocksOf, fileSource, StoredReader } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { Cancelled } from '../../system/errors';
import { partsOf } from './parts';

export interface Pipe {
  input: AsyncIterable<Buffer>;
  /** Nothing more is read until it answers. A rejection ends the filter. */
  write: (bytes: Uint8Array) => Promise<void>;
  note: (note: Note, status: 'problem' | 'skipped' | 'warning') => void;
  signal: AbortSignal;
}

async function filterPart(path: string, recipe: Recipe, { write, note, signal }: Pipe, services: Services): Promise<boolean> {
  const session = new Session(services);
  const stored = new StoredReader(realDisk);
  const cancel = (): void => session.cancel();
  const fd = realDisk.open(path, 'read');
  signal.addEventListener('abort', cancel);
  try {
    session.start({ paths: [path], recipe });
    const preview = await session.settled();
    const [entry] = [...preview.entries, ...preview.leftOut];
    const row = entry && preview.findings.rowOf(entry);
    if (row?.note) note(row.note, row.status === 'problem' || row.status === 'skipped' ? row.status : 'warning');
    if (row?.status === 'problem') return false;
    if (!preview.plan) throw signal.aborted ? new Cancelled() : new Error(preview.status().message ?? 'The rules stopped.');
    const [edit] = preview.plan.edits;
    const original = fileSource(realDisk, fd, realDisk.stat(fd).size);
    for (const block of blocksOf(edit ? patchedSource(original, stored.source(edit.patch), edit.patchedSize) : original))
      await write(block);
    return true;
  } finally {
    signal.removeEventListener('abort', cancel);
    realDisk.close(fd);
    stored.close();
    session.close();
  }
}

export const pipeFolder = ({ scratchFolder }: Services): string => `${scratchFolder}/pipe`;

/** False after a problem, at which the output ends. Throws a `RuleError` before anything is read. */
export async function filterStream(recipe: Recipe, pipe: Pipe, services: Services): Promise<boolean> {
  const { contents, usesTokens } = await compileStack(recipe.rules, newStackOptions());
  const byLines = (contents?.lineByLine ?? true) && !usesTokens && !choosesByText(recipe.filters);
  for await (const path of partsOf(pipe.input, pipeFolder(services), byLines)) {
    if (!(await filterPart(path, recipe, pipe, services))) return false;
  }
  return true;
}
