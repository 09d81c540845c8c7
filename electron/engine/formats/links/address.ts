/** Web addresses that lead to files, as Markdown, HTML, CSS and playlists hold them. */
import { decodeUtf8 } from '../../system/utf8';
import { referenceAt, SCHEME, type Reference, type Spelling } from './reference';

/** `file:///C:/a` names `C:/a`, and `file:///a` names `/a`. */
const FILE_SCHEME = /^file:\/\/(?:localhost)?(?:\/(?=[a-z]:\/)|(?=\/))/i;

/** Links that share one spelling take far less time to send to another thread. */
const spellings = new WeakMap<object, Spelling>();

const percentDecoded = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (bytes) => decodeUtf8(Buffer.from(bytes.replaceAll('%', ''), 'hex')));

/** None for an address on the web or within the page. `unescape` undoes the escapes of the language around it. */
export function addressAt(
  start: number,
  address: string,
  given: Omit<Spelling, 'percent'>,
  unescape = (segment: string): string => segment,
): Reference[] {
  const trimmed = address.trim();
  const scheme = FILE_SCHEME.exec(trimmed)?.[0] ?? '';
  if (scheme === '' && (SCHEME.test(trimmed) || trimmed.startsWith('//'))) return [];
  // The `#` of `&#39;` begins no fragment.
  const written = /^(?:&#\w+;|[^?#])*/.exec(trimmed.slice(scheme.length))?.[0] ?? '';
  const usual = spellings.get(given) ?? { ...given, percent: true };
  spellings.set(given, usual);
  const spelling = written.includes(' ') ? { ...usual, escapes: { ' ': ' ', ...usual.escapes } } : usual;
  const form = { notation: scheme === '' ? 'url' : 'path', spelling } as const;
  return referenceAt(start + address.indexOf(trimmed) + scheme.length, written, form, (segment) => percentDecoded(unescape(segment)));
}
