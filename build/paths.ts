import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..');
export const DIST = join(ROOT, 'dist');
export const ICONS = join(ROOT, 'build', 'icons');

export interface Bundle {
  files: { path: string; contents: string | Uint8Array }[];
  /** The source files that went into it. */
  sources: string[];
}
