import { joinPath } from '#shared/plan/names';
import { FileProblem } from '#shared/rules/core/errors';
import type { ContentProgram } from '#shared/rules/core/types';
import type { DocumentText } from '../../formats/documents/document';
import { openElsewhere } from '../../formats/documents/read';
import { placesOf, rewrite, sharedStringWarning, withoutRepeats } from '../../formats/documents/rewrite';
import { ChangeList, PLAIN_UTF8, stored, writeChanges } from '../../formats/patch/text-changes';
import type { Spool } from '../../formats/patch/writer';
import { blocksOf, hashOf } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import type { EditedFile } from './content-result';
import type { BatchFile } from './file-batch';
import type { Heartbeat } from './heartbeat';

/** Runs the rules on a document's text. Null if nothing changes; throws a `FileProblem` for what cannot be done safely. */
export function editDocument(
  document: DocumentText,
  file: BatchFile,
  { program, spool, heartbeat }: { program: ContentProgram; spool: Spool; heartbeat: Heartbeat },
): Omit<EditedFile, 'inode'> | null {
  const { text, archive } = document;
  const list = new ChangeList(() => heartbeat.beat());
  heartbeat.inRule(() => {
    const input = program.open(file, list);
    if (text !== '') input.write(text);
    input.end();
  });
  const changes = list.changes.length > 0 && !program.onlyFinds ? withoutRepeats(document, list.changes) : list.changes;
  if (changes.length === 0) return null;
  const { source } = archive;
  const shown = {
    text: stored(PLAIN_UTF8.codec.encode(text), spool),
    patch: writeChanges(text, changes, PLAIN_UTF8, spool).finish(),
    places: placesOf(document, changes),
  };
  const original = { originalSize: source.size, originalHash: hashOf(blocksOf(source)), encoding: PLAIN_UTF8.codec.name, guessed: false };
  const found = { kind: 'edited', ...original, changeCount: changes.length, shown } as const;
  if (program.onlyFinds) return { ...found, patch: new Uint8Array(), patchedSize: source.size, onlyFound: true };

  const inUse = openElsewhere(realDisk, joinPath(file.folder, file.name));
  if (inUse) throw new FileProblem('document', inUse.message);
  const writer = rewrite(document, changes, spool);
  const shared = sharedStringWarning(document, changes);
  return { ...found, patch: writer.finish(), patchedSize: source.size + writer.growth, noticed: shared ? [shared] : undefined };
}
