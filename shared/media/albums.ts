/** Settles what the album tokens give, which depends on the other songs of an album. */
import { mediaKindOf } from '../file-kinds/media';
import { groupedBy } from '../lists';
import { baseName, parentOf } from '../plan/names';
import type { Facts } from '../rules/core/types';

export interface AlbumFile {
  path: string;
  facts: Facts;
}

const VARIOUS = 'Various Artists';
/** With only two artists, a folder may as well hold two albums of one name, such as “Greatest Hits”. */
const FEWEST_VARIOUS = 3;
const DISC_FOLDER = /(?:^|[ ([-])(?:cd|dis[ck])[ ._-]*(\d\d?)(?![\p{L}\d])/iu;
const ARTWORK_FOLDER = /^(?:scans?|covers?|art|artwork)$/i;
const COVER = /cover|albumart|(?<!\p{L})(?:folder|front|back|album|art|artwork|booklet|inlay|cd|disc)(?!\p{L})/iu;
const GUESTS = /\s+[([]?(?:feat\.?|ft\.|featuring)\s.*/i;

const textOf = ({ facts }: AlbumFile, name: string): string | undefined => {
  const value = facts[`audio.${name}`];
  return typeof value === 'object' || value === undefined ? undefined : String(value);
};

const discFolderOf = (song: AlbumFile): string | undefined => DISC_FOLDER.exec(baseName(parentOf(song.path)))?.[1];
const discOf = (song: AlbumFile): number => Number(textOf(song, 'disc') ?? discFolderOf(song) ?? 1);

/** A song among the downloads must not take the photos beside it along. */
function isCover(name: string, album: Facts): boolean {
  const title = album['album.title'];
  return COVER.test(name) || (typeof title === 'string' && name.toLowerCase().includes(title.toLowerCase()));
}

/** For the songs of one folder that name one album. */
function artistFinder(songs: readonly AlbumFile[]): (song: AlbumFile) => string | undefined {
  const mainArtist = (song: AlbumFile): string | undefined => textOf(song, 'artist')?.replace(GUESTS, '');
  const isOneAlbum = new Set(songs.map((song) => `${discOf(song)} ${textOf(song, 'track') ?? song.path}`)).size === songs.length;
  const named = new Set(songs.flatMap((song) => textOf(song, 'albumArtist') ?? []));
  const isVarious = new Set(songs.flatMap((song) => mainArtist(song) ?? [])).size >= FEWEST_VARIOUS;
  const shared = !isOneAlbum ? undefined : named.size === 1 ? [...named][0] : isVarious ? VARIOUS : undefined;
  return (song) => textOf(song, 'albumArtist') ?? shared ?? (textOf(song, 'compilation') ? VARIOUS : mainArtist(song));
}

/** By path. A cover, cue or log gets the album of the songs in its folder or its discs' folders, if they all have the same. */
export function settleAlbums(files: readonly AlbumFile[]): Map<string, Facts> {
  const settled = new Map<string, Facts>();
  const songs = files.filter(({ path }) => mediaKindOf(baseName(path)) === 'audio');
  const homeOf = (song: AlbumFile): string => (discFolderOf(song) ? parentOf(parentOf(song.path)) : parentOf(song.path));
  const artists = new Map<AlbumFile, string | undefined>();
  for (const album of groupedBy(songs, (song) => `${homeOf(song)}\0${textOf(song, 'album') ?? song.path}`).values()) {
    const artistOf = artistFinder(album);
    for (const song of album) artists.set(song, artistOf(song));
  }

  /** Null for a folder whose songs go to several places. */
  const albumIn = new Map<string, Facts | null>();
  for (const album of groupedBy(songs, (song) => `${artists.get(song)}\0${textOf(song, 'album')}`.toLowerCase()).values()) {
    const first = album[0] as AlbumFile;
    const place = { 'album.artist': artists.get(first), 'album.title': textOf(first, 'album') };
    const hasDiscs = album.some((song) => discOf(song) > 1 || Number(textOf(song, 'discs')) > 1);
    for (const song of album) {
      // A song without a title keeps its name, and so gets no number before it.
      const track = textOf(song, 'title') && textOf(song, 'track')?.padStart(2, '0');
      settled.set(song.path, { ...place, 'album.track': track && hasDiscs ? `${discOf(song)}-${track}` : track });
      for (const folder of [parentOf(song.path), homeOf(song)])
        albumIn.set(folder, !albumIn.has(folder) || albumIn.get(folder) === place ? place : null);
    }
  }
  const brought = new Set<string>();
  // The shallowest come first, and keep their names.
  for (const file of files.filter(({ path }) => !settled.has(path)).sort((a, b) => a.path.length - b.path.length)) {
    const [folder, name] = [parentOf(file.path), baseName(file.path)];
    const isArtwork = ARTWORK_FOLDER.test(baseName(folder)) && !albumIn.has(folder);
    const album = albumIn.get(isArtwork ? parentOf(folder) : folder);
    if (!album || (mediaKindOf(name) === 'photo' && !isArtwork && !isCover(name, album))) continue;
    // Each disc may come with a `rip.log` of its own.
    const key = JSON.stringify([album, name.toLowerCase()]);
    const disc = brought.has(key) ? discFolderOf(file) : undefined;
    brought.add(key);
    settled.set(file.path, disc ? { ...album, 'album.track': `Disc ${Number(disc)}` } : album);
  }
  return settled;
}
