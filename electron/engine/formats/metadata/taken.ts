import { takenFrom, type Stamp, type Taken, type TakenSource, DAY_MS } from '#shared/media/taken';
import type { ByteSource } from '../../system/io/bytes';
import { exifCamera, exifStamp } from './dates/exif';
import { iptcStamp } from './dates/iptc';
import { readSidecar } from './dates/sidecar';
import { xmpDates } from './dates/xmp';
import { isPdf, Pdf } from './document/pdf';
import { readPicture } from './image/formats';
import { Region, tolerating } from './image/region';
import { readFilm } from './video/formats';

type Candidate = [TakenSource, Stamp | undefined];

const dayOf = ({ clockMs }: Stamp): number => Math.floor(clockMs / DAY_MS);

/** The first that is there, unless it lacks the time and a later one has it for the same day. */
function best(candidates: Candidate[], camera: string | undefined): Taken | undefined {
  const found = candidates.flatMap(([source, stamp]) => (stamp ? takenFrom(stamp, source, camera) : []));
  const [first] = found;
  return first?.stamp.lacksTime ? (found.find(({ stamp }) => !stamp.lacksTime && dayOf(stamp) === dayOf(first.stamp)) ?? first) : first;
}

/** The date that the file itself holds. */
export function readTaken(source: ByteSource, name: string): Taken | undefined {
  const film = readFilm(source);
  const media = film ?? readPicture(source);
  const file = new Region(source);
  if (isPdf(file)) tolerating(() => (media.xmp = new Pdf(file).xmp()));
  else if (!media.isKnown) readSidecar(file, name, media);
  const exif = media.data && exifStamp(media.data);
  const model = (media.data && exifCamera(media.data)) ?? media.camera;
  if (exif && !exif.lacksTime) return takenFrom(exif, 'exif', model);

  const xmp = media.xmp ? xmpDates(media.xmp) : {};
  // Photo editors often put a Z after what is the camera's own clock time.
  const asStated = (stamp: Stamp | undefined): Stamp | undefined => (stamp?.isUtc && !film ? { clockMs: stamp.clockMs } : stamp);
  const candidates: Candidate[] = [
    ['exif', exif],
    ['xmp', asStated(xmp.shot)],
    ['iptc', media.iptc && iptcStamp(media.iptc)],
    [film ? 'video' : 'camera', media.stamp],
    ['xmp', asStated(xmp.made)],
    ['video', film?.created],
  ];
  return best(candidates, model ?? xmp.camera);
}
