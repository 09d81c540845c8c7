import { episodeAt, type Episode } from '#shared/media/episodes';
import { pathOf, type Entry } from '../scan/entry';

export const episodeOfEntry = (entry: Entry): Episode | undefined => episodeAt(pathOf(entry), entry.folder.prefix.split('/').length - 1);
