/** Keeps true what a file says of its own encoding when it is converted. */
import { matchAt } from '../text/characters';
import type { ContentStage } from '../core/primitives';
import { SinkReplacer } from './stages';

/** Browsers look at 1,024 bytes, but honour a later declaration too. */
const HEAD_CHARS = 16 * 1024;

/** Each matches up to the encoding's name, which is its last group. */
const DECLARATIONS: { syntax: RegExp; inFiles?: RegExp }[] = [
  { syntax: /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)/g },
  { syntax: /^[^]*?<meta\s[^<>]*?\bcharset\s*=\s*["']?([\w.:-]+)/gi, inFiles: /\.(?:[sxp]?html?|php|aspx?|jsp|cshtml|erb)$/i },
  { syntax: /^\s*(?:<!--[^]*?-->\s*)?<(?:!doctype html|html|head)\b[^]*?<meta\s[^<>]*?\bcharset\s*=\s*["']?([\w.:-]+)/gi },
  { syntax: /^@charset\s+["']([\w.:-]+)/g },
  // Python and Ruby look at the first two lines.
  { syntax: /^(?:[^\n]*\n)?[ \t]*#[^\n]*?coding[:=][ \t]*([\w.-]+)/g, inFiles: /\.(?:py[wi]?|rb)$/i },
  { syntax: /^"Content-Type: text\/plain; charset=(?!CHARSET)([\w.-]+)/gm, inFiles: /\.pot?$/i },
];

const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** The name that other programs know. A byte-order mark tells the order of UTF-16. */
const labelOf = (encoding: string): string =>
  bare(encoding).startsWith('utf8')
    ? 'utf-8'
    : /^(?:utf16|ucs2)/.test(bare(encoding))
      ? 'utf-16'
      : encoding
          .toLowerCase()
          .replace(/^(?:cp|win)-?(125\d)$/, 'windows-$1')
          .replace(/^latin-?1$/, 'iso-8859-1');

/** XML that names no encoding is Unicode. */
function addToXml(head: string, path: string, label: string, out: SinkReplacer): void {
  const version = /^<\?xml\s+version\s*=\s*(["'])[^"']*\1(?![^>]*encoding)/.exec(head);
  if (version) out.replace(version[0].length, version[0].length, ` encoding=${version[1]}${label}${version[1]}`);
  else if (/\.(?:xml|svg)$/i.test(path) && /^\s*<(?!\?xml\s)/.test(head))
    out.replace(0, 0, `<?xml version="1.0" encoding="${label}"?>${/\r\n?|\n/.exec(head)?.[0] ?? ''}`);
}

function mend(head: string, path: string, label: string, out: SinkReplacer): void {
  if (!label.startsWith('utf-')) addToXml(head, path, label, out);
  const names = new Map<number, string>();
  for (const { syntax, inFiles } of DECLARATIONS) {
    if (inFiles?.test(path) === false) continue;
    for (const { 0: found, 1: name = '', index } of head.matchAll(syntax)) names.set(index + found.length - name.length, name);
  }
  for (const [start, name] of [...names].sort(([one], [other]) => one - other)) {
    if (bare(labelOf(name)) !== bare(label)) out.replace(start, start + name.length, /[a-z]/.test(name) ? label : label.toUpperCase());
  }
}

export const declarationStage = (encoding: string): ContentStage => ({
  needles: null,
  lineByLine: false,
  beyondAscii: false,
  open(scope, sink) {
    let head: string | null = '';
    const release = (): void => {
      if (head === null) return;
      const out = new SinkReplacer(sink);
      // The cut must not fall inside a name.
      const end = HEAD_CHARS + matchAt(/[\w.:-]*/y, head, HEAD_CHARS).length;
      mend(head.slice(0, end), scope.file.path, labelOf(encoding), out);
      out.finish(head.length);
      head = null;
    };
    return {
      write(lines) {
        if (head === null) sink.keep(lines.length);
        else if ((head += lines).length > HEAD_CHARS) release();
      },
      end: release,
    };
  },
});
