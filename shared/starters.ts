import { MEDIA_GLOBS, ofTypes } from './file-kinds/media';
import { episodesIntoSeasons, musicIntoAlbums, photosInShape } from './media-starters';
import { makeRecipe, type Recipe } from './recipe';
import { OLD_FILES } from './rules/kinds/sort-by-kind';

export interface Starter {
  id: string;
  explanation: string;
  recipe: Recipe;
  /** Its rule's texts are only examples, so the window leaves those boxes empty. */
  hasExampleTexts?: true;
  /** What the window loads instead, where scripts rely on `recipe` as it is. */
  inWindow?: Recipe;
}

const PHOTOS = ofTypes('jpg jpeg heic heif tif tiff dng cr2 cr3 nef arw orf raf rw2 pef xmp');
const DOWNLOAD_FOLDERS = {
  Documents: 'pdf doc docx odt rtf txt md epub xls xlsx ods csv ppt pptx odp',
  Pictures: 'jpg jpeg png gif webp heic svg tif tiff',
  Music: 'mp3 m4a flac ogg opus wav',
  Videos: 'mp4 mov mkv avi webm',
  Archives: 'zip 7z rar tar gz tgz bz2 xz zst',
  Installers: 'exe msi dmg pkg deb rpm appimage iso',
};

/** A name is the moment itself, so a second import fits in among the first. An underscore sorts after the dot, as a later shot should. */
const photosAndVideos = makeRecipe({
  name: 'Photos and videos by date',
  rules: [
    { kind: 'newName', template: '${taken:yyyy-MM-dd HH.mm.ss}' },
    { kind: 'moveInto', folder: '${taken:yyyy-MM}', under: 'top' },
  ],
  filters: { include: [MEDIA_GLOBS['photos and videos']] },
  options: { sort: 'taken', companions: true, undated: 'leave', onConflict: 'number', clash: '_${n}' },
});

/** No longer offered in the window, but scripts run them by name. */
export const formerStarters: readonly Recipe[] = [
  makeRecipe({
    name: 'Photos by date taken',
    rules: [{ kind: 'newName', template: '${exif.date} ${n|pad:3}' }],
    filters: { include: [PHOTOS] },
    options: { sort: 'taken', sidecars: true },
  }),
  makeRecipe({
    name: 'Tidy downloads',
    rules: [
      { kind: 'cleanUp' },
      ...Object.entries(DOWNLOAD_FOLDERS).map(([folder, types]) => ({ kind: 'moveInto' as const, folder, only: ofTypes(types) })),
    ],
    filters: { depth: 1, exclude: [ofTypes('part crdownload download tmp')] },
    options: { onConflict: 'number' },
  }),
];

export const sortDownloads: Starter = {
  id: 'downloads',
  explanation: 'A folder for each kind of file. Old files and duplicates are set aside.',
  recipe: makeRecipe({
    name: 'Sort downloads',
    rules: [{ kind: 'sortByKind', ...OLD_FILES }],
    filters: { depth: 1 },
    options: { onConflict: 'number' },
  }),
};

export const starters: readonly Starter[] = [
  {
    id: 'photos-and-videos',
    explanation: 'Named by when they were taken, in a folder for each month. Raw files and Live Photos stay whole.',
    recipe: photosAndVideos,
    inWindow: photosInShape('months', ''),
  },
  {
    id: 'albums',
    explanation: 'A folder for each artist and album, with lyrics, cover and cue. Playlists are mended.',
    recipe: musicIntoAlbums,
  },
  {
    id: 'episodes',
    explanation: 'One spelling, in a folder for each show and season, with the subtitles.',
    recipe: episodesIntoSeasons,
  },
  {
    id: 'music',
    explanation: 'Track number, artist and title, from the tags.',
    recipe: makeRecipe({
      name: 'Music by tags',
      rules: [{ kind: 'newName', template: '${audio.track|pad:2} ${audio.artist} - ${audio.title}' }, { kind: 'cleanUp' }],
      filters: { include: [MEDIA_GLOBS.music] },
    }),
  },
  sortDownloads,
  {
    id: 'identifier',
    hasExampleTexts: true,
    explanation: 'Every spelling (oldName, OldName, OLD_NAME, old-name), in names and contents.',
    recipe: makeRecipe({
      name: 'Rename an identifier',
      rules: [{ kind: 'replace', find: 'old name', replace: 'new name', target: 'both', preserveCase: true }],
      filters: { kinds: 'both', exclude: ['node_modules'] },
    }),
  },
];
