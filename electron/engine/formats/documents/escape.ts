import { FileProblem } from '#shared/rules/core/errors';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function escapeXml(text: string): string {
  const illegal = /[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.exec(text)?.[0];
  if (illegal === undefined) return text.replace(/[&<>]/g, (character) => ESCAPES[character] ?? character);
  if (illegal === '\r') throw new FileProblem('bad-value', 'A document has paragraphs, and no line endings to change. Leave it out.');
  const code = illegal.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  throw new FileProblem('bad-value', `The new text holds the character U+${code}, which cannot stand in this part of a document.`);
}

/** For an attribute's value, in either kind of quotes. */
export const escapeAttribute = (text: string): string =>
  escapeXml(text).replace(/["'\t\n]/g, (character) => (character === '"' ? '&quot;' : `&#${character.charCodeAt(0)};`));
