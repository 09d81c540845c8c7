/** Markdown's blocks, as CommonMark has them, found in one pass over the lines. A full parser takes ten seconds for a megabyte. */

export interface Block {
  /** `hidden` is HTML whose text is no prose, such as a comment. */
  kind: 'text' | 'code' | 'html' | 'hidden';
  start: number;
  end: number;
}

/** A quote, or the indent of a list's item. */
type Container = '>' | number;

const BLOCK_TAGS =
  'address|article|aside|base|blockquote|body|caption|center|col|colgroup|dd|details|dialog|div|dl|dt|fieldset|figcaption|figure|footer|' +
  'form|frame|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|nav|ol|p|section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul';
export const TAG = `<[a-z][a-z\\d-]*(?:\\s+[a-z_:][\\w.:-]*(?:\\s*=\\s*(?:"[^"]*"|'[^']*'|[^\\s"'=<>\`]+))?)*\\s*/?>|</[a-z][a-z\\d-]*\\s*>`;
const BLANK = /^\s*$/;
/** How a block of HTML begins and ends. The last kind cannot interrupt a paragraph. */
const HTML: [RegExp, RegExp][] = [
  [/^<(?:pre|script|style|textarea)(?:[\s>]|$)/i, /<\/(?:pre|script|style|textarea)>/i],
  [/^<!--/, /-->/],
  [new RegExp(`^</?(?:${BLOCK_TAGS})(?:\\s|/?>|$)`, 'i'), BLANK],
  [new RegExp(`^(?:${TAG})\\s*$`, 'i'), BLANK],
];
const RULE = /^([-*_]) *(?:\1 *){2,}$/;
const ITEM = /^([-*+]|\d{1,9}[.)])(?: {1,4}(?=\S)| |$)/;
/** A footnote, and a box or tab of MkDocs. The paragraphs under each are indented, and are no code. */
const LIKE_AN_ITEM = /^(?:\[\^[^\]\s]+\]: *|!!! |\?\?\?\+? |=== (?="))/;
const FENCE = /^(?:`{3,}(?!.*`)|~{3,})/;
const MAX_DEPTH = 64;

const indentOf = (line: string): number => line.search(/[^ ]|$/);

function withoutTabs(line: string): string {
  const lead = /^[ \t>*+\d.)-]*/.exec(line)?.[0] ?? '';
  if (!lead.includes('\t')) return line;
  return lead.split('\t').reduce((left, right) => left + ' '.repeat(4 - (left.length % 4)) + right) + line.slice(lead.length);
}

/** What is left of a line inside the containers that it continues, and how many those are. */
function continued(line: string, containers: readonly Container[]): [string, number] {
  let count = 0;
  for (const container of containers) {
    const length =
      container === '>' ? /^ {0,3}> ?/.exec(line)?.[0].length : indentOf(line) >= Math.min(container, line.length) ? container : undefined;
    if (length === undefined) break;
    [line, count] = [line.slice(length), count + 1];
  }
  return [line, count];
}

/** The container that a line opens, and the length of its mark. */
function opening(line: string, interrupts: boolean): [Container, number] | null {
  if (line.startsWith('>')) return ['>', line[1] === ' ' ? 2 : 1];
  const item = ITEM.exec(line);
  if (!item) {
    const mark = LIKE_AN_ITEM.exec(line)?.[0];
    return mark ? [4, mark.length] : null;
  }
  const [mark, sign = ''] = item;
  if (RULE.test(line) || (interrupts && (!/^(?:\D|1\D)$/.test(sign) || BLANK.test(line.slice(mark.length))))) return null;
  return [Math.max(mark.length, sign.length + 1), mark.length];
}

/** In MDX, an indent makes no code. */
export function blocksOf(text: string, isMdx: boolean): Block[] {
  const blocks: Block[] = [];
  const containers: Container[] = [];
  const maxIndent = isMdx ? Infinity : 3;
  /** The block that the next line may continue, and what ends it unless it is a paragraph. */
  let open: { block: Block; closer?: RegExp } | null = null;
  for (const { 1: source = '', index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const end = index + source.length;
    let [line, depth] = continued(withoutTabs(source), containers);
    if (open?.closer && depth === containers.length) {
      open.block.end = end;
      if (open.closer.test(line)) open = null;
      continue;
    }
    let paragraph: Block | null = open && !open.closer ? open.block : null;
    for (let indent = indentOf(line); indent <= maxIndent && depth < MAX_DEPTH; indent = indentOf(line)) {
      const opened = opening(line.slice(indent), paragraph !== null && depth === containers.length);
      if (!opened) break;
      const [container, length] = opened;
      containers.splice(depth, Infinity, container === '>' ? container : indent + container);
      [line, depth, paragraph] = [line.slice(indent + length), depth + 1, null];
    }
    const rest = line.trimStart();
    const isIndented = indentOf(line) > maxIndent;
    const fence = isIndented ? undefined : FENCE.exec(rest)?.[0];
    const html = isIndented || !rest.startsWith('<') ? -1 : HTML.findIndex(([opener], at) => !(paragraph && at === 3) && opener.test(rest));
    const isOneLine =
      !isIndented && (/^#{1,6}(?:\s|$)/.test(rest) || RULE.test(rest) || (paragraph !== null && /^(?:=+|-+)\s*$/.test(rest)));
    if (paragraph && rest !== '' && !fence && html < 0 && !isOneLine) {
      paragraph.end = end;
      continue;
    }
    containers.length = depth;
    open = null;
    if (rest === '') continue;
    const kind = fence || isIndented ? 'code' : html < 0 ? 'text' : html < 2 ? 'hidden' : 'html';
    const block: Block = { kind, start: Math.max(index, end - rest.length), end };
    blocks.push(block);
    const closer = HTML[html]?.[1];
    if (fence) open = { block, closer: new RegExp(`^ {0,${isMdx ? '' : 3}}${fence}+\\s*$`) };
    else if (closer ? !closer.test(rest) : kind === 'text' && !isOneLine) open = { block, closer };
  }
  return blocks;
}
