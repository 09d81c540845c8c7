import { sep } from 'node:path';
import { referenceAt, type Reference } from '../reference';

/** A symbolic link is a text that is one path, in the system's own form. */
export const symbolicReferences = (target: string): Reference[] =>
  referenceAt(0, target, { notation: 'path', separator: sep, spelling: { percent: false, escapes: {} } });
