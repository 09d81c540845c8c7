import { MAX_HELD_CHARS } from '../../limits';
import { FileProblem } from '../errors';
import type { TextInput } from '../types';
import type { Element } from './element';
import type { Selection } from './select';

export type OnValue = (value: string, element: Element) => void;

/** Elements without the attribute are left out. */
export function readAttributes(selection: Selection, path: string, name: string, onValue: OnValue): TextInput {
  const qualified = name.replace('|', ':');
  return selection(path, {
    open(element, xml) {
      const value = element.attributes?.get(xml ? qualified : qualified.toLowerCase());
      if (value !== undefined) onValue(value, element);
    },
    text: () => undefined,
    close: () => undefined,
  });
}

/** In the order of their start tags. With `nested` false, a match inside another is part of that one only. */
export function readTexts(selection: Selection, path: string, nested: boolean, onValue: OnValue): TextInput {
  let text = '';
  const matches: { element: Element; start: number; end: number }[] = [];
  const open: typeof matches = [];
  return selection(path, {
    open(element) {
      const match = { element, start: text.length, end: text.length };
      if (nested || open.length === 0) matches.push(match);
      open.push(match);
    },
    text(more) {
      if (open.length > 0) text += more;
      if (text.length > MAX_HELD_CHARS) throw new FileProblem('too-large', 'It has an element that is too long to hold.');
    },
    close() {
      const match = open.pop();
      if (match) match.end = text.length;
      if (open.length > 0) return;
      for (const { element, start, end } of matches) onValue(text.slice(start, end), element);
      matches.length = 0;
      text = '';
    },
  });
}
