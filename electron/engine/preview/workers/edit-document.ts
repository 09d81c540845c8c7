import { LINKS_LEFT } from '#shared/file-kinds/documents';
import { joinPath } from '#shared/plan/names';
import type { Warning } from '#shared/plan/notes';
import { FileProblem } from '#shared/rules/core/errors';
import type { ContentProgram, RuleFile } from '#shared/rules/core/types';
import type { DocumentText } from '../../formats/documents/document';
import { leftOver } from '../../formats/documents/left-over';
import { openElsewhere } from '../../formats/documents/read';
import {
  placesOf,
  rewrite,
  sharedStringWarning,
  unhandledSources,
  withBreaksInside,
  withDependents,
  withoutRepeats,
} from '../../formats/documents/rewrite';
import { ChangeList, PLAIN_UTF8, stored, writeChanges, type TextChange } from '../../formats/patch/text-changes';
import type { Spool } from '../../formats/patch/writer';
import { ArchiveFault } from '../../formats/zip/archive';
import { blocksOf, hashOf } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import type { EditedFile } from './content-result';
import type { BatchFile } from './file-batch';
import type { Heartbeat } from './heartbeat';

interface Rules {
  program: ContentProgram;
  spool: Spool;
  heartbeat: Heartbeat;
}

type Outcome = Omit<EditedFile, 'inode'> | { kind: 'unchanged'; left?: Warning };

/** Lines that nobody searches for. Rules that change them, such as a change of case or a sort, match anywhere. */
const NONSENSE = ['Qzx jvq', 'Kxq wzj'];

function changesIn(text: string, file: RuleFile, { program, heartbeat }: Rules): TextChange[] {
  const list = new ChangeList(() => heartbeat.beat());
  heartbeat.inRule(() => {
    const input = program.open({ ...file, isDocument: true }, list);
    if (text !== '') input.write(text);
    input.end();
  });
  return list.changes;
}

/** For each line, whether the rules would take something out of it. */
function matchesIn(lines: readonly string[], file: RuleFile, rules: Rules): boolean[] {
  const changes = changesIn(`${lines.join('\n')}\n`, { ...file, isTrial: true }, rules).filter(({ start, end }) => end > start);
  let [reached, next] = [0, 0];
  return lines.map(({ length }) => {
    while ((changes[next]?.end ?? Infinity) <= reached) next++;
    return (changes[next]?.start ?? Infinity) < (reached += length + 1);
  });
}

function leftWarning(document: DocumentText, changes: readonly TextChange[], file: RuleFile, rules: Rules): Warning | undefined {
  const { needles, onlyFinds } = rules.program;
  const matches = (lines: string[]): boolean[] => {
    try {
      return matchesIn(lines, file, rules);
    } catch (error) {
      if (!(error instanceof FileProblem)) throw error;
      // The rules got as far as a replacement that they cannot make, in one of these lines.
      return lines.map((line) => lines.length === 1 || (needles !== null && matches([line])[0] === true));
    }
  };
  if (!needles && matches(NONSENSE).includes(true)) return undefined;
  const left = leftOver(document.archive.source, unhandledSources(document, changes), { needles, matches });
  const sentences = [
    left.places && (onlyFinds ? `The text is also in ${left.places}.` : `The old text is still in ${left.places}.`),
    left.hasUnreadParts && 'Some of its parts cannot be read, and may hold the text.',
    left.hasLinks && !document.hasLinkLines && LINKS_LEFT,
  ].filter(Boolean);
  return sentences.length > 0 ? { code: 'left-in-document', message: sentences.join(' ') } : undefined;
}

function edit(document: DocumentText, file: BatchFile, rules: Rules): Outcome {
  const { program, spool } = rules;
  const found = changesIn(document.text, file, rules);
  const own = found.length > 0 && !program.onlyFinds ? withoutRepeats(document, withBreaksInside(document.text, found)) : found;
  if (own.length === 0) return { kind: 'unchanged', left: leftWarning(document, [], file, rules) };

  const { changes, warning } = program.onlyFinds ? { changes: own, warning: null } : withDependents(document, own);
  const lines = changes.length > own.length ? document.whole : document;
  const { source } = document.archive;
  const shown = {
    text: stored(PLAIN_UTF8.codec.encode(lines.text), spool),
    patch: writeChanges(lines.text, changes, PLAIN_UTF8, spool).finish(),
    places: placesOf(lines, changes),
  };
  const original = { originalSize: source.size, originalHash: hashOf(blocksOf(source)), encoding: PLAIN_UTF8.codec.name, guessed: false };
  const left = leftWarning(document, program.onlyFinds ? [] : changes, file, rules);
  const edited = { kind: 'edited', ...original, changeCount: changes.length, shown, left } as const;
  if (program.onlyFinds) return { ...edited, patch: new Uint8Array(), patchedSize: source.size, onlyFound: true };

  const inUse = openElsewhere(realDisk, joinPath(file.folder, file.name));
  if (inUse) throw new FileProblem('document', inUse.message);
  const writer = rewrite(document, changes, spool);
  const noticed = [warning, sharedStringWarning(document, own)].filter((one) => one !== null);
  return { ...edited, patch: writer.finish(), patchedSize: source.size + writer.growth, noticed };
}

/** Runs the rules on a document's text. Throws a `FileProblem` for what cannot be done safely. */
export function editDocument(document: DocumentText, file: BatchFile, rules: Rules): Outcome {
  try {
    return edit(document, file, rules);
  } catch (error) {
    // What depends on the text is read only now, and may be damaged.
    if (!(error instanceof ArchiveFault)) throw error;
    throw new FileProblem(error.reason === 'too-large' ? 'too-large' : 'document', error.message);
  }
}
