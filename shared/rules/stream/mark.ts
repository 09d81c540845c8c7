import type { ContentStage } from '../core/primitives';

export const BYTE_ORDER_MARK = '\ufeff';

/** For a rule in a stack where another names the byte-order mark, so that the text comes with it. */
export const pastMark = (stage: ContentStage): ContentStage => ({
  ...stage,
  open(scope, sink) {
    const input = stage.open(scope, sink);
    let atStart = true;
    return {
      write(lines) {
        const skipped = atStart && lines.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
        atStart = false;
        if (skipped > 0) sink.keep(skipped);
        if (lines.length > skipped) input.write(lines.slice(skipped));
      },
      end: () => input.end(),
    };
  },
});
