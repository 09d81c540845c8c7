import { everydayKindOf } from '../../file-kinds/everyday-kinds';
import { splitBase } from '../../file-kinds/inner-extensions';
import { fittingExtension, typeFactOf } from '../../file-kinds/true-types';
import { baseName, parentOf, splitName } from '../../plan/names';
import { FIELD_PREFIX, fieldTokenName, labelOf, paperGroup } from '../core/paper-facts';
import type { Scope } from '../core/primitives';
import { contentScopes } from '../core/scope';
import type { ClockTime, FactGroup, RuleFile, StackOptions } from '../core/types';
import { episodeLanguage, episodeNumber, episodeSeason, episodeShow } from './episode-values';

/** A rule for the base gets the inner extensions back afterwards, so its tokens must not bring them too. */
const stemOf = (path: string, { file, part }: Scope): string =>
  (part === 'base' ? splitBase : splitName)(baseName(path), file.isFolder).stem;

export const MATCH_COUNTER = 'n.match';
export const TARGET_COUNTER = 'n.target';

export type TokenValue = string | number | ClockTime | undefined;

export interface Token {
  name: string;
  label: string;
  group: 'File' | 'Counter' | 'Date' | 'Photo' | 'Video' | 'Place' | 'Audio' | 'Episode' | 'Document' | 'Mail' | 'Unique';
  /** It takes a format. */
  isDate: boolean;
  needs?: FactGroup;
  /** An empty value is then no missing one. */
  mayBeEmpty?: true;
  read(scope: Scope): TokenValue;
}

/** The same for a file all through one preview. It tells files apart and is no secret. */
function uuid({ file, options }: Scope): string {
  const key = `${options.seed}\0${file.folder}\0${file.path}`;
  const lanes = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f].map((multiplier) => {
    let hash = multiplier;
    // The rounds past the key's end spread its last characters over all bits.
    for (let at = 0; at < key.length + 4; at++) {
      hash = Math.imul(hash ^ (key.charCodeAt(at) || 0), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(16).padStart(8, '0');
  });
  const hex = lanes.join('');
  const variant = '89ab'.charAt(parseInt(hex.charAt(16), 16) % 4);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20)}`;
}

/** Once a rule has moved the file, its parent is the new one. */
const parent = ({ file, path }: Scope): string => baseName(parentOf(path) || rootOf(file));
export const rootOf = ({ folder, path }: RuleFile): string => folder.slice(0, folder.length - parentOf(path).length).replace(/\/$/, '');

function trueType({ file, path }: Scope): string {
  const found = file.facts[typeFactOf(baseName(file.path))];
  return fittingExtension(splitName(baseName(path), file.isFolder).ext, typeof found === 'string' ? found : undefined);
}

const known = (name: string, label: string, group: Token['group'], read: Token['read']): Token => ({
  name,
  label,
  group,
  isDate: false,
  read,
});
function folderAbove(levels: number): Token {
  return known(
    `parent.${levels}`,
    `Folder, ${levels} levels up`,
    'File',
    ({ file, path }) => `${rootOf(file)}/${path}`.split('/').at(-1 - levels) ?? '',
  );
}
const fact = (name: string, label: string, group: Token['group'], needs: FactGroup): Token => ({
  ...known(name, label, group, ({ file }) => file.facts[name]),
  needs,
});
const date = (token: Token): Token => ({ ...token, isDate: true });
const photo = (name: string, label: string): Token => fact(`exif.${name}`, label, 'Photo', 'exif');
const audio = (name: string, label: string): Token => fact(`audio.${name}`, label, 'Audio', 'audio');
const album = (name: string, label: string): Token => fact(`album.${name}`, label, 'Audio', 'album');
function paper(name: string, label: string, group: Token['group'] = 'Document'): Token {
  const needs = paperGroup(name);
  return { ...known(name, label, group, ({ file }) => file.facts[needs]), needs };
}

/** It stands for all the fields, and is no use without a label. */
export const ANY_FIELD = paper('doc.field', 'Labelled value');
export const fieldToken = (label: string): Token => paper(fieldTokenName(label), label);

export const tokens: readonly Token[] = [
  known('name', 'Name', 'File', ({ path }) => baseName(path)),
  known('stem', 'Name without extension', 'File', (scope) => stemOf(scope.path, scope)),
  known('ext', 'Extension', 'File', ({ path, file }) => splitName(baseName(path), file.isFolder).ext),
  { ...known('type', 'Extension that fits the contents', 'File', trueType), needs: 'type', mayBeEmpty: true },
  known('kind', 'Kind, such as Documents', 'File', ({ path, file }) => (file.isFolder ? 'Other' : everydayKindOf(baseName(path)))),
  known('parent', 'Folder', 'File', parent),
  folderAbove(2),
  folderAbove(3),
  known('original', 'Name without extension, before any rule', 'File', (scope) => stemOf(scope.file.path, scope)),
  fact('size', 'Size in bytes', 'File', 'stat'),
  known('n', 'Counter', 'Counter', (scope) => scope.count().overall),
  known(TARGET_COUNTER, 'Counter in each folder', 'Counter', (scope) => scope.count().inTarget ?? scope.count().inFolder),
  known('n.folder', 'Counter in each old folder', 'Counter', (scope) => scope.count().inFolder),
  known(MATCH_COUNTER, 'Counter of matches in each file', 'Counter', ({ matches }) => matches || 1),
  date(fact('taken', 'Date taken', 'Date', 'taken')),
  date(fact('mtime', 'Date modified', 'Date', 'stat')),
  date(fact('created', 'Date created', 'Date', 'stat')),
  date(known('now', 'Today', 'Date', ({ options }) => options.now)),
  date(photo('date', 'EXIF date')),
  photo('make', 'Camera maker'),
  photo('model', 'Camera model'),
  photo('lens', 'Lens'),
  photo('iso', 'ISO'),
  photo('aperture', 'Aperture'),
  photo('shutter', 'Shutter speed'),
  photo('focal', 'Focal length'),
  photo('width', 'Width'),
  photo('height', 'Height'),
  fact('video.width', 'Video width', 'Video', 'video'),
  fact('video.height', 'Video height', 'Video', 'video'),
  fact('video.duration', 'Length in seconds', 'Video', 'video'),
  fact('place.city', 'City', 'Place', 'place'),
  fact('place.country', 'Country', 'Place', 'place'),
  audio('artist', 'Artist'),
  audio('albumArtist', 'Album artist'),
  audio('composer', 'Composer'),
  audio('album', 'Album'),
  audio('title', 'Title'),
  audio('track', 'Track number'),
  audio('disc', 'Disc number'),
  audio('year', 'Year'),
  audio('genre', 'Genre'),
  album('artist', 'Artist of the whole album'),
  album('title', 'Album, also of a cover'),
  album('track', 'Disc and track'),
  known('episode.show', 'Show', 'Episode', episodeShow),
  known('episode.season', 'Season', 'Episode', episodeSeason),
  known('episode.number', 'Episode', 'Episode', episodeNumber),
  known('episode.language', 'Subtitle’s language', 'Episode', episodeLanguage),
  date(paper('doc.date', 'Document date')),
  paper('doc.heading', 'Heading'),
  fact('doc.title', 'Document title', 'Document', 'doc'),
  fact('doc.author', 'Document author', 'Document', 'doc'),
  paper('mail.from', 'Sender', 'Mail'),
  paper('mail.to', 'Recipient', 'Mail'),
  paper('mail.subject', 'Subject', 'Mail'),
  fact('hash.sha256', 'SHA-256 of the contents', 'Unique', 'hash.sha256'),
  fact('hash.md5', 'MD5 of the contents', 'Unique', 'hash.md5'),
  known('uuid', 'Random identifier', 'Unique', uuid),
];

export function tokenNamed(name: string): Token | undefined {
  if (name === ANY_FIELD.name) return ANY_FIELD;
  if (name.startsWith(FIELD_PREFIX)) return fieldToken(labelOf(name));
  const levels = /^parent\.([1-9]\d?)$/.exec(name)?.[1];
  return tokens.find((token) => token.name === name) ?? (levels === undefined ? undefined : folderAbove(Number(levels)));
}

/** The metadata that must be read for these tokens. */
export const factGroups = (names: Iterable<string>): FactGroup[] => [
  ...new Set([...names].flatMap((name) => tokenNamed(name)?.needs ?? [])),
];

/** A value without a format. A date is `yyyy-MM-dd`. */
export const plainText = (value: Exclude<TokenValue, undefined>): string =>
  typeof value === 'object' ? new Date(value.clockMs).toISOString().replace(/T.*/, '') : String(value);

/** What each token gives for one file. Tokens that it lacks are left out, counters show 1, and dates are `yyyy-MM-dd HH:mm:ss`. */
export function tokenValues(file: RuleFile, options: StackOptions): Record<string, string> {
  const scope = contentScopes(options)(file);
  const values: Record<string, string> = {};
  for (const token of tokens) {
    const value = token.read(scope);
    if (typeof value === 'object') values[token.name] = new Date(value.clockMs).toISOString().replace(/T(.{8}).*/, ' $1');
    else if (value !== undefined) values[token.name] = String(value);
  }
  return values;
}
