import { baseName } from '#shared/plan/names';
import { spellOut } from './hidden-characters';

const times = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const clocks = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' });

/** A time as a clock showed it, counted as if in UTC. */
export const formatClock = (clockMs: number): string => clocks.format(clockMs);

export const formatTime = (iso: string): string => times.format(new Date(iso));

export const folderLabel = (path: string): string => spellOut(baseName(path) || path);
