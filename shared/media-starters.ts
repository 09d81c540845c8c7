/** The recipes for photos, albums and episodes. */
import { MEDIA_GLOBS, ofTypes } from './file-kinds/media';
import { joinPath } from './plan/names';
import { makeRecipe, type Recipe } from './recipe';
import { escapeTokens } from './rules/text/escapes';

/** Globs that are too long to read, by what they stand for. */
export const STARTER_GLOBS = {
  'covers, cues and logs': ofTypes('jpg jpeg png webp gif bmp cue log'),
  'videos and subtitles': ofTypes('mkv mp4 m4v avi mov wmv webm mpg mpeg m2ts ts flv ogv srt ass ssa vtt sub idx sup smi'),
};

export const musicIntoAlbums = makeRecipe({
  name: 'Music into albums',
  rules: [
    { kind: 'newName', template: '${album.track|default:} ${audio.title|or:stem}' },
    { kind: 'moveInto', folder: '${album.artist}/${album.title}', under: 'top' },
    { kind: 'cleanUp', part: 'path' },
  ],
  filters: { include: [MEDIA_GLOBS.music, STARTER_GLOBS['covers, cues and logs']] },
  options: { companions: true, onConflict: 'skip', updateLinks: true, removeEmptied: true },
});

export const episodesIntoSeasons = makeRecipe({
  name: 'Episodes into seasons',
  rules: [
    { kind: 'newName', template: '${episode.show} - S${episode.season|pad:2}E${episode.number|pad:2}${episode.language}' },
    { kind: 'moveInto', folder: '${episode.show}/Season ${episode.season|pad:2}', under: 'top' },
    { kind: 'cleanUp', part: 'path' },
  ],
  filters: { include: [STARTER_GLOBS['videos and subtitles']] },
  options: { companions: true, onConflict: 'skip', removeEmptied: true },
});

/** A piece of a name: its template, and what that gives for a sample photo. */
type Piece = [template: string, example: string];

const DAY: Piece = ['${taken}', '2031-07-14'];
const MONTH: Piece = ['${taken:yyyy-MM}', '2031-07'];
const YEAR_AND_DAY: Piece = ['${taken:yyyy}/${taken}', '2031/2031-07-14'];
const MOMENT: Piece = ['${taken:yyyy-MM-dd HH.mm.ss}', '2031-07-14 09.15.27'];
const COUNT: Piece = ['${n.target|pad:3}', '001'];
const OWN_NAME: Piece = ['', 'IMG_4001'];

export type PhotoShape = 'days' | 'months' | 'years' | 'single';

/** Finished ways to lay out photos. `title` stands for the person's own words. */
export const PHOTO_SHAPES: Record<PhotoShape, { label: string } & Record<'folder' | 'name', (Piece | 'title')[]>> = {
  days: { label: 'A folder for each day, counted', folder: [DAY], name: [DAY, 'title', COUNT] },
  months: { label: 'A folder for each month, by time', folder: [MONTH], name: [MOMENT, 'title'] },
  years: { label: 'Years and days, with the names kept', folder: [YEAR_AND_DAY, 'title'], name: [OWN_NAME] },
  single: { label: 'One folder, counted', folder: [], name: ['title', COUNT] },
};

function spell(shape: PhotoShape, title: string, side: 0 | 1): [folder: string, name: string] {
  // The title is text: it makes no folder, and holds no token.
  const words = title.trim().replaceAll('/', '-');
  const own: Piece = [escapeTokens(words), words];
  const join = (pieces: (Piece | 'title')[]): string => pieces.flatMap((piece) => (piece === 'title' ? own : piece)[side] || []).join(' ');
  return [join(PHOTO_SHAPES[shape].folder), join(PHOTO_SHAPES[shape].name)];
}

export const exampleOfShape = (shape: PhotoShape, title: string): string => `${joinPath(...spell(shape, title, 1))}.JPG`;

export function photosInShape(shape: PhotoShape, title: string): Recipe {
  const [folder, template] = spell(shape, title, 0);
  return makeRecipe({
    name: 'Photos and videos by date',
    rules: [...(template ? [{ kind: 'newName' as const, template }] : []), { kind: 'moveInto', folder, under: 'top' }],
    filters: { include: [MEDIA_GLOBS['photos and videos']], duplicates: 'skip' },
    options: {
      sort: 'taken',
      companions: true,
      undated: 'leave',
      onConflict: 'number',
      clash: '_${n}',
      continue: PHOTO_SHAPES[shape].name.includes(COUNT),
      removeEmptied: true,
    },
  });
}
