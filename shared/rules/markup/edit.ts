import { MAX_HELD_CHARS } from '../../limits';
import { FileProblem } from '../errors';
import type { ContentStage, Scope } from '../primitives';
import type { EditSink, TextInput } from '../types';
import type { Element } from './element';
import { isNamedHtml } from './language';
import type { Selection } from './select';

function editElements(selection: Selection, inner: ContentStage | null, scope: Scope, sink: EditSink): TextInput {
  /** The text from `reported` on, of which the sink has not yet heard. */
  let held = '';
  let reported = 0;
  let outermost: Element | null = null;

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
    if (element.unclosed || runsToEnd(element))
      throw new FileProblem('unclosed-block', `The <${element.name}> on line ${element.line} is never closed.`);
    keepUpTo(inner ? element.contentStart : element.start);
    if (!inner) return sink.change(takeUpTo(element.end).length, '');
    if (element.contentEnd === element.contentStart) return;
    const script = inner.open(scope, sink);
    script.write(takeUpTo(element.contentEnd));
    script.end();
  }

  const input = selection(scope.file.path, {
    open: (element) => void (outermost ??= element),
    text: () => undefined,
    close(element) {
      if (element !== outermost) return;
      outermost = null;
      edit(element);
    },
  });
  return {
    write(lines) {
      if (held.length + lines.length > MAX_HELD_CHARS) throw new FileProblem('too-large', 'It has an element that is too long to hold.');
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

/** Runs `inner` on the source between the tags of each outermost match, as an input of its own. Without it the match is removed. */
export const markupStage = (selection: Selection, inner: ContentStage | null, selector: string): ContentStage => ({
  needles: inner?.needles ?? null,
  lineByLine: false,
  beyondAscii: (inner?.beyondAscii ?? false) || /[^\0-\x7f]/.test(selector),
  open: (scope, sink) => editElements(selection, inner, scope, sink),
});
