/** Which files and lines the list of matches holds. */
import type { TextLine } from '#shared/protocol/lines';
import type { View } from '#shared/protocol/preview';
import { Pace } from '../../system/pace';
import type { Preview } from '../preview';
import { pathOf, type Entry } from '../scan/entry';
import { entriesOf } from '../views';
import type { EditedFile } from '../workers/content-result';
import { countLines, knownLineCount, searchLines } from './listed-lines';

export interface ListedFile {
  entry: Entry;
  /** Null where it has no lines to show. */
  content: EditedFile | null;
  lineCount: number;
  /** The places of the lines that the search finds; null for all. */
  found: number[] | null;
  /** Typing that its problem keeps out. */
  waiting: readonly TextLine[];
}

const NO_LINES: readonly TextLine[] = [];

export function listedContent({ findings }: Preview, entry: Entry): EditedFile | null {
  const content = findings.contentOf(entry);
  return content?.kind === 'edited' && findings.matchesOf(entry) > 0 ? content : null;
}

function waitingLines({ findings, input }: Preview, entry: Entry, content: EditedFile | null): readonly TextLine[] {
  const typed = input.choices.lines.size > 0 && findings.problemOf(entry) && input.choices.lines.get(pathOf(entry));
  return typed ? typed.filter((line) => content?.typed?.lines.get(line.place.number) !== line) : NO_LINES;
}

async function listFiles(preview: Preview, view: View, isWanted: () => boolean): Promise<ListedFile[]> {
  const byPath = view.search === '' ? null : new Set(entriesOf(preview, { ...view, show: 'matches' }));
  const pace = new Pace();
  const files: ListedFile[] = [];
  for (const entry of entriesOf(preview, { ...view, show: 'matches', search: '' })) {
    const content = listedContent(preview, entry);
    const waiting = waitingLines(preview, entry, content);
    if (!byPath || byPath.has(entry)) {
      const lineCount = content ? (knownLineCount(content) ?? (await countLines(entry, content))) : 0;
      files.push({ entry, content, lineCount, found: null, waiting });
    } else if (content) {
      const found = await searchLines(entry, content, view.search);
      if (found.length > 0) files.push({ entry, content, lineCount: found.length, found, waiting });
    }
    if (!pace.due) continue;
    await pace.rest();
    if (!isWanted()) break;
  }
  return files;
}

const lastList = new WeakMap<Preview, { key: string; files: Promise<ListedFile[]> }>();

/** Worked out once for all pages. The list may be cut short once a newer preview has begun. */
export function listedFiles(preview: Preview, view: View): Promise<ListedFile[]> {
  const key = JSON.stringify([preview.version, view]);
  const last = lastList.get(preview);
  if (last?.key === key) return last.files;
  const files = listFiles(preview, view, () => !preview.signal.aborted || preview.ended);
  lastList.set(preview, { key, files });
  return files;
}
