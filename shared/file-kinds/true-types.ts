/** Which extension a file's contents call for. Many formats share one container, so an extension is changed only where it is surely wrong. */
import { everydayKindOf } from './everyday-kinds';

/** Each list holds the extensions that fit one format. No other program keeps its files in these formats. */
const FORMATS = [
  'jpg jpeg jpe jfif jif pjpeg mpo jps thm insp',
  'png apng',
  'gif',
  'webp',
  'bmp dib',
  'heic heif hif heics',
  'avif avifs heif',
  'jxl',
  'psd psb',
  'pdf ai',
  'rtf doc',
  'mp3 mp2 mpga',
  'flac',
  'wav wave bwf',
  'aif aiff aifc',
  'avi divx',
  'docx docm dotx dotm zip',
  'xlsx xlsm xlsb xltx xltm xlam zip',
  'pptx pptm ppsx ppsm potx potm zip',
  'odt ott odm zip',
  'ods ots zip',
  'odp otp zip',
  'epub kepub ibooks zip',
];

/** Countless programs keep their files in these, under extensions of their own. */
const CONTAINERS = [
  'mp4 m4v m4a m4b m4p mov qt 3gp 3g2 f4v insv',
  'mkv webm mka',
  'ogg oga ogv ogx opus spx',
  'tif tiff dng cr2 nef nrw arw sr2 srf orf rw2 rwl pef srw iiq 3fr fff erf mef kdc dcr',
  'zip zipx docx docm dotx xlsx xlsm xlsb pptx pptm ppsx odt ott ods odp odg epub pages numbers key xps oxps apk msix appx',
  'gz tgz',
  'bz2 tbz2',
  'xz txz',
  '7z',
  'rar',
];

/** A copy or an unfinished download has the contents of what it stands for. */
const STAND_INS = /^(?:bak|old|orig|backup|tmp|part|partial|crdownload|download|opdownload|\w+_original|\d+)$/;
/** What a server's address leaves on a download. */
const OF_SERVERS = /^(?:php|aspx?|ashx|jsp|cgi|do)$/;

/** Where the facts hold what one file's contents say. The name is part of it, since companions share their facts. */
export const typeFactOf = (name: string): string => `type of ${name}`;

/** Whether an extension claims a format, and is not just the last word of a name. */
export const claimsFormat = (extension: string): boolean =>
  everydayKindOf(`a.${extension}`) !== 'Other' || OF_SERVERS.test(extension.toLowerCase()) || /^(?:bin|dat|file)$/i.test(extension);

/** `found` is what the contents say, if anything. */
export function fittingExtension(own: string, found: string | undefined): string {
  if (found === undefined) return own;
  const last = own.toLowerCase().replace(/^tar\./, '');
  const listIn = (lists: string[]): string[] | undefined => lists.map((list) => list.split(' ')).find((list) => list.includes(found));
  const container = found === 'zip' || !listIn(FORMATS) ? listIn(CONTAINERS) : undefined;
  const fitting = container ?? listIn(FORMATS);
  if (!fitting || fitting.includes(last) || STAND_INS.test(last)) return own;
  if (container && own !== '' && everydayKindOf(`a.${last}`) === 'Other' && !OF_SERVERS.test(last)) return own;
  return own.toLowerCase().startsWith('tar.') && /^(?:gz|bz2|xz)$/.test(found) ? `tar.${found}` : found === 'apng' ? 'png' : found;
}
