/** How what a paper says is kept among a file's facts. Each value is a group of its own, under the same key. */
import type { FactGroup } from './types';

export const PAPER_PREFIX = 'paper:';
export const FIELD_PREFIX = 'doc.field:';
const HOLDS_PREFIX = `${PAPER_PREFIX}holds:`;

export const paperGroup = (token: string): FactGroup => `${PAPER_PREFIX}${token}`;
export const isPaperKey = (key: string): boolean => key.startsWith(PAPER_PREFIX);

/** Its fact is 1 for a file that holds the text. */
export const holdsGroup = (text: string): FactGroup => `${HOLDS_PREFIX}${text}`;
export const textToHold = (group: FactGroup): string | null => (group.startsWith(HOLDS_PREFIX) ? group.slice(HOLDS_PREFIX.length) : null);

/** The keys of further facts about a value: the words that it came from and whether OCR read them, or why it is missing and that problem's code. */
export const partKey = (group: string, part: 'words' | 'byOcr' | 'why' | 'code'): string => `${group}\0${part}`;

export const fieldTokenName = (label: string): string => FIELD_PREFIX + label.replace(/[\\|{}$]/g, '\\$&');
export const labelOf = (token: string): string => token.slice(FIELD_PREFIX.length).replace(/\\([^a-zA-Z\d])/g, '$1');
