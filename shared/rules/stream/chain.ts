/** Runs content stages one after another, as a stream, and reports their joint changes against the original text. */
import type { EditSink, TextInput } from '../core/types';
import { Composer } from './composer';
import { inWholeLines } from './endings';
import { TextBuffer } from './text-buffer';
import { TextQueue } from './text-queue';

export interface Link {
  lineByLine: boolean;
  open(sink: EditSink): TextInput;
}

/** A CR at the very end may be half of a CRLF. */
const endOfLines = (text: string): number => text.lastIndexOf('\n') + 1 || text.slice(0, -1).lastIndexOf('\r') + 1;

function connect(first: Link, openRest: Link['open'], sink: EditSink): TextInput {
  const composer = new Composer(sink);
  const source = new TextQueue();
  const result = new TextBuffer();
  const rest = first.lineByLine ? openRest(composer.second) : inWholeLines(openRest(composer.second), endOfLines);
  const input = first.open({
    keep(length) {
      result.add(source.take(length));
      composer.first.keep(length);
    },
    change(length, inserted) {
      source.skip(length);
      result.add(inserted);
      composer.first.change(length, inserted);
    },
  });
  const passOn = (): void => {
    if (result.length > 0) rest.write(result.take());
  };
  return {
    write(lines) {
      source.push(lines);
      input.write(lines);
      passOn();
      composer.reportDeletions();
    },
    end() {
      input.end();
      passOn();
      rest.end();
      composer.reportDeletions();
    },
  };
}

/** One rule may undo what another did. `source` holds the text that the edits are of. */
export function withoutNoOps(source: TextQueue, sink: EditSink): EditSink {
  return {
    keep(length) {
      source.skip(length);
      sink.keep(length);
    },
    change(length, inserted) {
      if (length !== inserted.length) source.skip(length);
      else if (source.take(length) === inserted) return sink.keep(length);
      sink.change(length, inserted);
    },
  };
}

export function chain(links: readonly Link[], sink: EditSink): TextInput {
  const last = links.at(-1);
  if (!last) return { write: (lines) => sink.keep(lines.length), end() {} };
  if (links.length === 1) return last.open(sink);
  const open = links.slice(0, -1).reduceRight<Link['open']>(
    (openRest, link) => (out) => connect(link, openRest, out),
    (out) => last.open(out),
  );
  const source = new TextQueue();
  const input = open(withoutNoOps(source, sink));
  return {
    write(lines) {
      source.push(lines);
      input.write(lines);
    },
    end: () => input.end(),
  };
}
