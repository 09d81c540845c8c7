/** The first `length` units of a text, and an ellipsis if there are more. No character is cut in two. */
export const keepStart = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;

export const keepEnd = (text: string, length: number): string =>
  text.length > length ? `…${text.slice(-length).replace(/^[\udc00-\udfff]/, '')}` : text;
