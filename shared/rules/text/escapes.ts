/** Reads as the text itself, in the modern dialect and in JavaScript, outside a class. */
export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Reads as the text itself in a field that takes tokens. */
export const escapeTokens = (text: string): string => text.replaceAll('${', () => '$${');

/** One UTF-16 unit, as JSON and patterns spell it. */
export const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
