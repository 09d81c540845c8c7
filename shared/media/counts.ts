import { camerasNamed, type Shift } from './shift';

export interface Camera {
  name: string;
  files: number;
  /** Clock times, with the shifts. */
  firstMs: number;
  lastMs: number;
}

export interface MediaCounts {
  photos: number;
  videos: number;
  sidecars: number;
  songs: number;
  /** Subtitles and lyrics. */
  subtitles: number;
  /** Videos that are named as episodes. In a large scan it is worked out from a sample. */
  episodes: number;
  /** Files that a rule cannot name for lack of a date taken. */
  undated: number;
  /** Null unless a rule or the order uses the date taken. */
  cameras: Camera[] | null;
}

const FEWEST_PHOTOS = 3;

export const isMostlyPhotos = ({ photos, videos, sidecars }: MediaCounts, files: number): boolean =>
  photos >= FEWEST_PHOTOS && photos + videos + sidecars > files * 0.6;

const FEWEST_OF_SERIES = 2;
/** A cover, a cue, a log, a playlist and the like come with each album. */
const SONGS_SHARE = 0.4;

export const isMostlySongs = ({ songs, subtitles, photos, videos }: MediaCounts, files: number): boolean =>
  songs >= FEWEST_OF_SERIES && songs > photos + videos && songs > (files - subtitles) * SONGS_SHARE;

export const isMostlyEpisodes = ({ episodes, subtitles, sidecars }: MediaCounts, files: number): boolean =>
  episodes >= FEWEST_OF_SERIES && episodes >= (files - subtitles - sidecars) / 2;

/** A sentence for each shift that changes nothing, as a slip in a camera's name would. */
export function idleShifts(shifts: readonly Shift[], { cameras }: MediaCounts): string[] {
  if (!cameras) return shifts.length > 0 ? ['The shift changes nothing: it moves only ${taken} and the order by date taken.'] : [];
  const names = cameras.map(({ name }) => name);
  const found = names.length > 0 ? ` The cameras are: ${names.join(', ')}.` : '';
  return shifts
    .filter(({ camera }) => camera !== '' && camerasNamed(camera, names).length === 0)
    .map(({ camera }) => `No file is from the camera “${camera}”, so its shift changes nothing.${found}`);
}

/** What all the shifts for one of these cameras come to, but for those that are for every file. */
export function secondsFor(camera: string, cameras: readonly string[], shifts: readonly Shift[]): number {
  const applies = (shift: Shift): boolean => (camera === '' ? shift.camera === '' : camerasNamed(shift.camera, cameras).includes(camera));
  return shifts.filter(applies).reduce((sum, { seconds }) => sum + seconds, 0);
}

/** The shifts with one camera's set anew. Each found camera then stands under its full name; shifts for absent ones stay. */
export function withShift(shifts: readonly Shift[], cameras: readonly string[], changed: Shift): Shift[] {
  const absent = shifts.filter(({ camera }) => camera !== '' && camerasNamed(camera, cameras).length === 0);
  const present = ['', ...cameras].map((camera) =>
    camera === changed.camera ? changed : { camera, seconds: secondsFor(camera, cameras, shifts) },
  );
  return [...present.filter(({ seconds }) => seconds !== 0), ...absent];
}
