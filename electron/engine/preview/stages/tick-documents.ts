import type { Problem, Warning } from '#shared/plan/notes';
import type { DocumentOptions } from '../../formats/documents/document';
import { readDocument } from '../../formats/documents/read';
import { withoutChanges, type ChangeIds } from '../../formats/patch/filter';
import type { Shown } from '../../formats/patch/shown-diff';
import { PLAIN_UTF8, readChanges } from '../../formats/patch/text-changes';
import type { Spool } from '../../formats/patch/writer';
import { FileToRead } from '../../system/contents/file-to-read';
import { pathOf, type Entry } from '../scan/entry';
import { blocksOf, hashOf } from '../../system/io/bytes';
import type { StageContext } from './context';
import type { EditedFile, Patch } from '../workers/content-result';
import { fileProblemOf } from '../workers/context';

const CHANGED: Problem = { code: 'changed', message: 'It has changed since it was searched. Refresh the preview.' };

async function tickedPatch(
  entry: Entry,
  file: EditedFile & { shown: Shown },
  unticked: ChangeIds,
  options: DocumentOptions,
  spool: Spool,
): Promise<(Patch & { warning?: Warning | null }) | Problem> {
  const { patch, changeCount } = withoutChanges(file.shown.patch, unticked, spool);
  if (changeCount === 0 || changeCount === file.changeCount) return { ...file, changeCount };
  const opened = new FileToRead(pathOf(entry));
  try {
    const source = opened.source();
    const document = hashOf(blocksOf(source)) === file.originalHash ? await readDocument(entry.name, source, options) : null;
    if (!document || 'code' in document) return CHANGED;
    const { rewrite, tickWarning } = await import('../../formats/documents/rewrite');
    const changes = readChanges(PLAIN_UTF8.codec.encode(document.whole.text), patch, PLAIN_UTF8);
    const warning = tickWarning(document, changes);
    const writer = rewrite(document, changes, spool);
    return { patch: writer.finish(), patchedSize: source.size + writer.growth, changeCount, warning };
  } finally {
    opened.close();
  }
}

/** A change cannot be cut out of a packed member, so a document with unticked changes is rewritten with the others. */
export async function tickDocuments({ scan, choices, recipe, findings, spool, pace }: StageContext): Promise<void> {
  if (!recipe.options.documents) return;
  for (const entry of scan.entries) {
    const file = findings.contentOf(entry);
    if (file?.kind !== 'edited' || !file.shown || file.onlyFound || !choices.isTicked(entry)) continue;
    const unticked = choices.untickedChanges(pathOf(entry), file.originalHash);
    if (unticked.size === 0) continue;
    const result = await tickedPatch(entry, { ...file, shown: file.shown }, unticked, recipe.options, spool()).catch(fileProblemOf);
    if ('code' in result) findings.problems.set(entry.id, result);
    else findings.tickedPatches.set(entry.id, result);
    if ('warning' in result && result.warning) findings.warn(entry, result.warning);
    if (pace.due) await pace.rest();
  }
}
