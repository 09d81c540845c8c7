/** The kinds that people sort their files by, told by the extension. */
import { mediaKindOf, namesOnlyMedia } from './media';

/** Cameras' and players' own types come from `media.ts`. A subtitle or a sidecar has the kind of what it describes. */
const EXTENSIONS = {
  Documents:
    'pdf doc docx docm dot dotx odt ott rtf txt md tex pages xls xlsx xlsm xlsb ods csv tsv numbers ppt pptx pptm pps ppsx odp odg key epub mobi azw azw3 djvu xps oxps eml msg ics vcf html htm',
  Pictures: 'svg ico ai eps xcf xmp aae',
  Music: 'mid midi lrc cue m3u m3u8',
  Videos: 'mts vob srt ass ssa vtt sub',
  Archives: 'zip zipx 7z rar tar gz tgz bz2 tbz2 xz txz zst lz lz4 lzma cab',
  Installers: 'exe msi msix appx dmg pkg deb rpm appimage flatpak flatpakref snap apk iso',
};

export type EverydayKind = keyof typeof EXTENSIONS | 'Other';
export const EVERYDAY_KINDS = [...Object.keys(EXTENSIONS), 'Other'] as EverydayKind[];

const KINDS = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, list]) => list.split(' ').map((extension) => [extension, kind as EverydayKind])),
);

export function everydayKindOf(name: string): EverydayKind {
  const dot = name.lastIndexOf('.');
  const listed = dot > 0 ? KINDS.get(name.slice(dot + 1).toLowerCase()) : undefined;
  if (listed ?? !namesOnlyMedia(name)) return listed ?? 'Other';
  const media = mediaKindOf(name);
  return media === 'audio' ? 'Music' : media === 'video' ? 'Videos' : 'Pictures';
}

const FEWEST_DOWNLOADS = 5;

/** Whether the files that lie loose in a folder are the mix that a browser leaves. A project has mostly files of no everyday kind. */
export function looksLikeDownloads(folderName: string, names: readonly string[]): boolean {
  const known = names.map(everydayKindOf).filter((kind) => kind !== 'Other');
  if (known.length < FEWEST_DOWNLOADS || known.length < names.length * 0.6) return false;
  const kinds = new Set(known);
  if (/^(?:downloads?|téléchargements|descargas|scaricati|загрузки|下载)$/i.test(folderName.normalize())) return kinds.size >= 2;
  return kinds.size >= 4 && (kinds.has('Archives') || kinds.has('Installers'));
}
