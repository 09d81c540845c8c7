/** Keeps a rewriter away from what is a link or a tag already, in HTML and Markdown, so that running it twice nests nothing. */
import type { Rewriter } from '../core/primitives';

/** Their text is never prose. */
const CODE_ELEMENTS = ['script', 'style', 'title', 'textarea'];

/** Each is bounded, or ends with the text, so that an opener without its closer costs little. */
const LEFT_ALONE = [
  /<!--[^]*?(?:-->|$)/,
  /<[/!?]?[a-z](?:"[^"]{0,65536}"|'[^'<]{0,4096}'|[^<>"]){0,4096}>/,
  /&#?\w{1,32};/,
  /(?<=^|\n) {0,3}(?<fence>```|~~~)[^]*?(?:\n {0,3}\k<fence>|$)/,
  /`[^`\n]{1,1024}`/,
  /\[\[[^\]\n]{1,1024}\]\]/,
  /\[(?:[^[\]]|\[[^[\]]{0,1024}\]){0,1024}\](?:\((?:[^()\n]|\([^()\n]{0,1024}\)){0,4096}\)|\[[^[\]\n]{0,1024}\])/,
  /(?<=^|\n) {0,3}\[[^\]\n]{1,1024}\]:[^\n]*/,
  /\b(?:https?:\/\/|www\.|mailto:)[^\s<>"]+/,
].map(({ source }) => source);

/** `replacements` are what the rule writes: an element that one of them opens counts as a link. The rewriter must see whole files. */
export function outsideLinks(rewriter: Rewriter, replacements: readonly string[]): Rewriter {
  const written = replacements.flatMap((text) => [...text.matchAll(/<\/([a-z][\w-]*)>/gi)].map(([, name = '']) => name.toLowerCase()));
  const elements = [...new Set(['a', ...CODE_ELEMENTS, ...written])].join('|');
  const element = `<(?<name>${elements})(?=[\\s>])(?![^<>]*/>)(?:(?!<\\k<name>[\\s>])[^]){0,1048576}?</\\k<name>\\s*>`;
  const leftAlone = new RegExp([element, ...LEFT_ALONE].join('|'), 'gi');
  return {
    ...rewriter,
    rewrite(text, scope, out) {
      let from = 0;
      const rewriteUpTo = (to: number): void =>
        rewriter.rewrite(text.slice(from, to), scope, {
          replace: (start, end, inserted) => out.replace(from + start, from + end, inserted),
        });
      for (const { index, 0: found } of text.matchAll(leftAlone)) {
        rewriteUpTo(index);
        from = index + found.length;
      }
      rewriteUpTo(text.length);
    },
  };
}
