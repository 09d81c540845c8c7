/** What cameras, phones and players make, told by the extension. */
const MEDIA_EXTENSIONS = {
  photo: 'jpg jpeg jpe jfif mpo jps heic heif hif avif jxl jp2 jpx png webp gif bmp tif tiff psd psb insp',
  raw: 'dng cr2 cr3 crw nef nrw arw sr2 srf orf ori raf rw2 rwl raw pef srw x3f mrw iiq 3fr fff erf mef mos kdc dcr gpr',
  video: 'mp4 m4v mov qt 3gp 3g2 avi mkv webm mts m2ts m2t mpg mpeg mod tod wmv asf dv flv mxf insv 360 ogv',
  audio: 'mp3 mp2 m4a m4b aac flac ogg oga opus spx wav bwf aif aiff aifc wma ape wv mpc dsf dff mka',
  subtitle: 'srt ass ssa vtt sub idx sup smi ttml sbv lrc',
  /** Files that describe another: edits, ratings, small copies. */
  sidecar: 'xmp exv aae pp3 dop on1 cos acr arp thm lrv lrf moi modd moff json nfo',
};

type MediaKind = keyof typeof MEDIA_EXTENSIONS;

export const ofTypes = (extensions: string): string => `*.{${extensions.replaceAll(' ', ',')}}`;

/** Globs that are too long to read, by what they stand for. */
export const MEDIA_GLOBS = {
  'photos and videos': ofTypes(`${MEDIA_EXTENSIONS.photo} ${MEDIA_EXTENSIONS.raw} ${MEDIA_EXTENSIONS.video}`),
  music: ofTypes(MEDIA_EXTENSIONS.audio),
};

const KINDS = new Map(
  Object.entries(MEDIA_EXTENSIONS).flatMap(([kind, list]) => list.split(' ').map((extension) => [extension, kind as MediaKind])),
);

export function mediaKindOf(name: string): MediaKind | null {
  const dot = name.lastIndexOf('.');
  return dot <= 0 ? null : (KINDS.get(name.slice(dot + 1).toLowerCase()) ?? null);
}

export function isPhotoOrVideo(name: string): boolean {
  const kind = mediaKindOf(name);
  return kind === 'photo' || kind === 'raw' || kind === 'video';
}

/** Source code, logs and data have these extensions too. */
const ALSO_TEXT = /\.(?:mts|mod|raw|ori|gpr|mos|360|qt|wv|ape|mpc)$/i;
/** A smaller file takes no longer to open than to ask for its size, and may be a text under a photo's name, as Git LFS leaves. */
const LARGE_MEDIA_BYTES = 256 * 1024;

/** Whether nothing but a photo, a video or a song has such a name. */
export const namesOnlyMedia = (name: string): boolean => {
  const kind = mediaKindOf(name);
  return kind !== null && kind !== 'subtitle' && kind !== 'sidecar' && !ALSO_TEXT.test(name);
};

export const isLargeMedia = (name: string, size: number): boolean => size >= LARGE_MEDIA_BYTES && namesOnlyMedia(name);

/** Completes "It is …" for a name that `namesOnlyMedia`. */
export const mediaInWords = (name: string): string =>
  mediaKindOf(name) === 'photo' || mediaKindOf(name) === 'raw' ? 'a picture' : 'a sound or video file';

/** A subtitle or a sidecar, which means nothing without the file that it describes. */
export function describesAnother(name: string): boolean {
  const kind = mediaKindOf(name);
  return kind === 'subtitle' || kind === 'sidecar';
}
