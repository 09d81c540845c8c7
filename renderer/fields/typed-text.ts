import type { RuleFault } from '#shared/rules/core/errors';

/** A mistake, with its place in the text. */
export function describeFault(text: string, { offset, message }: RuleFault): string {
  const lines = text.slice(0, offset).split('\n');
  const column = [...(lines.at(-1) ?? '')].length + 1;
  return `${text.includes('\n') ? `Line ${lines.length}, character` : 'Character'} ${column}: ${message}`;
}

/** A line feed stands for any line ending. A spreadsheet ends even a single cell with one, which is no part of a name. */
export function pastedText(text: string, expectsLines: boolean): string {
  const lines = text.replace(/\r\n?/g, '\n');
  return expectsLines ? lines : lines.replace(/\n$/, '');
}
