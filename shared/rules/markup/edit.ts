import { MAX_HELD_CHARS } from '../../limits';
import { FileProblem } from '../core/errors';
import type { ContentStage, Scope } from '../core/primitives';
import type { EditSink, TextInput } from '../core/types';
import type { Element } from './element';
import { isPagePart } from './html';
import { isNamedHtml } from './language';
import { elementTooLong } from './read';
import type { Selection } from './select';
import { VisibleText, type Change } from './visible-text';

export interface MarkupEdit {
  selection: Selection;
  selector: string;
  /** Runs inside each outermost match, as an input of its own. Without it the match is removed. */
  inner: ContentStage | null;
  /** `inner` sees the decoded text, and not the source between the tags. */
  textOnly: boolean;
}

function changesOf(stage: ContentStage, scope: Scope, text: string): Change[] {
  const changes: Change[] = [];
  let at = 0;
  const input = stage.open(scope, {
    keep: (length) => void (at += length),
    change: (length, inserted) => void changes.push({ start: at, end: (at += length), inserted }),
  });
  if (text !== '') input.write(text);
  input.end();
  return changes;
}

function editElements({ selection, inner, textOnly }: MarkupEdit, scope: Scope, fileSink: EditSink): TextInput {
  /** The text from `reported` on, of which the sink has not yet heard. */
  let held = '';
  let reported = 0;
  let changeCount = 0;
  let outermost: Element | null = null;
  let visible: VisibleText | null = null;
  /** By open element: a changed one of its name inside it, which may have taken its end tag. */
  const suspects = new Map<Element, Element>();
  const sink: EditSink = {
    keep: (length) => fileSink.keep(length),
    change(length, inserted) {
      changeCount++;
      fileSink.change(length, inserted);
    },
  };
  const warn = (message: string): void => scope.file.warn?.({ code: 'unclosed-element', message });

  function takeUpTo(offset: number): string {
    if (offset <= reported) return '';
    const text = held.slice(0, offset - reported);
    held = held.slice(text.length);
    reported += text.length;
    return text;
  }

  function keepUpTo(offset: number): void {
    const { length } = takeUpTo(offset);
    if (length > 0) sink.keep(length);
  }

  /** In a file that may be no HTML at all, `List<a>` would take the rest of the text with it. */
  const runsToEnd = ({ contentStart, contentEnd }: Element): boolean =>
    contentEnd > contentStart && contentEnd === reported + held.length && !isNamedHtml(scope.file.path);

  function edit(element: Element): void {
    if ((element.unclosed && element.inXml) || runsToEnd(element))
      throw new FileProblem('unclosed-block', `The <${element.name}> on line ${element.line} is never closed.`);
    keepUpTo(inner ? element.contentStart : element.start);
    if (!inner) return sink.change(takeUpTo(element.end).length, '');
    if (element.contentEnd === element.contentStart) return;
    if (visible) return visible.report(changesOf(inner, scope, visible.text), takeUpTo(element.contentEnd), sink);
    const script = inner.open(scope, sink);
    script.write(takeUpTo(element.contentEnd));
    script.end();
  }

  function checkEnd(changed: Element): void {
    const { name, line } = changed;
    if (changed.unclosed)
      return warn(`The <${name}> on line ${line} is never closed, so the rule takes all that follows it in its parent.`);
    let outer = inner ? null : changed.parent;
    while (outer && outer.name !== name) outer = outer.parent;
    for (; outer && !suspects.has(outer); outer = outer.parent) if (outer.name === name) suspects.set(outer, changed);
  }

  const input = selection(scope.file.path, {
    open(element, matches) {
      visible?.open(element);
      // A body without tags would be all of a file that may be only a part of a page.
      if (!matches || outermost || (element.implied && isPagePart(element))) return;
      outermost = element;
      visible = inner && textOnly ? new VisibleText(element) : null;
    },
    text: (run) => visible?.add(run),
    close(element) {
      const suspect = suspects.get(element);
      suspects.delete(element);
      if (suspect && element.unclosed)
        warn(`A </${suspect.name}> is missing, so the <${suspect.name}> on line ${suspect.line} may take more of the page than you mean.`);
      if (element !== outermost) return visible?.close(element);
      const changesBefore = changeCount;
      edit(element);
      if (changeCount > changesBefore) checkEnd(element);
      outermost = visible = null;
    },
  });
  return {
    write(lines) {
      if (held.length + lines.length > MAX_HELD_CHARS) throw elementTooLong();
      held += lines;
      input.write(lines);
      if (!outermost) keepUpTo(input.settled);
    },
    end() {
      input.end();
      keepUpTo(Infinity);
    },
  };
}

export const markupStage = (edit: MarkupEdit): ContentStage => ({
  // Text may be written with entities, or broken up by tags.
  needles: edit.textOnly ? null : (edit.inner?.needles ?? null),
  lineByLine: false,
  beyondAscii: (edit.inner?.beyondAscii ?? false) || /[^\0-\x7f]/.test(edit.selector),
  open: (scope, sink) => editElements(edit, scope, sink),
});
