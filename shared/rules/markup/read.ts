import { MAX_HELD_CHARS } from '../../limits';
import { FileProblem } from '../core/errors';
import type { Element } from './element';
import { isLineBreak, partsText } from './html';
import type { SelectionHandler } from './recording';

export type OnValue = (value: string, element: Element) => void;

const KEEPS_LAYOUT = /^(?:pre|script|style|textarea)$/;

export const elementTooLong = (): FileProblem => new FileProblem('too-large', 'It has an element that is too long to hold.');

/** The source's own indentation and line breaks mean nothing, and one result should be one line. */
export const asShown = (text: string, { name }: Element): string =>
  KEEPS_LAYOUT.test(name) ? text : text.replace(/[ \t\r\n]+/g, (space) => (/[\r\n]/.test(space) ? ' ' : space)).trim();

/** Elements without the attribute are left out. */
export function attributeReader(name: string, onValue: OnValue): SelectionHandler {
  const qualified = name.replace('|', ':');
  return {
    open(element, matches) {
      const value = matches ? element.attributes?.get(element.inXml ? qualified : qualified.toLowerCase()) : undefined;
      if (value !== undefined) onValue(value, element);
    },
    text: () => undefined,
    close: () => undefined,
  };
}

/** In the order of their start tags. With `nested` false, a match inside another is part of that one only. */
export function textReader(nested: boolean, onValue: OnValue): SelectionHandler {
  let text = '';
  let endsInSpace = true;
  /** A cell or a block has begun or ended since the last text. */
  let isParted = false;
  const found: { element: Element; start: number; end: number }[] = [];
  const open: typeof found = [];

  function add(more: string): void {
    if (open.length === 0 || more === '') return;
    if (isParted && !endsInSpace && !/^\s/.test(more)) {
      for (const match of open) if (match.start === text.length) match.start++;
      text += ' ';
    }
    text += more;
    [isParted, endsInSpace] = [false, /\s/.test(more.charAt(more.length - 1))];
    if (text.length > MAX_HELD_CHARS) throw elementTooLong();
  }

  return {
    open(element, matches) {
      isParted ||= partsText(element);
      if (matches) {
        const match = { element, start: text.length, end: text.length };
        if (nested || open.length === 0) found.push(match);
        open.push(match);
      }
      if (isLineBreak(element)) add('\n');
    },
    text: (run) => add(run.text),
    close(closed, matches) {
      isParted ||= partsText(closed);
      const match = matches ? open.pop() : undefined;
      if (match) match.end = text.length;
      if (!match || open.length > 0) return;
      for (const { element, start, end } of found) onValue(text.slice(start, end), element);
      found.length = 0;
      [text, endsInSpace] = ['', true];
    },
  };
}
