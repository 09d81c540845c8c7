/** Reads each matching element as a record, with one value for each field. */
import { MAX_HELD_CHARS } from '../../limits';
import { RuleError } from '../core/errors';
import type { Element } from './element';
import { asShown, attributeReader, elementTooLong, textReader } from './read';
import { Recording, type SelectionHandler } from './recording';
import { Selector } from './selector';

const FIELD = /^(?:([^=[\]():@]+)=)?(.*?)(?:@([^\s@\])"']+))?$/s;
/** Between the values of a field that several elements match. */
const VALUE_SEPARATOR = '; ';

export interface Field {
  heading: string;
  read(record: Element, recording: Recording): string;
}

/** `[HEADING=]SELECTOR[@ATTRIBUTE]`, where no selector or `.` is the record itself. Throws a `RuleError` for the field `fields`. */
export function compileField(typed: string): Field {
  const [, heading = typed, given = '', attribute] = FIELD.exec(typed.trim()) ?? [];
  const isRecord = /^\.?$/.test(given.trim());
  const source = isRecord ? ':root' : given.trim().replace(/^>/, ':root >');
  let selectors: { xml: Selector; html: Selector };
  try {
    selectors = { xml: new Selector(source, true), html: new Selector(source, false) };
  } catch (error) {
    throw error instanceof RuleError ? new RuleError(`“${typed}”: ${error.message}`, 0, 0, 'fields') : error;
  }
  return {
    heading: heading.replace(/^\s*>/, '').trim(),
    read(record, recording) {
      const values: string[] = [];
      const reader = attribute
        ? attributeReader(attribute, (value) => values.push(value))
        : textReader(false, (text, element) => values.push(asShown(text, element)));
      const counts = (element: Element): boolean => isRecord || element !== record;
      recording.replay(record.inXml ? selectors.xml : selectors.html, {
        open: (element, matches) => reader.open(element, matches && counts(element)),
        text: (run) => reader.text(run),
        close: (element, matches) => reader.close(element, matches && counts(element)),
      });
      return values.join(VALUE_SEPARATOR);
    },
  };
}

/** In the order of their start tags. Only the outermost open record is held, so a file of any size streams. */
export function recordReader(fields: readonly Field[], onRecord: (values: string[], element: Element) => void): SelectionHandler {
  const found: { element: Element; recording: Recording }[] = [];
  const open: Recording[] = [];
  return {
    open(element, matches) {
      if (matches) {
        const recording = new Recording();
        found.push({ element, recording });
        open.push(recording);
      }
      for (const recording of open) recording.open(element);
    },
    text(run) {
      for (const recording of open) recording.text(run);
      if ((open[0]?.textLength ?? 0) > MAX_HELD_CHARS) throw elementTooLong();
    },
    close(_element, matches) {
      for (const recording of open) recording.close();
      if (matches) open.pop();
      if (open.length > 0) return;
      for (const { element, recording } of found.splice(0)) {
        const values = fields.map((field) => field.read(element, recording));
        onRecord(values, element);
      }
    },
  };
}
