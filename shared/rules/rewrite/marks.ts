/** Shows where a rule matches in a name, for a rule that has no replacement yet. */
import type { Rewriter } from '../core/primitives';

/** No name can hold it. */
const MARK = '\0';

/** Puts marks around each stretch that the rewriter would replace. */
export const marking = (rewriter: Rewriter): Rewriter => ({
  ...rewriter,
  rewrite: (text, scope, out) =>
    rewriter.rewrite(text, scope, { replace: (start, end) => out.replace(start, end, MARK + text.slice(start, end) + MARK) }),
});

/** The name at the end of a marked path, in pieces: those at odd places are the matches. */
export function piecesOfName(markedPath: string): string[] {
  const nameStart = markedPath.lastIndexOf('/') + 1;
  const startsInMatch = markedPath.slice(0, nameStart).split(MARK).length % 2 === 0;
  return ((startsInMatch ? MARK : '') + markedPath.slice(nameStart)).split(MARK);
}
