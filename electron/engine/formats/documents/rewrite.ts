/** Turns changes to a document's text into a patch of its archive. */
import { counted, formatCount } from '#shared/format';
import { addTo } from '#shared/lists';
import type { Warning } from '#shared/plan/notes';
import { FileProblem } from '#shared/rules/core/errors';
import { withChanges, type TextChange } from '../patch/text-changes';
import { PatchWriter, type Spool } from '../patch/writer';
import { replaceMembers } from '../zip/replace-members';
import type { DocumentText } from './document';
import { textOf, type Line } from './line';
import type { Part } from './parts';

const QUOTED_CHARS = 30;

function refusal(line: Line | undefined, why: string): FileProblem {
  const text = line ? [...textOf(line).replace(/\s+/g, ' ')] : [];
  const quoted = `“${text.slice(0, QUOTED_CHARS).join('')}${text.length > QUOTED_CHARS ? '…' : ''}”`;
  return new FileProblem('document', `At ${quoted}${line?.place ? ` (${line.place})` : ''}: ${why}.`);
}

/** Each line's changes, with places from its own start. A change may span lines if it leaves as many. */
function byLine(document: DocumentText, changes: readonly TextChange[]): Map<Line, TextChange[]> {
  const result = new Map<Line, TextChange[]>();
  for (const change of changes) {
    const first = document.lineAt(change.start);
    const [removed, added] = [document.text.slice(change.start, change.end).split('\n'), change.inserted.split('\n')];
    removed.forEach((old, index) => {
      const line = document.lines[first + index];
      const inserted = added[index] ?? '';
      if (added.length === removed.length && inserted === old) return;
      if (!line || added.length !== removed.length || change.start === document.text.length)
        throw refusal(line, 'The rule would add or remove a paragraph or a cell, and Rebatch changes only the text inside them');
      const start = index === 0 ? change.start - document.startOf(first) : 0;
      addTo(result, line, { start, end: start + old.length, inserted });
    });
  }
  return result;
}

/** New text goes to the piece of the first character that it replaces, or else of the one before it. */
function newTexts(line: Line, changes: readonly TextChange[]): string[] {
  const lastFilled = Math.max(0, line.pieces.map(({ text }) => text !== '').lastIndexOf(true));
  let [from, next] = [0, 0];
  return line.pieces.map(({ text }, index) => {
    const to = from + text.length;
    const own: TextChange[] = [];
    for (let change = changes[next]; change && (text !== '' || index === lastFilled); change = changes[++next]) {
      if (change.start > to || (change.start === to && change.end > to)) break;
      const inserted = change.start >= from ? change.inserted : '';
      own.push({ start: Math.max(0, change.start - from), end: Math.min(to, change.end) - from, inserted });
      if (change.end > to) break;
    }
    from = to;
    return withChanges(text, own);
  });
}

function* sourceChanges(line: Line, changes: readonly TextChange[]): Generator<TextChange> {
  const texts = newTexts(line, changes);
  let rest = texts.reduce((sum, text) => sum + text.length, 0);
  if (rest > (line.maxLength ?? Infinity))
    throw refusal(line, `It would have more than the ${formatCount(line.maxLength ?? 0)} characters that fit`);
  let before = '';
  for (const [index, { start, end, text: old, fixed, write }] of line.pieces.entries()) {
    const text = texts[index] ?? '';
    rest -= text.length;
    if (text !== old && fixed) throw refusal(line, fixed);
    if (text !== old || line.rewritesAll) yield { start, end, inserted: write(text, { before, endsLine: rest === 0 }) };
    before = text.at(-1) ?? before;
  }
}

/** Cells that share a string change as one, so only the first keeps its changes. Throws a `FileProblem` if they would differ. */
export function withoutRepeats(document: DocumentText, changes: readonly TextChange[]): TextChange[] {
  const lines = byLine(document, changes);
  const changed = (line: Line): string => withChanges(textOf(line), lines.get(line) ?? []);
  for (const line of document.lines) {
    if (line.repeats && (lines.has(line) || lines.has(line.repeats)) && changed(line) !== changed(line.repeats))
      throw refusal(line.repeats, 'These cells share one string, and the rule would not change them all alike');
  }
  const starts = new Map(document.lines.flatMap((line, index) => (lines.has(line) ? [[line, document.startOf(index)] as const] : [])));
  return [...lines].flatMap(([line, own]) => {
    const offset = starts.get(line) ?? 0;
    return line.repeats ? [] : own.map(({ start, end, inserted }) => ({ start: start + offset, end: end + offset, inserted }));
  });
}

export function sharedStringWarning(document: DocumentText, changes: readonly TextChange[]): Warning | null {
  const shared = [...byLine(document, changes).keys()].filter(({ sharers }) => sharers);
  const cells = shared.reduce((sum, { sharers = 0 }) => sum + sharers + 1, 0);
  const message = `${counted(shared.length, 'string is', 'strings are')} shared by ${counted(cells, 'cell')}, which all change together.`;
  return shared.length > 0 ? { code: 'shared-string', message } : null;
}

/** By line number, for the changed lines outside the body. */
export function placesOf(document: DocumentText, changes: readonly TextChange[]): Map<number, string> {
  const indexes = changes.map(({ start }) => document.lineAt(start));
  return new Map(indexes.flatMap((index) => (document.lines[index]?.place ? [[index + 1, document.lines[index].place] as const] : [])));
}

/** Throws a `FileProblem` for what cannot be done safely. */
export function rewrite(document: DocumentText, changes: readonly TextChange[], spool: Spool): PatchWriter {
  if (document.isSigned) throw new FileProblem('document', 'It is digitally signed, and any edit would void the signature.');
  const byPart = new Map<Part, TextChange[]>();
  for (const [first, own] of byLine(document, changes)) {
    for (const line of [first, ...(first.copies ?? [])]) {
      const list = byPart.get(line.part) ?? [];
      byPart.set(line.part, list);
      for (const change of sourceChanges(line, own)) list.push(change);
    }
  }
  const inOrder = (list: TextChange[]): TextChange[] => list.sort((a, b) => a.start - b.start);
  const contents = [...byPart].map(([{ member, codec, xml }, list]) => [member, codec.encode(withChanges(xml, inOrder(list)))] as const);
  const writer = new PatchWriter(spool);
  replaceMembers(document.archive, new Map(contents), writer);
  return writer;
}
