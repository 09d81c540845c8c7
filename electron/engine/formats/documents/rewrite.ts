/** Turns changes to a document's text into a patch of its archive. */
import { counted, formatCount } from '#shared/format';
import { addTo } from '#shared/lists';
import type { Warning } from '#shared/plan/notes';
import { FileProblem } from '#shared/rules/core/errors';
import { memorySource, withStored, type ByteSource } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { patchedSource } from '../patch/reader';
import { withChanges, type TextChange } from '../patch/text-changes';
import { PatchWriter, Spool } from '../patch/writer';
import { ArchiveFault, type Member } from '../zip/archive';
import { replaceMembers } from '../zip/replace-members';
import { DocumentText, type LineText } from './document';
import { Edits, newTexts, type LineChanges } from './edits';
import { refusal, SOFT_BREAK, textOf, type Line } from './line';
import type { Part } from './parts';

const ADDS_LINE = 'The rule would add a paragraph or a cell. For a line break inside one, write \\v in a regular expression’s replacement';
const REMOVES_LINE = 'The rule would remove a paragraph or a cell, and Rebatch changes only the text inside them';

/** A line break in what replaces some of a paragraph's text is a break inside that paragraph. */
export const withBreaksInside = (text: string, changes: readonly TextChange[]): TextChange[] =>
  changes.map((change) =>
    change.inserted.includes('\n') && /^[^\n]+$/.test(text.slice(change.start, change.end))
      ? { ...change, inserted: change.inserted.replace(/\r?\n/g, SOFT_BREAK) }
      : change,
  );

/** Each line's changes, with places from its own start. A change may span lines if it leaves as many. */
function byLine(document: LineText, changes: readonly TextChange[]): Map<Line, TextChange[]> {
  const result = new Map<Line, TextChange[]>();
  for (const change of changes) {
    const first = document.lineAt(change.start);
    const [removed, added] = [document.text.slice(change.start, change.end).split('\n'), change.inserted.split('\n')];
    removed.forEach((old, index) => {
      const line = document.lines[first + index];
      const inserted = added[index] ?? '';
      if (added.length === removed.length && inserted === old) return;
      if (!line || added.length !== removed.length || change.start === document.text.length)
        throw refusal(line, added.length > removed.length ? ADDS_LINE : REMOVES_LINE);
      const start = index === 0 ? change.start - document.startOf(first) : 0;
      addTo(result, line, { start, end: start + old.length, inserted });
    });
  }
  return result;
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
  return inText(document, new Map([...lines].filter(([line]) => !line.repeats)));
}

/** The reverse of `byLine`. */
const inText = (document: LineText, changes: LineChanges): TextChange[] =>
  document.lines.flatMap((line, index) => {
    const offset = document.startOf(index);
    return changes.get(line)?.map(({ start, end, inserted }) => ({ start: start + offset, end: end + offset, inserted })) ?? [];
  });

/** The rules' changes and those that follow from them, with their places in `document.whole`. Throws a `FileProblem`. */
export function withDependents(document: DocumentText, changes: readonly TextChange[]): { changes: TextChange[]; warning: Warning | null } {
  const lines = byLine(document, changes);
  const edits = new Edits(document.lines, lines);
  const followed = new Map(document.dependents.flatMap((line) => (line.isHidden ? [] : [[line, line.follow(edits)] as const])));
  const [first, ...others] = edits.doubts;
  const message = others.length > 0 ? `${first} So will ${counted(others.length, 'other')}.` : first;
  return { changes: changes.concat(inText(document.whole, followed)), warning: message ? { code: 'out-of-step', message } : null };
}

/** Of the ticked changes, which may hold a cell's but not its formula's, or the reverse. Throws a `FileProblem` if that would spoil the file. */
export function tickWarning(document: DocumentText, ticked: readonly TextChange[]): Warning | null {
  const lines = byLine(document.whole, ticked);
  const edits = new Edits(document.lines, lines);
  const astray = document.dependents.filter((line) => {
    if (line.isHidden) return false;
    const [due, given] = [withChanges(textOf(line), line.follow(edits)), withChanges(textOf(line), lines.get(line) ?? [])];
    if (line.required && line.required(due) !== line.required(given))
      throw refusal(line, 'It knows a column by its heading, so the two must change together. Tick both, or neither');
    return due !== given;
  });
  const others = astray.length > 1 ? `, and so will ${counted(astray.length - 1, 'other')}` : '';
  const message = `As ticked, this will disagree with the cells that it names${others}: ${astray[0]?.place}.`;
  return astray.length > 0 ? { code: 'out-of-step', message } : null;
}

export function sharedStringWarning(document: DocumentText, changes: readonly TextChange[]): Warning | null {
  const shared = [...byLine(document, changes).keys()].filter(({ sharers }) => sharers);
  const cells = shared.reduce((sum, { sharers = 0 }) => sum + sharers + 1, 0);
  const message = `${counted(shared.length, 'string is', 'strings are')} shared by ${counted(cells, 'cell')}, which all change together.`;
  return shared.length > 0 ? { code: 'shared-string', message } : null;
}

/** By line number, for the changed lines outside the body. */
export function placesOf(document: LineText, changes: readonly TextChange[]): Map<number, string> {
  const indexes = changes.map(({ start }) => document.lineAt(start));
  return new Map(indexes.flatMap((index) => (document.lines[index]?.place ? [[index + 1, document.lines[index].place] as const] : [])));
}

/** Changes to `document.whole` by line, with those of the hidden dependents. */
function allChanges(document: DocumentText, changes: readonly TextChange[]): LineChanges {
  if (changes.length === 0) return new Map();
  const lines = byLine(document.whole, changes);
  const edits = new Edits(document.lines, new Map(lines));
  for (const line of document.dependents) {
    const own = line.isHidden ? line.follow(edits) : [];
    if (own.length > 0) lines.set(line, own);
  }
  return lines;
}

/** Gathers changes to the source of parts. */
class Sources {
  private readonly byPart = new Map<Part, TextChange[]>();

  add(first: Line, changesOf: (line: Line) => Iterable<TextChange>): void {
    for (const line of [first].concat(first.copies ?? [])) for (const change of changesOf(line)) addTo(this.byPart, line.part, change);
  }

  get results(): [Part, string][] {
    return [...this.byPart].map(([part, list]) => {
      list.sort((a, b) => a.start - b.start || a.end - b.end);
      if (list.some(({ start }, index) => start < (list[index - 1]?.end ?? 0)))
        throw new FileProblem('document', `Two changes fall on the same text in ${part.name}, so Rebatch cannot make them safely.`);
      return [part, withChanges(part.xml, list)];
    });
  }
}

/** A chart is drawn anew from its embedded workbook when its data is opened, so the cells change with its labels. */
function embeddedEdits(document: DocumentText, lines: LineChanges): { member: Member; workbook: DocumentText; changes: TextChange[] }[] {
  const labels = new Map<Member, [string, readonly TextChange[]][]>();
  for (const [line, own] of lines) if (line.workbook) addTo(labels, line.workbook, [textOf(line), own]);
  return [...labels].flatMap(([member, list]) => {
    try {
      const workbook = new DocumentText('excel', memorySource(document.archive.read(member)));
      const byText = new Map(list);
      const cells = workbook.lines.filter((line) => line.isCell && !line.repeats);
      const changes = inText(workbook, new Map(cells.map((line) => [line, byText.get(textOf(line)) ?? []])));
      return changes.length > 0 ? { member, workbook, changes: withDependents(workbook, changes).changes } : [];
    } catch (error) {
      // The check for what is left tells of a workbook that cannot be read.
      if (error instanceof ArchiveFault) return [];
      throw error;
    }
  });
}

/** The changes are those of `document.whole`. Throws a `FileProblem` for what cannot be done safely. */
export function rewrite(document: DocumentText, changes: readonly TextChange[], spool: Spool): PatchWriter {
  if (document.isSigned) throw new FileProblem('document', 'It is digitally signed, and any edit would void the signature.');
  const lines = allChanges(document, changes);
  const sources = new Sources();
  for (const [first, own] of lines) sources.add(first, (line) => sourceChanges(line, own));
  const contents = new Map(sources.results.map(([{ member, codec }, xml]) => [member, codec.encode(xml)]));
  for (const { member, workbook, changes: own } of embeddedEdits(document, lines)) {
    const inner = rewrite(workbook, own, new Spool('', Infinity));
    const size = workbook.archive.source.size + inner.growth;
    const patched = (patch: ByteSource): Buffer => patchedSource(workbook.archive.source, patch, size).read(0, size);
    contents.set(
      member,
      withStored(realDisk, (open) => patched(open(inner.finish()))),
    );
  }
  const writer = new PatchWriter(spool);
  replaceMembers(document.archive, contents, writer);
  return writer;
}

/** By member, the source without the text that the rules saw and without what follows it. A member of a member is named `outer/inner`. */
export function unhandledSources(document: DocumentText, changes: readonly TextChange[]): Map<string, string> {
  const lines = allChanges(document, changes);
  const sources = new Sources();
  const taken = ({ pieces }: Line): TextChange[] =>
    pieces.flatMap(({ start, end, text }) => (text === '' ? [] : { start, end, inserted: '' }));
  for (const line of document.lines) if (!line.repeats) sources.add(line, taken);
  for (const first of lines.size > 0 ? document.dependents : []) {
    const gaps = lines.get(first)?.map((change) => ({ ...change, inserted: ' ' }));
    if (gaps) sources.add(first, (line) => sourceChanges(line, gaps));
  }
  const embedded = embeddedEdits(document, lines).flatMap(({ member, workbook, changes: own }) =>
    [...unhandledSources(workbook, own)].map(([name, xml]) => [`${member.name}/${name}`, xml] as const),
  );
  return new Map([...sources.results.map(([{ name }, xml]) => [name, xml] as const), ...embedded]);
}
