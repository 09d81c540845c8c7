import type { DiffBlock, DiffLine, DiffSpan } from '#shared/protocol/diff';
import type { Match } from '#shared/protocol/matches';
import { keepEnd, keepStart } from '#shared/shorten';

export type LineMatch = Omit<Match, 'kind' | 'file'>;

/** More than a row of any window holds. */
const SHOWN_CHARS = 240;
const ENDING = /\r\n$|[\r\n]$/;

interface NumberedSpan extends DiffSpan {
  line: number;
}

const spansOf = (lines: DiffLine[]): NumberedSpan[] =>
  lines.flatMap(({ number, spans }) => spans.map((span) => ({ ...span, line: number })));

/** The old text of a line, from the span at `from` on in one direction, as far as it can be shown. */
function lineFrom(spans: NumberedSpan[], from: number, step: 1 | -1, line: number): string {
  let text = '';
  for (let at = from, span = spans[at]; span?.line === line && text.length <= SHOWN_CHARS; span = spans[(at += step)]) {
    text = step > 0 ? text + span.text : span.text + text;
  }
  return step > 0 ? keepStart(text.replace(ENDING, ''), SHOWN_CHARS) : keepEnd(text, SHOWN_CHARS);
}

/** Both sides of a block have the same unchanged spans, so walking them together places a change that only one side has. */
function matchesOfBlock({ removed, added, changes }: Extract<DiffBlock, { kind: 'change' }>): LineMatch[] {
  const [olds, news] = [spansOf(removed), spansOf(added)];
  let [oldAt, newAt] = [0, 0];
  return changes.map(({ id, index, line, place, ticked }) => {
    const isUnchanged = (span: NumberedSpan | undefined): boolean => span !== undefined && span.change === undefined;
    while (isUnchanged(olds[oldAt]) && isUnchanged(news[newAt])) [oldAt, newAt] = [oldAt + 1, newAt + 1];
    const start = oldAt;
    let [was, is] = ['', ''];
    while (olds[oldAt]?.change === id) was += olds[oldAt++]?.text ?? '';
    while (news[newAt]?.change === id) is += news[newAt++]?.text ?? '';
    const before = lineFrom(olds, start - 1, -1, line);
    // Whole lines that go or come have nothing of the next line after them.
    const isWholeLines = before === '' && [was, is].every((text) => text === '' || ENDING.test(text));
    const after = isWholeLines ? '' : lineFrom(olds, oldAt, 1, olds[oldAt]?.line ?? line);
    const texts = { removed: keepStart(was, SHOWN_CHARS), added: keepStart(is, SHOWN_CHARS) };
    // Two long texts may differ only where the diff has cut them.
    const isKept = was === is && !olds.slice(start, oldAt).some(({ cut }) => cut);
    return { id, index, ticked, line, place, before, ...texts, after, isKept };
  });
}

/** Each change of a page of a diff, with the rest of its line. */
export function matchesOf(blocks: DiffBlock[]): LineMatch[] {
  return blocks.flatMap((block) => (block.kind === 'change' ? matchesOfBlock(block) : []));
}
