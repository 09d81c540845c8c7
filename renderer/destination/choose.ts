import type { Options } from '#shared/options';
import { desktop } from '../bridge/desktop';
import { setOptions } from '../job/recipe';

export type Way = 'inPlace' | 'copy' | 'move';

export const wayOf = ({ out, move }: Options): Way => (out === null ? 'inPlace' : move ? 'move' : 'copy');

/** Asks for the folder. If that is cancelled, all stays as it is. */
export async function chooseDestination(way: Exclude<Way, 'inPlace'>): Promise<void> {
  const out = await desktop.chooseDestination({});
  if (out !== null) setOptions({ out, move: way === 'move' });
}
