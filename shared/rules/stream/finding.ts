import type { Link } from './chain';
import { TextQueue } from './text-queue';

/** Keeps all that a link would change. With `reports`, each such stretch is passed on as a change to the same text, so that it can be shown. */
export const onlyFinding = (link: Link, reports: boolean): Link => ({
  lineByLine: link.lineByLine,
  open(sink) {
    const source = new TextQueue();
    const keep = (length: number): void => {
      source.skip(length);
      sink.keep(length);
    };
    const input = link.open({ keep, change: (length) => (reports ? sink.change(length, source.take(length)) : keep(length)) });
    return {
      write(lines) {
        source.push(lines);
        input.write(lines);
      },
      end: () => input.end(),
    };
  },
});
