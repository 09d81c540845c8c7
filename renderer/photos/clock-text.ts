import { NO_CAMERA } from '#shared/media/shift';
import { spellOut } from '../text/hidden-characters';

export const exactClock = (clockMs: number): string => new Date(clockMs).toISOString().replace(/T(.{8}).*/, ' $1');

export const cameraLabel = (name: string): string => (name === '' ? 'All files' : name === NO_CAMERA ? 'Unnamed camera' : spellOut(name));
